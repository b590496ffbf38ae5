//! The way in which a level is meant to be won, and the wins that get round it.

use serde::{Deserialize, Serialize};
use tilejam_core::critic::{Shortcut, Standing};
use tilejam_core::{Level, Moves};

/// A room's intended solution, and how it does on one level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Intended {
    /// The moves. They are kept through edits.
    pub solution: Moves,
    /// The level that `standing` is about. Show that only beside this very level.
    pub level: Level,
    /// Whether the moves win it. There is none until the room has replayed them.
    pub standing: Option<Standing>,
}

/// The shortcuts that a bot has found in a level. Show them only beside that very level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct LevelShortcuts {
    /// The name of the bot.
    pub by: String,
    /// The level.
    pub level: Level,
    /// The win that they get round: the intended solution or, unless that wins, one by people.
    pub against: Moves,
    /// One for each idea, worst first. The room has replayed their solutions.
    pub found: Vec<Shortcut>,
    /// For how long the bot looked. There is none while it is still looking.
    pub looked_ms: Option<u64>,
}
