//! Breadth-first search, whose first solution is a shortest one.

use super::budget::Budget;
use super::tree::{ROOT, Tree};
use super::{End, Puzzle, Search};

/// Looks for a solution of at most `max_moves`.
pub(super) fn search(
    puzzle: &impl Puzzle,
    search: &Search,
    max_moves: usize,
    budget: &mut Budget,
) -> End {
    let mut tree = Tree::new(puzzle, search.seed);
    // Nodes are numbered as they are found, so the tree is its own queue.
    let mut next = ROOT;
    while next < tree.len() && (tree.depth(next) as usize) < max_moves {
        if !budget.spend(tree.bytes()) {
            return End::OverBudget;
        }
        if let Some(solution) = tree.expand(next, |_| {}) {
            return End::Won(solution);
        }
        next += 1;
    }
    End::Exhausted
}
