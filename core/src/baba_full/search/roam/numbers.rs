//! The arithmetic that roaming's parts share: logarithms and hashes.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

/// What [`log`] adds when a number doubles. Costs and ranks are in the same units.
pub const DOUBLING: i32 = 16;

/// A rough logarithm of one more than a count, which is the same on every machine.
pub fn log(count: usize) -> i32 {
    let exponent_and_four_bits = ((count + 1) as f32).to_bits() >> 19;
    exponent_and_four_bits as i32 - 127 * DOUBLING
}

/// A hash whose sums are good hashes too.
pub fn hash(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    FxBuildHasher.hash_one(hash ^ hash >> 32 ^ 0x9e37_79b9)
}
