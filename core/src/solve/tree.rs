//! The positions that a search has reached, each stored once, and the moves between them.

use std::hash::BuildHasher;
use std::iter::successors;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rustc_hash::FxBuildHasher;

use super::Puzzle;
use super::budget::claim;
use crate::{Action, Moves, Outcome};

/// Positions are numbered as they are found.
pub(super) type NodeId = u32;

pub(super) const ROOT: NodeId = 0;

struct Node {
    /// Its key ends here, and begins where that of the node before it ends.
    key_end: usize,
    parent: NodeId,
    depth: u32,
    /// Of its key. Kept so that the table can grow without reading every key again.
    hash: u32,
    /// What led here from the parent.
    action: Action,
    expanded: bool,
}

/// A position seen for the first time.
pub(super) struct Found<'a, State> {
    pub id: NodeId,
    pub depth: u32,
    pub state: &'a State,
    pub key: &'a [u32],
}

pub(super) struct Tree<'a, P: Puzzle> {
    puzzle: &'a P,
    actions: Vec<Action>,
    nodes: Vec<Node>,
    /// Every node's key, end to end.
    keys: Vec<u32>,
    by_key: HashTable<NodeId>,
    // Reused by every expansion.
    parent: P::State,
    child: P::State,
    key: Vec<u32>,
}

impl<'a, P: Puzzle> Tree<'a, P> {
    pub fn new(puzzle: &'a P, seed: u64) -> Self {
        let mut tree = Self {
            puzzle,
            actions: P::ACTIONS.into(),
            nodes: Vec::new(),
            keys: Vec::new(),
            by_key: HashTable::new(),
            parent: puzzle.start(),
            child: puzzle.start(),
            key: Vec::new(),
        };
        tree.actions.shuffle(&mut StdRng::seed_from_u64(seed));
        tree.insert_child(ROOT, Action::Wait, 0);
        tree
    }

    pub fn len(&self) -> NodeId {
        self.nodes.len() as NodeId
    }

    pub fn depth(&self, id: NodeId) -> u32 {
        self.nodes[id as usize].depth
    }

    pub fn is_expanded(&self, id: NodeId) -> bool {
        self.nodes[id as usize].expanded
    }

    /// The memory that the tree needs to go on.
    pub fn bytes(&self) -> usize {
        // A table has a control byte for each slot, and leaves an eighth of its slots free.
        let slot_bytes = size_of::<NodeId>() + 2;
        claim(self.nodes.len(), self.nodes.capacity(), size_of::<Node>())
            + claim(self.keys.len(), self.keys.capacity(), size_of::<u32>())
            + claim(self.by_key.len(), self.by_key.capacity(), slot_bytes)
    }

    /// Tries each action from a position, and shows `visit` the new positions still in play.
    /// Stops at an action that wins, with the whole solution.
    pub fn expand(&mut self, id: NodeId, mut visit: impl FnMut(Found<P::State>)) -> Option<Moves> {
        self.nodes[id as usize].expanded = true;
        let depth = self.depth(id) + 1;
        let key = key_of(&self.nodes, &self.keys, id);
        self.puzzle.unpack(key, &mut self.parent);
        for index in 0..self.actions.len() {
            let action = self.actions[index];
            self.child.clone_from(&self.parent);
            match self.puzzle.step(&mut self.child, action) {
                Outcome::Won => return Some(self.path(id, action)),
                Outcome::Lost => {}
                Outcome::Playing => {
                    if let Some(id) = self.insert_child(id, action, depth) {
                        let (state, key) = (&self.child, &self.key);
                        visit(Found {
                            id,
                            depth,
                            state,
                            key,
                        });
                    }
                }
            }
        }
        None
    }

    /// Stores `self.child`, unless it is known.
    fn insert_child(&mut self, parent: NodeId, action: Action, depth: u32) -> Option<NodeId> {
        self.key.clear();
        self.puzzle.pack(&self.child, &mut self.key);
        let hash = FxBuildHasher.hash_one(&self.key) as u32;
        let id = self.len();
        let Entry::Vacant(slot) = self.by_key.entry(
            widen(hash),
            |&other| key_of(&self.nodes, &self.keys, other) == self.key,
            |&other| widen(self.nodes[other as usize].hash),
        ) else {
            return None;
        };
        slot.insert(id);
        self.keys.extend(&self.key);
        self.nodes.push(Node {
            key_end: self.keys.len(),
            parent,
            depth,
            hash,
            action,
            expanded: false,
        });
        Some(id)
    }

    fn path(&self, id: NodeId, last: Action) -> Moves {
        let node = |id| (id != ROOT).then(|| &self.nodes[id as usize]);
        let ancestors = successors(node(id), |child| node(child.parent));
        let backwards: Vec<_> = ancestors.map(|node| node.action).collect();
        backwards.into_iter().rev().chain([last]).collect()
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
