//! A room that plays one level after another.

use serde::{Deserialize, Serialize};

/// How far a room has come in its levels.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct PlaylistView {
    /// Grows each time that the room goes to another level. A request to go on quotes it.
    pub round: u64,
    /// The level's place in the pack, or else among those that the room has played, from 1.
    pub number: usize,
    /// The pack. Without one, each level is followed by a like level from the archive.
    pub pack: Option<PlayedPack>,
    /// How many different levels the room has won.
    pub won: usize,
    /// Whether the room's level differs from the one that the playlist put there.
    pub edited: bool,
}

/// A pack as it stood when a room last went on in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct PlayedPack {
    /// Its title.
    pub title: String,
    /// How many levels it has.
    pub levels: usize,
}
