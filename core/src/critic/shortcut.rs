//! What the critic tells a designer.

use serde::{Deserialize, Serialize};

use crate::{Moves, Pos};

/// A win that skips an idea of the intended solution, or is much shorter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
pub struct Shortcut {
    /// The same for shortcuts that skip the same idea, also after small edits to the level.
    pub key: String,
    /// Such as "Wins without ever making ROCK IS PUSH", or "Wins in 31 moves, not 58".
    pub text: String,
    /// Where the pieces or words that it does without are at the start.
    pub cells: Vec<Pos>,
    /// Wins on its last move.
    pub solution: Moves,
}

/// All that was found of the other ways to win a level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
pub struct Critique {
    /// The shortest win found, which is the intended one if none is shorter.
    pub shortest: Moves,
    /// The worst first. Ideas that one win skips together share an entry.
    pub shortcuts: Vec<Shortcut>,
}
