//! A version, as the API shows it.

use serde::{Deserialize, Serialize};
use tilejam_core::{Level, Pos};
use tilejam_crdt::control::Author;
use ts_rs::TS;
use utoipa::ToSchema;

use crate::COLD_PREFIX;

pub const RECORD_PREFIX: &str = "version/";

/// Names a version within its room. Later ones are greater.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema,
)]
pub struct VersionId(pub u64);

impl VersionId {
    /// The name of the record with its [`VersionContent`].
    pub fn content_record(self) -> String {
        format!("{COLD_PREFIX}{}", self.record())
    }

    pub(super) fn record(self) -> String {
        format!("{RECORD_PREFIX}{}", self.0)
    }
}

/// A past moment of a room's level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Version {
    pub id: VersionId,
    /// When it was last edited, in milliseconds since 1970.
    pub at: u64,
    /// A version with a name is never thinned out.
    pub name: Option<String>,
    /// Who changed the level since the version before.
    pub authors: Vec<Author>,
    /// How many cells differ from the version before.
    pub changed: usize,
}

/// What a version holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct VersionContent {
    pub level: Level,
    pub title: String,
    /// Who changed what since the version before.
    pub work: Vec<Work>,
}

/// One author's part in a version.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Work {
    pub author: Author,
    /// The cells that they were the last to paint.
    pub cells: Vec<Pos>,
    /// Whether they changed the grid's size.
    pub resized: bool,
}
