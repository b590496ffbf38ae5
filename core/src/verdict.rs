//! What a solver has to say about a level.

use serde::{Deserialize, Serialize};

use crate::Moves;

/// Whether a level can be won.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Verdict {
    /// A solution was found.
    Solved {
        /// Wins on its last move.
        solution: Moves,
        /// Whether it is proved that no solution has fewer moves.
        shortest: bool,
    },
    /// It is proved that no solution exists.
    Unsolvable {
        /// Why, in a sentence for the designer.
        reason: String,
    },
    /// The search ended without an answer.
    GaveUp,
}

impl Verdict {
    /// The winning moves, if the level was solved.
    pub fn solution(&self) -> Option<&Moves> {
        match self {
            Self::Solved { solution, .. } => Some(solution),
            _ => None,
        }
    }
}
