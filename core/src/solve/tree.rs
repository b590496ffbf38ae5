//! The positions that a search has reached, each stored once, and the strides between them.

use std::hash::BuildHasher;
use std::iter::successors;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::budget::{claim, claim_table};
use super::stride::Stride;
use crate::Action;

/// Positions are numbered as they are found.
pub(super) type NodeId = u32;

pub(super) const ROOT: NodeId = 0;

/// How a position is reached.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub parent: NodeId,
    pub stride: Stride,
    /// From the start.
    pub moves: u32,
}

struct Node {
    /// Its key ends here, and begins where that of the node before it ends.
    key_end: usize,
    /// Of its key. Kept so that the table can grow without reading every key again.
    hash: u32,
    edge: Edge,
}

pub(super) enum Reached {
    First(NodeId),
    Again(NodeId),
}

pub(super) struct Tree {
    nodes: Vec<Node>,
    /// Every node's key, end to end.
    keys: Vec<u32>,
    by_key: HashTable<NodeId>,
}

impl Tree {
    pub fn new(root: &[u32]) -> Self {
        let mut tree = Self {
            nodes: Vec::new(),
            keys: Vec::new(),
            by_key: HashTable::new(),
        };
        let edge = Edge {
            parent: ROOT,
            stride: Stride::step(Action::Wait),
            moves: 0,
        };
        tree.reach(root, edge);
        tree
    }

    pub fn key(&self, id: NodeId) -> &[u32] {
        key_of(&self.nodes, &self.keys, id)
    }

    pub fn moves(&self, id: NodeId) -> u32 {
        self.nodes[id as usize].edge.moves
    }

    /// The memory that the tree needs to go on.
    pub fn bytes(&self) -> usize {
        claim(&self.nodes)
            + claim(&self.keys)
            + claim_table::<NodeId>(self.by_key.len(), self.by_key.capacity())
    }

    /// Stores a position, unless it is known.
    pub fn reach(&mut self, key: &[u32], edge: Edge) -> Reached {
        let hash = FxBuildHasher.hash_one(key) as u32;
        let id = self.nodes.len() as NodeId;
        match self.by_key.entry(
            widen(hash),
            |&other| key_of(&self.nodes, &self.keys, other) == key,
            |&other| widen(self.nodes[other as usize].hash),
        ) {
            Entry::Occupied(known) => return Reached::Again(*known.get()),
            Entry::Vacant(slot) => slot.insert(id),
        };
        self.keys.extend(key);
        let key_end = self.keys.len();
        self.nodes.push(Node {
            key_end,
            hash,
            edge,
        });
        Reached::First(id)
    }

    /// Stores a position, or a shorter way to it. Nothing if it was as near already.
    pub fn relax(&mut self, key: &[u32], edge: Edge) -> Option<NodeId> {
        match self.reach(key, edge) {
            Reached::First(id) => Some(id),
            Reached::Again(id) => {
                let known = &mut self.nodes[id as usize].edge;
                (edge.moves < known.moves).then(|| {
                    *known = edge;
                    id
                })
            }
        }
    }

    /// The strides from the start to a position, and one more.
    pub fn path(&self, id: NodeId, last: Stride) -> Vec<Stride> {
        let edge = |id| (id != ROOT).then(|| self.nodes[id as usize].edge);
        let edges = successors(edge(id), |child| edge(child.parent));
        let mut strides: Vec<_> = edges.map(|edge| edge.stride).collect();
        strides.reverse();
        strides.push(last);
        strides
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
