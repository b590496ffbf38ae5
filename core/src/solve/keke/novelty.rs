//! Ranks positions by novelty, as in width-based search (Lipovetzky and Geffner, "Width and
//! Serialization of Classical Planning Problems", 2012, and "Best-First Width Search", 2017).
//!
//! A *fact* is "this kind of piece is on this cell", and a *pair* is a fact together with the
//! player's cell. Each open list puts first:
//!
//! 0. a new fact, then a new pair, and among equals the position nearest a win;
//! 1. the position whose rarest pair has been seen least;
//! 2. the same for its rarest fact;
//! 3. the same, counting over all groups;
//! 4. a position as near to some subgoal as any has been, where few have been so near.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::solve::Facts;

pub const QUEUES: usize = 5;

/// What a counter counts.
#[derive(Hash)]
enum Count {
    Player,
    Fact,
    Pair,
    Group,
    FactInAnyGroup,
    Nearest,
    Subgoal,
    Step,
}

/// Counts how often each fact has been seen, in a hash table of fixed size. A collision only makes
/// a position look less novel than it is.
pub struct NoveltyTable {
    counters: Vec<u16>,
    /// Whether, among equals, a position with fewer pieces out of place goes first.
    prefers_tidy: bool,
    counts_volatile: bool,
}

impl NoveltyTable {
    const MAX_COUNTERS: usize = 1 << 19;

    /// No one setting suits every level, so the two flags vary from run to run.
    pub fn new(run: u64, memory_budget: usize) -> Self {
        let counters = (memory_budget / 16).clamp(1, Self::MAX_COUNTERS);
        Self {
            counters: vec![0; counters.next_power_of_two()],
            prefers_tidy: run & 1 == 0,
            counts_volatile: run & 2 != 0,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.counters.as_slice())
    }

    /// Counts a position's facts, and returns its rank in each queue that it is to join, and whether
    /// it has a new fact or pair.
    pub fn rank(&mut self, facts: &Facts, moves: u32) -> ([Option<u32>; QUEUES], bool) {
        let Facts { group, player, .. } = *facts;
        let mut fact = self.count((Count::Player, group, player));
        let mut pair = fact;
        let mut anywhere = self.count((Count::Group, group));
        let heeded = if self.counts_volatile {
            &facts.volatile[..]
        } else {
            &[]
        };
        for &piece in facts.pieces.iter().chain(heeded) {
            fact = fact.min(self.count((Count::Fact, group, piece)));
            pair = pair.min(self.count((Count::Pair, group, piece, player)));
            anywhere = anywhere.min(self.count((Count::FactInAnyGroup, piece)));
        }
        let width = match (fact, pair) {
            (0, _) => 0,
            (_, 0) => 1,
            _ => 2,
        };
        let subgoals = facts.subgoals.iter();
        let subgoal = subgoals
            .filter_map(|&subgoal| self.count_subgoal(group, subgoal))
            .min();

        let tie = if self.prefers_tidy {
            (facts.pieces.len() as u32).min(63) << 6 | (moves / 2).min(63)
        } else {
            moves.min(0xfff)
        };
        let ranks = [
            Some(width << 10 | u32::from(facts.distance).min(0x3ff)),
            Some(pair.into()),
            Some(fact.into()),
            Some(anywhere.into()),
            subgoal.map(|(seen, distance)| u32::from(seen).min(0xfff) << 8 | u32::from(distance)),
        ];
        (ranks.map(|rank| Some(rank? << 12 | tie)), width < 2)
    }

    /// Counts a position that matches a step of the guide in some way, and returns its rank. Steps
    /// that have seldom been matched so go first, and then those with the fewest `left` after them.
    pub fn rank_step(&mut self, group: u64, left: u32, way: impl Hash) -> u32 {
        u32::from(self.count((Count::Step, group, left, way))) << 16 | left.min(0xffff)
    }

    /// The count and the distance, or `None` if a position of the group has been nearer to the
    /// subgoal.
    fn count_subgoal(&mut self, group: u64, (subgoal, distance): (u16, u8)) -> Option<(u16, u8)> {
        let nearness = 256 - u16::from(distance);
        let record = self.counter((Count::Nearest, group, subgoal));
        *record = nearness.max(*record);
        let is_nearest = *record == nearness;
        let what = (Count::Subgoal, group, subgoal, distance);
        is_nearest.then(|| (self.count(what), distance))
    }

    /// Increments a counter, and returns its previous value.
    fn count(&mut self, what: impl Hash) -> u16 {
        let counter = self.counter(what);
        std::mem::replace(counter, counter.saturating_add(1))
    }

    fn counter(&mut self, what: impl Hash) -> &mut u16 {
        let index = FxBuildHasher.hash_one(what) as usize & (self.counters.len() - 1);
        &mut self.counters[index]
    }
}
