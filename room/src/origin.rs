//! Where a room's level came from. The server records it, and no peer can change it.

use serde::{Deserialize, Serialize};
use tilejam_core::Level;

use crate::{LevelId, RoomId};

pub const RECORD: &str = "origin";
/// The key in the document's `meta` that shows the parent to peers.
pub const PARENT_NOTE: &str = "remix_of";
/// Of a chain of copies, the first rooms are kept.
const MAX_SOURCES: usize = 16;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Origin {
    /// The archive level that it is a remix of.
    pub parent: Option<LevelId>,
    copied: Option<Copied>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Copied {
    /// The level when it was copied. Once it is edited, the sources no longer count.
    level: LevelId,
    sources: Vec<RoomId>,
}

impl Origin {
    pub fn remix_of(parent: Option<LevelId>) -> Self {
        let copied = None;
        Self { parent, copied }
    }

    /// The origin of a new copy of `room`, given that `self` is the origin of `room`.
    pub fn of_copy(self, room: RoomId, level: &Level) -> Self {
        let mut sources = self.sources_of(level);
        sources.push(room);
        sources.truncate(MAX_SOURCES);
        let level = LevelId::of(level);
        Self {
            copied: Some(Copied { level, sources }),
            ..self
        }
    }

    /// The rooms that had this very level first. Whoever can watch a room can copy it and publish
    /// the copy, so a publication from one of these replaces that of the copy.
    pub fn sources_of(&self, level: &Level) -> Vec<RoomId> {
        let copied = (self.copied.iter()).filter(|copied| copied.level == LevelId::of(level));
        copied.flat_map(|copied| copied.sources.clone()).collect()
    }
}
