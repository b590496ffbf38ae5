//! What a bot says of how hard a level is.

use serde::{Deserialize, Serialize};
use tilejam_core::Level;

/// How hard a level is, and why. Show it only beside that very level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct LevelQuality {
    /// The name of the bot.
    pub by: String,
    /// The level.
    pub level: Level,
    /// Such as "Tricky: 3 ideas, tempting dead ends".
    pub words: String,
    /// The sentences behind those words. They give the solution away.
    pub explanation: Vec<String>,
}
