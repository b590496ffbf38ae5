//! The positions that differ from some known ones in one piece at most, as in the vicinity search
//! of Sokoban's optimisers. There, one piece can take any other route while the rest keep to a plan.

use rustc_hash::FxHashSet;

use crate::hashing;
use crate::solve::budget::table_bytes;
use crate::solve::{Facts, Puzzle};

/// Bounds the cost of a position in which very many pieces have moved.
const MAX_PIECES: usize = 64;

#[derive(Default)]
pub struct Vicinity {
    /// For each known position, a hash of its pieces, and of them with each in turn left out.
    hashes: FxHashSet<u64>,
    facts: Facts,
}

impl Vicinity {
    pub fn add<P: Puzzle>(&mut self, puzzle: &P, state: &P::State, key: &[u32]) {
        puzzle.facts(state, key, &mut self.facts);
        self.hashes.extend(hashes(&self.facts.pieces));
    }

    pub fn has<P: Puzzle>(&mut self, puzzle: &P, state: &P::State, key: &[u32]) -> bool {
        !self.hashes.is_empty() && {
            puzzle.facts(state, key, &mut self.facts);
            hashes(&self.facts.pieces).any(|hash| self.hashes.contains(&hash))
        }
    }

    pub fn bytes(&self) -> usize {
        table_bytes::<u64>(self.hashes.len(), self.hashes.capacity())
    }
}

fn hashes(pieces: &[u32]) -> impl Iterator<Item = u64> {
    let each = pieces.iter().map(hashing::addable);
    let all = each.clone().fold(0, u64::wrapping_add);
    let but_one = each.take(MAX_PIECES).map(move |one| all.wrapping_sub(one));
    but_one.chain([all])
}
