//! Hashes that can be added up, to give one for a set whatever its order.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

/// One round of the fast hasher is nearly linear, so sums of different sets would often be equal.
pub fn addable(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    FxBuildHasher.hash_one(hash ^ hash >> 32)
}

pub fn of_set(items: impl Iterator<Item = impl Hash>) -> u64 {
    items.map(addable).fold(0, u64::wrapping_add)
}
