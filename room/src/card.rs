//! What a pack is told of the room of one of its levels.

use serde::{Deserialize, Serialize};
use tilejam_core::{Level, Verdict};
use ts_rs::TS;
use utoipa::ToSchema;

use crate::{Contributor, Intention, PackId, PackLevelId};

/// The level of a pack that a room is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Membership {
    pub pack: PackId,
    pub level: PackLevelId,
}

/// What a pack shows of a room.
#[derive(Clone, Debug)]
pub struct PackCard {
    pub of: Membership,
    pub name: String,
    pub level: Level,
    pub authors: Vec<Contributor>,
    pub verdict: Option<Verdict>,
    /// `Some(None)` clears the pack's. A room that has never had one leaves that as it is.
    pub intended: Option<Option<Intention>>,
    /// Whether that fails on the level. `None` until it has been replayed there.
    pub intended_fails: Option<bool>,
    pub people: Vec<Person>,
}

/// Someone who takes part in the room of a pack's level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Person {
    pub name: String,
    /// It picks their colour, as it does in the room.
    pub seat: usize,
}
