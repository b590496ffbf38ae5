//! The open list: a priority queue of positions to expand.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::buffer_bytes;
use super::table::NodeId;

/// Lowest rank first, and of equals the one found first.
pub(super) struct Queue<Rank>(BinaryHeap<Reverse<(Rank, NodeId)>>);

impl<Rank: Ord> Queue<Rank> {
    pub fn new() -> Self {
        Self(BinaryHeap::new())
    }

    pub fn push(&mut self, rank: Rank, id: NodeId) {
        self.0.push(Reverse((rank, id)));
    }

    pub fn pop(&mut self) -> Option<(Rank, NodeId)> {
        self.0.pop().map(|Reverse(next)| next)
    }

    pub fn bytes(&self) -> usize {
        buffer_bytes::<(Rank, NodeId)>(self.0.len(), self.0.capacity())
    }
}
