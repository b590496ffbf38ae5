//! The names of rooms, packs, levels and visitors.

use std::fmt;

use rand::distr::{Alphanumeric, SampleString};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use tilejam_core::Level;

const ROOM_CHARS: usize = 12;
const PACK_LEVEL_CHARS: usize = 8;
const LEVEL_DIGEST_BYTES: usize = 8;
const VISITOR_DIGEST_BYTES: usize = 16;

/// Names a room. It is no secret: a key opens the room.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct RoomId(String);

impl RoomId {
    pub fn random() -> Self {
        Self(Alphanumeric.sample_string(&mut rand::rng(), ROOM_CHARS))
    }
}

/// Names a pack. It is no secret: a key opens the pack.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct PackId(String);

impl PackId {
    pub fn random() -> Self {
        Self(Alphanumeric.sample_string(&mut rand::rng(), ROOM_CHARS))
    }
}

/// Names a level within its pack, through every edit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct PackLevelId(String);

impl PackLevelId {
    pub fn random() -> Self {
        Self(Alphanumeric.sample_string(&mut rand::rng(), PACK_LEVEL_CHARS))
    }
}

/// Names an archive level by its content, so the same grid always has the same id.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct LevelId(String);

impl LevelId {
    pub fn of(level: &Level) -> Self {
        let content = format!("{}\n{}", level.game(), level.rows().join("\n"));
        Self(digest(&content, LEVEL_DIGEST_BYTES))
    }
}

/// What the ids that appear in links have in common.
macro_rules! id_in_links {
    ($($id:ty),*) => {$(
        impl $id {
            /// `None` if the text cannot be an id.
            pub fn parse(text: &str) -> Option<Self> {
                let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric());
                (is_plain && (1..=64).contains(&text.len())).then(|| Self(text.to_owned()))
            }

            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl fmt::Display for $id {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.0)
            }
        }
    )*};
}

id_in_links!(RoomId, PackId, PackLevelId, LevelId);

/// Tells one browser from another. It is derived from a cookie, and cannot stand in for it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct VisitorId(String);

impl VisitorId {
    pub fn of(cookie: &str) -> Self {
        Self(digest(cookie, VISITOR_DIGEST_BYTES))
    }

    /// Reads back an id that was stored as [`Self::as_str`].
    pub fn stored(id: String) -> Self {
        Self(id)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

fn digest(text: &str, bytes: usize) -> String {
    Sha256::digest(text)[..bytes]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
