//! The secrets that open a room or a pack, one for each role.

use std::collections::BTreeMap;

use rand::Rng;
use rand::distr::{Alphanumeric, SampleString};
use subtle::ConstantTimeEq;
use tilejam_crdt::control::{Keys, Role};

pub const RECORD: &str = "keys";
/// About 130 bits.
const KEY_CHARS: usize = 22;

pub fn new_key(rng: &mut impl Rng) -> String {
    Alphanumeric.sample_string(rng, KEY_CHARS)
}

pub fn new_keys(rng: &mut impl Rng) -> Keys {
    Role::ALL.iter().map(|&role| (role, new_key(rng))).collect()
}

pub fn role_of<R: Copy>(keys: &BTreeMap<R, String>, key: &str) -> Option<R> {
    let found = keys
        .iter()
        .find(|(_, known)| known.as_bytes().ct_eq(key.as_bytes()).into());
    found.map(|(&role, _)| role)
}

/// The keys that a peer may know: its own and the weaker ones.
pub fn known_to<R: Copy + Ord>(keys: &BTreeMap<R, String>, role: R) -> BTreeMap<R, String> {
    keys.range(..=role)
        .map(|(&role, key)| (role, key.clone()))
        .collect()
}
