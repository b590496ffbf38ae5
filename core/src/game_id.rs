//! The names of the games.

use serde::{Deserialize, Serialize};

/// Identifies a game. It dereferences to `dyn Game`, so the game's methods can be called on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GameId {
    /// Push words to change the rules: the small dialect of Baba is Y'all.
    #[default]
    Baba,
    /// Push every box onto a goal.
    Sokoban,
    /// Baba Is You as the game itself has it, with stacks, facings and conditions.
    BabaFull,
}

impl GameId {
    /// Every game.
    pub const ALL: &[Self] = &[Self::Baba, Self::Sokoban, Self::BabaFull];
}

crate::names::by_name!(
    GameId,
    UnknownGame,
    "there is no game called",
    "the games are"
);
