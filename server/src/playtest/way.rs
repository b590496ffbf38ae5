//! Wins, grouped by the way that they win.

use tilejam_core::{Level, Moves, pack};

use super::reports::WayTaken;
use super::sender::{Digest, digest};

/// A way to win, with a win that takes it.
pub struct Way {
    pub key: Digest,
    pub text: String,
    pub example: Moves,
}

impl Way {
    /// `None` unless the moves win.
    pub fn of(level: &Level, moves: &Moves) -> Option<Self> {
        pack::Way::of(level, moves).map(|way| Self {
            key: digest(&[&way.key]),
            text: way.text,
            example: moves.clone(),
        })
    }

    /// A key as text, since JavaScript would round the number.
    pub(super) fn name(key: Digest) -> String {
        format!("{key:016x}")
    }
}

/// Marks the intended way among those that wins took, and adds it if none did.
pub fn ways_taken(mut counted: Vec<(Way, u32)>, intended: Option<Way>) -> Vec<WayTaken> {
    let intended_key = intended.as_ref().map(|way| way.key);
    let untaken = intended.filter(|own| counted.iter().all(|(way, _)| way.key != own.key));
    counted.extend(untaken.map(|way| (way, 0)));
    let taken = |(way, count): (Way, u32)| WayTaken {
        key: Way::name(way.key),
        text: way.text,
        count,
        intended: intended_key.map(|key| key == way.key),
        example: way.example,
    };
    counted.into_iter().map(taken).collect()
}
