//! Novelty search: two queues over one tree, taken in turn, as each gets past what stalls the other.
//!
//! A position is judged by its facts ("this kind of piece is on this cell"), alone and paired with
//! the player's cell. One queue puts positions with a new fact first, then those with a new pair,
//! and among equals the one nearest a win. The other puts first the position whose rarest pair has
//! been seen least. Nothing is ever dropped, so empty queues prove that there is no solution.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::budget::{Budget, claim};
use super::tree::{NodeId, ROOT, Tree};
use super::{End, Facts, Puzzle, Search};

pub(super) fn search(puzzle: &impl Puzzle, search: &Search, budget: &mut Budget) -> End {
    let mut tree = Tree::new(puzzle, search.seed);
    let mut sightings = Sightings::new(search.memory_budget);
    let mut facts = Facts::default();
    let (mut by_width, mut by_rarity) = (Queue::new(), Queue::new());
    loop {
        let is_open = |&id: &NodeId| !tree.is_expanded(id);
        let next = if budget.iterations().is_multiple_of(2) {
            by_width.drain().find(is_open)
        } else {
            by_rarity.drain().find(is_open)
        };
        // Each queue holds every open position.
        let Some(next) = next else {
            return End::Exhausted;
        };
        if !budget.spend(tree.bytes() + sightings.bytes() + by_width.bytes() + by_rarity.bytes()) {
            return End::OverBudget;
        }
        let won = tree.expand(next, |found| {
            puzzle.facts(found.state, found.key, &mut facts);
            let (width, rarity) = sightings.record(&facts);
            by_width.push((width, facts.distance, found.depth), found.id);
            by_rarity.push((rarity, found.depth), found.id);
        });
        if let Some(solution) = won {
            return End::Won(solution);
        }
    }
}

/// Positions, lowest rank first.
struct Queue<Rank>(BinaryHeap<Reverse<(Rank, NodeId)>>);

impl<Rank: Ord + Default> Queue<Rank> {
    fn new() -> Self {
        Self([Reverse((Rank::default(), ROOT))].into())
    }

    fn push(&mut self, rank: Rank, id: NodeId) {
        self.0.push(Reverse((rank, id)));
    }

    fn drain(&mut self) -> impl Iterator<Item = NodeId> {
        std::iter::from_fn(|| self.0.pop().map(|Reverse((_, id))| id))
    }

    fn bytes(&self) -> usize {
        claim(self.0.len(), self.0.capacity(), size_of::<(Rank, NodeId)>())
    }
}

/// The smallest thing about a position that is new.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Width {
    #[default]
    NewFact,
    NewPair,
    NothingNew,
}

/// How often each fact and pair has been seen. The table never grows: facts that share a counter
/// only make a position look more familiar than it is.
struct Sightings(Vec<u16>);

impl Sightings {
    const MAX_COUNTERS: usize = 1 << 22;

    fn new(memory_budget: usize) -> Self {
        let counters = (memory_budget / 16).clamp(1, Self::MAX_COUNTERS);
        Self(vec![0; counters.next_power_of_two()])
    }

    fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }

    /// Counts a position's facts. Gives its width, and how often its rarest pair had been seen.
    fn record(&mut self, facts: &Facts) -> (Width, u16) {
        let Facts { group, player, .. } = *facts;
        let mut rarest_fact = self.count((group, None::<u32>, Some(player)));
        let mut rarest_pair = rarest_fact;
        for &piece in &facts.pieces {
            rarest_fact = rarest_fact.min(self.count((group, Some(piece), None::<u32>)));
            rarest_pair = rarest_pair.min(self.count((group, Some(piece), Some(player))));
        }
        let width = match (rarest_fact, rarest_pair) {
            (0, _) => Width::NewFact,
            (_, 0) => Width::NewPair,
            _ => Width::NothingNew,
        };
        (width, rarest_pair)
    }

    /// Counts one more sighting, and gives the number before it.
    fn count(&mut self, what: impl Hash) -> u16 {
        let index = FxBuildHasher.hash_one(what) as usize & (self.0.len() - 1);
        let before = self.0[index];
        self.0[index] = before.saturating_add(1);
        before
    }
}
