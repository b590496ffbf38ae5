//! The arithmetic that roaming's parts share: random draws, logarithms and hashes.

use std::hash::{BuildHasher, Hash};

use rand::RngExt;
use rand::rngs::SmallRng;
use rustc_hash::FxBuildHasher;

/// A random item, each as likely as its share.
pub fn weighted<T: Copy>(shares: &[(T, u32)], rng: &mut SmallRng) -> T {
    let total = shares.iter().map(|&(_, share)| share).sum();
    let mut roll = rng.random_range(0..total);
    let mut passed = shares.iter().skip_while(|&&(_, share)| {
        let is_past = roll >= share;
        roll = roll.saturating_sub(share);
        is_past
    });
    passed.next().expect("the roll is below the total").0
}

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
