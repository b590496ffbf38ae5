//! The positions worth coming back to, filed by niche.
//!
//! A niche keeps a position if it is the cheapest there with one of its facts. Niches take turns, and
//! so do the positions of each, favouring the cheap, the rarely seen and the rarely visited.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::iter::successors;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::numbers::{hash, log};
use super::survey::{Fact, Grain, Survey};
use crate::Action;
use crate::solve::vec_bytes;

pub type NodeId = u32;

const MAX_RECORDS: usize = 1 << 20;
/// Turns are slower where many pieces have changed, so a visit counts once more for each so many.
const CHANGES_A_VISIT: usize = 32;

/// Lowest rank first. Ranks rise as counts do, but each is put right only when it comes to the front.
type Turns<T> = BinaryHeap<Reverse<(i32, T)>>;

struct Node {
    parent: Option<NodeId>,
    /// Its ranges of `keys` and of `trails`, which has the actions from its parent.
    key: Range<usize>,
    trail: Range<usize>,
    moves: usize,
    cost: i32,
    visits: usize,
}

struct Niche {
    /// Each position, with the record of the fact that was its rarest.
    nodes: Turns<(NodeId, u32)>,
    /// The lowest cost of its positions.
    cost: i32,
    sightings: usize,
    visits: usize,
    /// The rank of its latest entry in its grain's queue. Any other is outdated.
    queued_at: i32,
}

/// What is known of one fact in one niche.
#[derive(Clone, Copy)]
struct Record {
    cost: i16,
    sightings: u16,
}

pub struct Archive {
    nodes: Vec<Node>,
    keys: Vec<u32>,
    trails: Vec<Action>,
    niches: Vec<Niche>,
    by_name: FxHashMap<u64, u32>,
    turns: [Turns<u32>; Grain::COUNT],
    /// By a hash of the niche and the fact. A collision only makes a fact look less new than it is.
    records: Vec<Record>,
    /// The entries in all the queues.
    entries: usize,
}

impl Archive {
    pub fn new(memory_budget: usize) -> Self {
        let records = (memory_budget / 16)
            .clamp(1, MAX_RECORDS)
            .next_power_of_two();
        let unseen = Record {
            cost: i16::MAX,
            sightings: 0,
        };
        Self {
            nodes: Vec::new(),
            keys: Vec::new(),
            trails: Vec::new(),
            niches: Vec::new(),
            by_name: FxHashMap::default(),
            turns: Default::default(),
            records: vec![unseen; records],
            entries: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        // The map and the queues may be half empty, and a niche's queue begins with room for four.
        let entry = 2 * size_of::<(i32, NodeId, u32)>();
        vec_bytes(&self.nodes)
            + vec_bytes(&self.keys)
            + vec_bytes(&self.trails)
            + vec_bytes(&self.niches)
            + size_of_val(self.records.as_slice())
            + (self.entries + 3 * self.niches.len()) * entry
    }

    /// Keeps a position, which `trail` leads to from `parent`, if any of its niches wants it.
    pub fn offer(
        &mut self,
        parent: Option<NodeId>,
        trail: &[Action],
        key: &[u32],
        survey: &Survey,
    ) -> Option<NodeId> {
        let id = self.nodes.len() as NodeId;
        let moves = trail.len() + parent.map_or(0, |it| self.nodes[it as usize].moves);
        // The first few moves hardly count.
        let cost = survey.cost + log(moves + 30) / 2;
        let mut is_kept = false;
        for &(grain, name) in &survey.niches {
            is_kept |= self.file(grain, name, id, cost, &survey.facts);
        }
        is_kept.then(|| {
            self.nodes.push(Node {
                parent,
                key: append(&mut self.keys, key),
                trail: append(&mut self.trails, trail),
                moves,
                cost,
                visits: 0,
            });
            id
        })
    }

    /// The position whose turn it is, in the niche whose turn it is.
    pub fn pick(&mut self, grain: Grain) -> Option<NodeId> {
        let niche = loop {
            let mut first = self.turns[grain as usize].peek_mut()?;
            let Reverse((rank, index)) = *first;
            let niche = &mut self.niches[index as usize];
            if rank != niche.queued_at {
                PeekMut::pop(first);
            } else if rank < niche.rank() {
                niche.queued_at = niche.rank();
                *first = Reverse((niche.queued_at, index));
            } else {
                break niche;
            }
        };
        loop {
            let mut first = niche.nodes.peek_mut()?;
            let Reverse((rank, entry @ (id, slot))) = *first;
            let node = &mut self.nodes[id as usize];
            let now = node.cost + log(node.visits) + self.records[slot as usize].rank();
            if rank >= now {
                node.visits += 1;
                niche.visits += 1 + node.key.len() / CHANGES_A_VISIT;
                return Some(id);
            }
            *first = Reverse((now, entry));
        }
    }

    pub fn key(&self, id: NodeId) -> &[u32] {
        &self.keys[self.nodes[id as usize].key.clone()]
    }

    /// The actions from the start to a position.
    pub fn path(&self, id: Option<NodeId>) -> Vec<Action> {
        let node = |id: NodeId| &self.nodes[id as usize];
        let line = Vec::from_iter(successors(id.map(node), |it| it.parent.map(node)));
        let trails = line.iter().rev().map(|it| &self.trails[it.trail.clone()]);
        trails.flatten().copied().collect()
    }

    /// Counts a position's facts in a niche, and returns whether the niche keeps it.
    fn file(&mut self, grain: Grain, name: u64, id: NodeId, cost: i32, facts: &[Fact]) -> bool {
        let index = *self.by_name.entry(name).or_insert_with(|| {
            self.niches.push(Niche {
                nodes: Turns::new(),
                cost: i32::MAX,
                sightings: 0,
                visits: 0,
                queued_at: i32::MAX,
            });
            self.niches.len() as u32 - 1
        });
        let niche = &mut self.niches[index as usize];
        let mut is_wanted = cost < niche.cost;
        niche.cost = niche.cost.min(cost);
        niche.sightings += 1;
        if niche.rank() < niche.queued_at {
            niche.queued_at = niche.rank();
            self.turns[grain as usize].push(Reverse((niche.queued_at, index)));
            self.entries += 1;
        }
        let short_cost = cost.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        let mut rarest = (u16::MAX, 0);
        for fact in facts {
            let slot = hash((name, fact)) as usize & (self.records.len() - 1);
            let record = &mut self.records[slot];
            is_wanted |= short_cost < record.cost;
            record.cost = record.cost.min(short_cost);
            record.sightings = record.sightings.saturating_add(1);
            rarest = rarest.min((record.sightings, slot));
        }
        if is_wanted {
            let (_, slot) = rarest;
            niche.nodes.push(Reverse((
                cost + self.records[slot].rank(),
                (id, slot as u32),
            )));
            self.entries += 1;
        }
        is_wanted
    }
}

impl Niche {
    /// Cost counts for little here, as the way to a win often begins by giving something up.
    fn rank(&self) -> i32 {
        self.cost / 4 + log(self.visits) + log(self.sightings) / 2
    }
}

impl Record {
    fn rank(self) -> i32 {
        log(self.sightings.into()) * 5 / 4
    }
}

fn append<T: Copy>(all: &mut Vec<T>, items: &[T]) -> Range<usize> {
    all.extend(items);
    all.len() - items.len()..all.len()
}
