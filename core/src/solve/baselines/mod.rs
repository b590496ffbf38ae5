//! Baseline agents, from the Keke AI Competition and Lin and Zeng's "Efficient Solver for Dynamic
//! Puzzle Games". They take one action at a time. Constants that the papers leave open are our
//! choice.

mod graph;
mod mcts;
mod rhea;
mod rollout;

pub(super) use graph::{best_first, breadth_first, depth_first};
pub(super) use mcts::mcts;
pub(super) use rhea::rhea;
pub(super) use rollout::random;
