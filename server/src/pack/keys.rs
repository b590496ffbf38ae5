//! The secrets that open a pack, and which of them open its rooms.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use tilejam_crdt::control::Role;
use tilejam_room::{SharedKeys, new_key};
use ts_rs::TS;
use utoipa::ToSchema;

/// What a pack's key allows. Each role may do all that the ones before it may.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum PackRole {
    /// Get the levels without their solutions, and send attempts.
    Play,
    /// Also change the pack and its levels, and see the results.
    Edit,
    /// Also replace keys and delete the pack.
    Owner,
}

pub type PackKeys = BTreeMap<PackRole, String>;

impl PackRole {
    /// The role whose key a room's role shares, if it is not the room's own.
    pub fn sharing(role: Role) -> Option<Self> {
        match role {
            Role::Watch | Role::Suggest => None,
            Role::Edit => Some(Self::Edit),
            Role::Owner => Some(Self::Owner),
        }
    }
}

impl fmt::Display for PackRole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

pub fn new_keys() -> PackKeys {
    let roles = [PackRole::Play, PackRole::Edit, PackRole::Owner];
    roles.map(|role| (role, new_key(&mut rand::rng()))).into()
}

/// Keys for one of a pack's rooms.
pub fn shared_keys(of_pack: &PackKeys, revision: i64) -> SharedKeys {
    let mut keys = tilejam_room::new_keys(&mut rand::rng());
    for (&role, key) in &mut keys {
        if let Some(shared) = PackRole::sharing(role).and_then(|role| of_pack.get(&role)) {
            key.clone_from(shared);
        }
    }
    SharedKeys { revision, keys }
}
