//! The rooms that a room was copied from.
//!
//! Whoever can watch a room can copy it and publish the copy. So that this takes nothing from the
//! authors, their room can publish the same level over it.

use serde::{Deserialize, Serialize};
use tilejam_core::Level;

use crate::ids::{LevelId, RoomId};

/// Of a chain of copies, the first rooms are kept.
const MAX_ROOMS: usize = 16;

#[derive(Serialize, Deserialize)]
pub struct Sources {
    /// As it was copied. The sources have no claim to what the copy makes of it.
    level: LevelId,
    rooms: Vec<RoomId>,
}

impl Sources {
    /// The name of the room's record, which only a copy has.
    pub const RECORD: &str = "cold/sources";

    /// Those of a new copy of a room that has sources of its `own`.
    pub fn of_copy(room: RoomId, own: Option<Self>, level: &Level) -> Self {
        let mut rooms = Self::claiming(own, level);
        rooms.push(room);
        rooms.truncate(MAX_ROOMS);
        let level = LevelId::of(level);
        Self { level, rooms }
    }

    /// The rooms that had this very level first.
    pub fn claiming(sources: Option<Self>, level: &Level) -> Vec<RoomId> {
        let sources = sources.filter(|sources| sources.level == LevelId::of(level));
        sources.map(|sources| sources.rooms).unwrap_or_default()
    }
}
