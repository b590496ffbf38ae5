//! The positions that a player may reach before the server could be asked about them.

use std::collections::VecDeque;
use std::rc::Rc;

use serde::Serialize;

use super::Difference;
use crate::{Action, Frame, Level, Outcome, Play};

/// Every way of making this many moves is covered. At 8 keys a second that lasts 375 ms.
const DEPTH: usize = 3;
/// A key that is held repeats faster, so a straight line is followed this far.
const STRAIGHT_DEPTH: usize = 12;

/// One action, taken in a position that is already known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Turn {
    /// The position that it is taken in: 0 for the first, or n for the one after the nth turn listed.
    pub after: usize,
    /// The action.
    pub action: Action,
    /// What it does. It is absent if the action is no move, and leaves the position as it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub change: Option<Difference>,
}

/// A tree of turns, the nearest first, which ends early if it reaches a limit.
pub struct Lookahead {
    turns: Vec<Turn>,
    bytes: usize,
    work: u64,
}

struct Position {
    number: usize,
    play: Box<dyn Play>,
    frame: Frame,
}

impl Lookahead {
    /// No turn is added once the JSON of the others is about this large.
    pub const MAX_BYTES: usize = 64 << 10;
    /// Nor after this much work. A unit is one look at a piece, a rule or a word.
    pub const MAX_WORK: u64 = 1_000_000;

    /// The turns along `line` from the position of `play`, then those around the end of the line.
    pub fn turns(level: &Level, play: Box<dyn Play>, line: &[Action]) -> Vec<Turn> {
        let mut ahead = Self {
            turns: Vec::new(),
            bytes: 0,
            work: 0,
        };
        let mut end = Position {
            number: 0,
            frame: play.frame(),
            play,
        };
        for &action in line {
            if !ahead.goes_on_from(&end) {
                break;
            }
            end = ahead.take(&end, action).unwrap_or(end);
        }
        ahead.branch(end, &level.game().info().actions);
        ahead.turns
    }

    fn branch(&mut self, from: Position, actions: &[Action]) {
        // Each turn to take, with its depth and whether all the turns that lead to it are the same.
        let from = Rc::new(from);
        let mut waiting =
            VecDeque::from_iter(actions.iter().map(|&it| (from.clone(), it, 1, true)));
        while let Some((from, action, depth, is_straight)) = waiting.pop_front() {
            if !self.goes_on_from(&from) {
                continue;
            }
            let Some(to) = self.take(&from, action).map(Rc::new) else {
                continue;
            };
            for &next in actions {
                let is_straight = is_straight && next == action;
                if depth < if is_straight { STRAIGHT_DEPTH } else { DEPTH } {
                    waiting.push_back((to.clone(), next, depth + 1, is_straight));
                }
            }
        }
    }

    fn goes_on_from(&self, position: &Position) -> bool {
        position.frame.outcome != Outcome::Won
            && self.bytes < Self::MAX_BYTES
            && self.work < Self::MAX_WORK
    }

    /// Lists a turn, and gives the position that it leads to if it is a move.
    fn take(&mut self, from: &Position, action: Action) -> Option<Position> {
        let to = from.play.allows(action).then(|| {
            let mut play = from.play.fork();
            play.step(action);
            Position {
                number: self.turns.len() + 1,
                frame: play.frame_following(&from.frame),
                play,
            }
        });
        let change = (to.as_ref()).map(|to| Difference::between(&from.frame, &to.frame));
        self.bytes += change.as_ref().unwrap_or(&Difference::default()).bytes();
        self.work += to.as_ref().map_or(0, |to| to.play.cost_of_turn(&to.frame));
        self.turns.push(Turn {
            after: from.number,
            action,
            change,
        });
        to
    }
}
