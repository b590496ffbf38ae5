//! What a level asks of its player, read from one solution.

use serde::{Deserialize, Serialize};

use super::rule_history::RuleHistory;
use crate::{Action, Level, Piece, replay};

/// Difficulty has reached its top long before this many moves.
const MAX_TRACED_MOVES: usize = 2_000;
const MAX_DIFFICULTY: f32 = 10.0;

/// The mechanics and the difficulty of a level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Profile {
    /// Words such as "SINK", and techniques such as "breaking a rule", sorted.
    pub mechanics: Vec<String>,
    /// An estimate from 1 to 10. One more means that the solution has twice as many decisions.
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
        let history = RuleHistory::of(level, &solution);
        let mut mechanics = history.mechanics();
        mechanics.extend(level.game().techniques(&pushes).into_iter().map(Into::into));

        // Walking on, or pushing on in a straight line, is no decision.
        let runs = |is_same: fn(&Push, &Push) -> bool| pushes.chunk_by(is_same).count() as f32;
        let decisions = runs(|a, b| (a.piece.id, a.way) == (b.piece.id, b.way))
            + runs(|a, b| a.piece.id == b.piece.id)
            + 3.0 * history.made().chain(history.broken()).count() as f32
            + solution.chunk_by(PartialEq::eq).count() as f32 / 8.0;
        let difficulty = (1.0 + (1.0 + decisions).log2()).min(MAX_DIFFICULTY);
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
