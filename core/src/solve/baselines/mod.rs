//! The agents of the Keke AI Competition and of the paper that compares solvers on it. They take
//! one action at a time. Where the paper gives no number, the constants here are our choice.

mod graph;
mod mcts;
mod rhea;
mod rollout;

pub(super) use graph::{best_first, breadth_first, depth_first};
pub(super) use mcts::mcts;
pub(super) use rhea::rhea;
pub(super) use rollout::random;
