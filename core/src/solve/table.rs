//! The transposition table: each position that a search has reached, with the move that led to it.

use std::hash::BuildHasher;
use std::iter::successors;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::Puzzle;
use super::budget::{table_bytes, vec_bytes};
use super::macro_move::MacroMove;
use super::problem::Problem;
use crate::Action;

/// Positions are numbered as they are found.
pub(super) type NodeId = u32;

pub(super) const ROOT: NodeId = 0;

/// How a position is reached.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub parent: NodeId,
    pub mv: MacroMove,
    /// The number of moves from the start.
    pub moves: u32,
}

impl Edge {
    pub fn new(parent: NodeId, mv: MacroMove, moves: u32) -> Self {
        Self { parent, mv, moves }
    }
}

struct Node {
    /// Where its key ends in `keys`. It begins where the previous node's key ends.
    key_end: usize,
    /// The hash of its key, kept so that the table can grow without reading every key again.
    hash: u32,
    edge: Edge,
}

pub(super) struct TranspositionTable {
    nodes: Vec<Node>,
    /// Every node's key, end to end.
    keys: Vec<u32>,
    by_key: HashTable<NodeId>,
}

impl TranspositionTable {
    /// A table that holds only the problem's start, as [`ROOT`].
    pub fn new(problem: &Problem<impl Puzzle>) -> Self {
        let mut table = Self {
            nodes: Vec::new(),
            keys: Vec::new(),
            by_key: HashTable::new(),
        };
        let mut key = Vec::new();
        problem.puzzle.pack(&problem.start, &mut key);
        let _ = table.reach(&key, Edge::new(ROOT, MacroMove::single(Action::Wait), 0));
        table
    }

    pub fn key(&self, id: NodeId) -> &[u32] {
        key_of(&self.nodes, &self.keys, id)
    }

    pub fn moves(&self, id: NodeId) -> u32 {
        self.nodes[id as usize].edge.moves
    }

    /// The memory that the table uses, with room to grow.
    pub fn bytes(&self) -> usize {
        vec_bytes(&self.nodes)
            + vec_bytes(&self.keys)
            + table_bytes::<NodeId>(self.by_key.len(), self.by_key.capacity())
    }

    /// Stores a new position. The error is the id of one that is known already.
    pub fn reach(&mut self, key: &[u32], edge: Edge) -> Result<NodeId, NodeId> {
        let hash = FxBuildHasher.hash_one(key) as u32;
        let id = self.nodes.len() as NodeId;
        match self.by_key.entry(
            widen(hash),
            |&other| key_of(&self.nodes, &self.keys, other) == key,
            |&other| widen(self.nodes[other as usize].hash),
        ) {
            Entry::Occupied(known) => return Err(*known.get()),
            Entry::Vacant(slot) => slot.insert(id),
        };
        self.keys.extend(key);
        let key_end = self.keys.len();
        self.nodes.push(Node {
            key_end,
            hash,
            edge,
        });
        Ok(id)
    }

    /// Stores a position, or a shorter path to a known one. `None` if the known path is as short.
    pub fn relax(&mut self, key: &[u32], edge: Edge) -> Option<NodeId> {
        let id = match self.reach(key, edge) {
            Err(id) if edge.moves >= self.moves(id) => return None,
            Ok(id) | Err(id) => id,
        };
        self.nodes[id as usize].edge = edge;
        Some(id)
    }

    /// The macro moves from the start to a position, followed by `last`.
    pub fn path(&self, id: NodeId, last: MacroMove) -> Vec<MacroMove> {
        let edge = |id| (id != ROOT).then(|| self.nodes[id as usize].edge);
        let edges = successors(edge(id), |child| edge(child.parent));
        let mut macros: Vec<_> = edges.map(|edge| edge.mv).collect();
        macros.reverse();
        macros.push(last);
        macros
    }
}

fn key_of<'a>(nodes: &[Node], keys: &'a [u32], id: NodeId) -> &'a [u32] {
    let before = id.checked_sub(1);
    let start = before.map_or(0, |before| nodes[before as usize].key_end);
    &keys[start..nodes[id as usize].key_end]
}

/// The table reads both the low bits of a hash and the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
