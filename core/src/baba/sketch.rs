//! Levels to start from.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::mutate;
use crate::evolve::Mutant;
use crate::{Level, Pos, Tile};

/// BABA IS YOU and FLAG IS WIN in opposite corners, and the two objects across the middle.
pub fn basic(level: &mut Level) {
    let (right, bottom) = (level.width() - 1, level.height() - 1);
    level.set(Pos::new(right / 4, bottom / 2), Tile::of(b'b'));
    level.set(Pos::new(right - right / 4, bottom / 2), Tile::of(b'f'));
    for (x, y, words) in [(0, 0, b"B12"), (right.saturating_sub(2), bottom, b"F13")] {
        for (x, &word) in (x..).zip(words) {
            level.set(Pos::new(x, y), Tile::of(word));
        }
    }
}

pub fn random(level: &mut Level, seed: u64) {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let (rules, walls) = (rng.random_range(1..=5), level.cells().count() / 25);
    Mutant::all_of(level, &[], rng, |mutant| {
        mutate::scatter(mutant, rules, walls)
    });
}
