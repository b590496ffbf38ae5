//! The search tree of FESS, whose waiting moves are kept by their place in the feature space.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::BuildHasher;
use std::iter::successors;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::cells::Cells;
use super::maze::Position;
use crate::solve::{Cell, table_bytes, vec_bytes};

pub type NodeId = u32;

/// A cell of the feature space, called so to tell it from one of the grid. A lower one is nearer
/// to a win.
pub type Niche = [u16; 4];

/// Packs measures into one number that compares as they do in order, for a quick heap. Each comes
/// with the bits that it gets, and is cut down to fit.
pub fn rank<const M: usize>(measures: [(u16, u32); M]) -> u64 {
    let append =
        |rank: u64, (value, bits): (u16, u32)| rank << bits | u64::from(value).min((1 << bits) - 1);
    measures.into_iter().fold(0, append)
}

/// A macro move that waits to be made. Moves compare by which is to be made first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    /// The sum over the moves from the start to this one. A move that an advisor chose adds nothing.
    pub weight: u16,
    /// Orders moves of equal weight.
    pub rank: u64,
    pub parent: NodeId,
    pub from: Cell,
    /// `None` if the box leaves the board.
    pub to: Option<Cell>,
    pub player: Cell,
}

impl Move {
    pub fn applied_to<const N: usize>(&self, boxes: Cells<N>) -> Position<N> {
        let others = boxes.without(self.from);
        Position {
            boxes: self.to.map_or(others, |to| others.with(to)),
            player: self.player,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Node<const N: usize> {
    pub position: Position<N>,
    pub parent: Option<NodeId>,
    /// Where its moves wait.
    pub niche: Niche,
}

#[derive(Default)]
pub struct Tree<const N: usize> {
    nodes: Vec<Node<N>>,
    by_position: HashTable<NodeId>,
    waiting: BTreeMap<Niche, BinaryHeap<Reverse<Move>>>,
    /// How many moves the heaps have room for.
    capacity: usize,
    /// The most that one of them has had room for.
    largest: usize,
    /// The niche whose turn it was last.
    turn: Niche,
}

impl<const N: usize> Tree<N> {
    pub fn bytes(&self) -> usize {
        // While a heap grows, it is there twice.
        (self.capacity + 2 * self.largest) * size_of::<Move>()
            + vec_bytes(&self.nodes)
            + table_bytes::<NodeId>(self.by_position.len(), self.by_position.capacity())
    }

    pub fn set_niche(&mut self, id: NodeId, niche: Niche) {
        self.nodes[id as usize].niche = niche;
    }

    pub fn node(&self, id: NodeId) -> &Node<N> {
        &self.nodes[id as usize]
    }

    pub fn find(&self, position: &Position<N>) -> Option<NodeId> {
        let is_it = |&id: &NodeId| self.node(id).position == *position;
        (self
            .by_position
            .find(FxBuildHasher.hash_one(position), is_it))
        .copied()
    }

    /// Adds a position, which must be new.
    pub fn add(&mut self, node: Node<N>) -> NodeId {
        let id = self.nodes.len() as NodeId;
        self.nodes.push(node);
        let hash = |&id: &NodeId| FxBuildHasher.hash_one(self.nodes[id as usize].position);
        self.by_position.insert_unique(hash(&id), id, hash);
        id
    }

    /// The positions from a node back to the start.
    pub fn path(&self, id: NodeId) -> impl Iterator<Item = Position<N>> {
        successors(Some(id), |&id| self.node(id).parent).map(|id| self.node(id).position)
    }

    pub fn offer(&mut self, niche: Niche, moves: impl ExactSizeIterator<Item = Move>) {
        let heap = self.waiting.entry(niche).or_default();
        let before = heap.capacity();
        if heap.len() + moves.len() > before {
            // The heaps are most of the memory, so they grow by less than the usual doubling.
            heap.reserve_exact(moves.len() + heap.len() / 4);
        }
        heap.extend(moves.map(Reverse));
        self.capacity += heap.capacity() - before;
        self.largest = self.largest.max(heap.capacity());
    }

    /// The first move of the niche whose turn it is, with the new position that it leads to.
    pub fn take(&mut self) -> Option<(Move, Position<N>)> {
        loop {
            let niche = self.next_niche()?;
            let heap = self.waiting.get_mut(&niche)?;
            let Some(Reverse(next)) = heap.pop() else {
                self.capacity -= heap.capacity();
                self.waiting.remove(&niche);
                continue;
            };
            let position = next.applied_to(self.node(next.parent).position.boxes);
            if self.find(&position).is_none() {
                return Some((next, position));
            }
        }
    }

    /// Gives the turn to the next niche that is nearer to a win, and after the nearest to the farthest.
    pub fn pass_turn(&mut self) {
        self.turn = self.next_niche().unwrap_or_default();
    }

    fn next_niche(&self) -> Option<Niche> {
        let nearer = self.waiting.range(..self.turn).next_back();
        Some(*nearer.or(self.waiting.last_key_value())?.0)
    }
}
