//! Levels to start from, and placing rules and pieces at random.

use rand::rngs::SmallRng;
use rand::seq::IteratorRandom;
use rand::{Rng, RngExt, SeedableRng};

use super::kind::{Kind, Kinds};
use super::{EMPTY, SOLID};
use crate::{Level, Pos, Tile};

/// BABA IS YOU and FLAG IS WIN in opposite corners, and the two objects across the middle.
pub fn basic(level: &mut Level) {
    let (right, bottom) = (level.width() - 1, level.height() - 1);
    level.set(Pos::new(right / 4, bottom / 2), Tile(b'b'));
    level.set(Pos::new(right - right / 4, bottom / 2), Tile(b'f'));
    for (x, y, words) in [(0, 0, b"B12"), (right.saturating_sub(2), bottom, b"F13")] {
        for (x, &word) in (x..).zip(words) {
            level.set(Pos::new(x, y), Tile(word));
        }
    }
}

pub fn random(level: &mut Level, seed: u64) {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let area = usize::from(level.width()) * usize::from(level.height());
    let others = [Kind::PUSH, Kind::STOP, Kind::KILL, Kind::SINK, Kind::MOVE];
    let count = rng.random_range(1..=3);
    let properties = [Kind::YOU, Kind::WIN]
        .into_iter()
        .chain(others.into_iter().sample(rng, count));
    let mut objects = Kinds::OBJECTS.iter().collect::<Vec<_>>();
    for property in properties {
        let object = objects.swap_remove(rng.random_range(0..objects.len()));
        place_run(
            level,
            &[object.noun(), Kind::IS, property].map(Kind::tile),
            rng,
        );
        let is_single = property == Kind::YOU || property == Kind::WIN;
        for _ in 0..if is_single { 1 } else { 1 + area / 50 } {
            let length = if is_single {
                1
            } else {
                rng.random_range(1..=3)
            };
            place_run(level, &vec![object.tile(); length], rng);
        }
    }
    for _ in 0..area / 30 {
        place_run(level, &vec![SOLID; rng.random_range(1..=4)], rng);
    }
}

/// The cells of a run across or down from a cell, on the grid or not.
pub fn run(from: Pos, is_down: bool) -> impl Iterator<Item = Pos> + Clone {
    (0..u8::MAX - 64).map(move |step| match is_down {
        true => Pos::new(from.x, from.y + step),
        false => Pos::new(from.x + step, from.y),
    })
}

/// Puts tiles in a line on empty cells, and says where, if there is room.
pub fn place_run(level: &mut Level, tiles: &[Tile], rng: &mut impl Rng) -> Option<(Pos, bool)> {
    let sites = level.cells().flat_map(|(at, _)| [(at, false), (at, true)]);
    let is_free = |&(from, is_down): &(Pos, bool)| {
        run(from, is_down)
            .take(tiles.len())
            .all(|at| level.get(at) == Some(EMPTY))
    };
    let (from, is_down) = sites.filter(is_free).choose(rng)?;
    for (at, &tile) in run(from, is_down).zip(tiles) {
        level.set(at, tile);
    }
    Some((from, is_down))
}
