//! The secrets that open a room, one for each role.

use rand::Rng;
use rand::distr::{Alphanumeric, SampleString};
use subtle::ConstantTimeEq;
use tilejam_crdt::control::{Keys, Role};

pub const RECORD: &str = "keys";
/// About 130 bits.
const KEY_CHARS: usize = 22;

pub fn new_keys(rng: &mut impl Rng) -> Keys {
    let key = |&role| (role, Alphanumeric.sample_string(rng, KEY_CHARS));
    Role::ALL.iter().map(key).collect()
}

pub fn role_of(keys: &Keys, key: &str) -> Option<Role> {
    let found = keys
        .iter()
        .find(|(_, known)| known.as_bytes().ct_eq(key.as_bytes()).into());
    found.map(|(&role, _)| role)
}

/// The keys that a peer may know: its own and the weaker ones.
pub fn known_to(keys: &Keys, role: Role) -> Keys {
    keys.range(..=role)
        .map(|(&role, key)| (role, key.clone()))
        .collect()
}
