//! What a level asks of its player, read from one solution.

use serde::{Deserialize, Serialize};

use crate::quality::quick_difficulty;
use crate::rule_history::RuleHistory;
use crate::{Action, Level, Piece, replay};

/// A solution has shown its techniques long before this many moves.
const MAX_TRACED_MOVES: usize = 2_000;

/// The mechanics and the difficulty of a level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Profile {
    /// Words such as "SINK", and techniques such as "breaking a rule", sorted.
    pub mechanics: Vec<String>,
    /// An estimate from 1 to 10, from the ideas, detours and dead ends of the solution.
    pub difficulty: f32,
}

/// One move that pushed a piece.
pub(crate) struct Push {
    /// As it was before.
    pub piece: Piece,
    pub way: Action,
}

impl Profile {
    /// `None` unless the moves win.
    pub fn of(level: &Level, moves: &[Action]) -> Option<Self> {
        let solution = replay(level, moves).ok()?.solution;
        let pushes = pushes(level, &solution);
        let mut mechanics = RuleHistory::of(level, &solution).mechanics();
        mechanics.extend(level.game().techniques(&pushes).into_iter().map(Into::into));

        let difficulty = quick_difficulty(level, &solution);
        Some(Self {
            mechanics: mechanics.into_iter().collect(),
            difficulty: (difficulty * 10.0).round() / 10.0,
        })
    }
}

fn pushes(level: &Level, solution: &[Action]) -> Vec<Push> {
    let mut play = level.game().start(level);
    let mut before = play.frame();
    let mut pushes = Vec::new();
    for &way in solution.iter().take(MAX_TRACED_MOVES) {
        let players = play.players();
        play.step(way);
        let after = play.frame_following(&before);
        pushes.extend(
            before
                .shifted(&after, &players, way, 1)
                .map(|piece| Push { piece, way }),
        );
        before = after;
    }
    pushes
}
