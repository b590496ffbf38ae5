//! Levels to start from.

use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use crate::{Action, Level, Pos};

/// Sentences that go well together, with the objects that they need.
type Mechanic = (&'static [&'static str], &'static [&'static str]);

pub const BASICS: Mechanic = (&["BABA IS YOU", "FLAG IS WIN"], &["baba", "flag"]);
pub const IDEAS: &[Mechanic] = &[
    (&["ROCK IS PUSH"], &["rock"; 3]),
    (
        &["WATER IS SINK", "BOX IS PUSH"],
        &["water", "water", "water", "box", "box"],
    ),
    (&["SKULL IS DEFEAT"], &["skull"; 4]),
    (&["LAVA IS HOT", "BABA IS MELT"], &["lava"; 4]),
    (
        &["KEY IS OPEN AND PUSH", "DOOR IS SHUT AND STOP"],
        &["key", "door"],
    ),
    (&["KEKE IS MOVE"], &["keke", "keke:u"]),
    (&["BELT IS SHIFT"], &["belt", "belt:u", "belt:d", "belt:l"]),
    (&["LOVE IS TELE"], &["love"; 2]),
    (&["CART IS PULL"], &["cart"; 2]),
    (&["GHOST IS SWAP"], &["ghost"; 2]),
    (&["VASE IS WEAK", "VASE HAS GEM"], &["vase"; 2]),
    (&["BABA ON ICE IS MOVE"], &["ice"; 6]),
];

/// How many places are tried for a sentence or a wall before it is left out.
const TRIES: usize = 40;

/// BABA IS YOU and FLAG IS WIN in opposite corners, and the two objects across the middle.
pub fn basic(level: &mut Level) {
    let (right, bottom) = (level.width() - 1, level.height() - 1);
    let rows = [
        (right / 4, bottom / 2, "baba"),
        (right - right / 4, bottom / 2, "flag"),
        (0, 0, "BABA IS YOU"),
        (right.saturating_sub(2), bottom, "FLAG IS WIN"),
    ];
    for (x, y, pieces) in rows {
        lay(level, Pos::new(x, y), Action::Right, pieces);
    }
}

/// The two basic rules and a few of the [`IDEAS`], among some walls.
pub fn random(level: &mut Level, seed: u64) {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let area = level.cells().count();
    let mut ideas = Vec::from(IDEAS);
    ideas.shuffle(rng);
    ideas.truncate(rng.random_range(1..=3).min(area / 30));
    ideas.insert(0, BASICS);
    for (sentences, objects) in ideas {
        for pieces in sentences.iter().chain(objects) {
            scatter(level, rng, pieces);
        }
    }
    if area >= 50 && scatter(level, rng, "WALL IS STOP") {
        for _ in 0..area / 40 {
            let wall = "wall ".repeat(rng.random_range(2..=5));
            scatter(level, rng, &wall);
        }
    }
}

/// Lays a row or column of pieces somewhere, with a gap at each end so that sentences stay apart.
fn scatter(level: &mut Level, rng: &mut SmallRng, pieces: &str) -> bool {
    let (length, empty) = (
        pieces.split_whitespace().count() as i8,
        level.game().info().empty,
    );
    for _ in 0..TRIES {
        let at = Pos::new(
            rng.random_range(0..level.width()),
            rng.random_range(0..level.height()),
        );
        let way = *[Action::Right, Action::Down]
            .choose(rng)
            .expect("there are two");
        let is_free = |step| match level.get(at.moved(way, step)) {
            Some(tile) => tile == empty,
            None => step == -1 || step == length,
        };
        if (-1..=length).all(is_free) {
            lay(level, at, way, pieces);
            return true;
        }
    }
    false
}

fn lay(level: &mut Level, at: Pos, way: Action, pieces: &str) {
    for (piece, step) in pieces.split_whitespace().zip(0..) {
        level.set(
            at.moved(way, step),
            piece.parse().expect("the pieces here are well spelt"),
        );
    }
}
