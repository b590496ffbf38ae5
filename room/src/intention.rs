//! An intended solution, and replaying it.
//!
//! A long solution on a crowded level takes seconds to replay, so the room hands that to its driver
//! as a [`Replay`], and goes on meanwhile.

use serde::{Deserialize, Serialize};
use tilejam_core::critic::{Standing, standing};
use tilejam_core::{Level, MAX_MOVES, Moves, Outcome, Win, replay};

/// An intended solution as it is stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Intention {
    pub solution: Moves,
    /// The last level on which it was seen to win.
    pub won: Option<Level>,
}

impl Intention {
    /// The solution that a level came with, unless no play could have those moves.
    pub fn given(solution: Option<Moves>) -> Option<Self> {
        let solution = solution.filter(|moves| (1..=MAX_MOVES).contains(&moves.len()))?;
        let won = None;
        Some(Self { solution, won })
    }
}

/// An intended solution to try on a level.
#[derive(Clone)]
pub struct Replay {
    pub(crate) level: Level,
    pub(crate) intention: Intention,
}

/// What came of a [`Replay`].
pub struct Replayed {
    pub(crate) level: Level,
    pub(crate) solution: Moves,
    pub(crate) standing: Standing,
    /// With its caveats.
    pub(crate) win: Option<(Win, Vec<String>)>,
}

impl Replay {
    /// Gives up if `is_late` holds before the moves have been played through once. What follows
    /// takes only a few times as long as that.
    pub fn run(self, is_late: impl Fn() -> bool) -> Option<Replayed> {
        let Self { level, intention } = self;
        let Intention { solution, won } = intention;
        let mut play = level.game().start(&level);
        for &action in solution.iter() {
            if is_late() {
                return None;
            }
            if play.step(action) == Outcome::Won {
                break;
            }
        }
        Some(match replay(&level, &solution) {
            Ok(win) => Replayed::won(level, solution, win),
            Err(_) => Replayed {
                standing: standing(&level, &solution, won.as_ref()),
                win: None,
                level,
                solution,
            },
        })
    }
}

impl Replayed {
    pub(crate) fn won(level: Level, solution: Moves, win: Win) -> Self {
        let caveats = level.game().caveats(&level, Some(&win.solution));
        let moves = win.solution.len();
        Self {
            level,
            solution,
            standing: Standing::Wins { moves },
            win: Some((win, caveats)),
        }
    }
}
