//! The three searches that differ only in which position they expand next.

use std::cmp::Reverse;

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;

use crate::Outcome;
use crate::solve::budget::{Budget, Spent};
use crate::solve::problem::Problem;
use crate::solve::queue::Queue;
use crate::solve::stride::{Plan, Stride};
use crate::solve::tree::{Edge, NodeId, ROOT, Reached, Tree};
use crate::solve::{Answer, Puzzle};

pub fn breadth_first<P: Puzzle>(
    problem: &Problem<P>,
    budget: &mut Budget,
) -> Result<Answer, Spent> {
    Ok(match search(problem, budget, |_, _| ())? {
        Answer::Won(plan) => Answer::Shortest(plan),
        other => other,
    })
}

pub fn depth_first<P: Puzzle>(problem: &Problem<P>, budget: &mut Budget) -> Result<Answer, Spent> {
    search(problem, budget, |id, _| Reverse(id))
}

pub fn best_first<P: Puzzle>(problem: &Problem<P>, budget: &mut Budget) -> Result<Answer, Spent> {
    // The bits of floats that are not negative sort as the floats do.
    search(problem, budget, |_, state| {
        problem.puzzle.remoteness(state).to_bits()
    })
}

fn search<P: Puzzle, Rank: Ord>(
    problem: &Problem<P>,
    budget: &mut Budget,
    rank: impl Fn(NodeId, &P::State) -> Rank,
) -> Result<Answer, Spent> {
    let puzzle = problem.puzzle;
    let mut actions = P::ACTIONS.to_vec();
    actions.shuffle(&mut SmallRng::seed_from_u64(problem.seed));
    let (mut state, mut child) = (problem.start.clone(), problem.start.clone());
    let mut key = Vec::new();
    puzzle.pack(&state, &mut key);
    let mut tree = Tree::new(&key);
    let mut queue = Queue::new();
    queue.push(rank(ROOT, &state), ROOT);

    while let Some((_, parent)) = queue.pop() {
        budget.spend(tree.bytes() + queue.bytes())?;
        puzzle.unpack(tree.key(parent), &mut state);
        let moves = tree.moves(parent) + 1;
        for stride in actions.iter().copied().map(Stride::step) {
            child.clone_from(&state);
            match problem.step(&mut child, stride.action) {
                Outcome::Won => {
                    return Ok(Answer::Won(Plan::of(problem, tree.path(parent, stride))));
                }
                Outcome::Lost => continue,
                Outcome::Playing => {}
            }
            key.clear();
            puzzle.pack(&child, &mut key);
            if let Reached::First(id) = tree.reach(
                &key,
                Edge {
                    parent,
                    stride,
                    moves,
                },
            ) {
                queue.push(rank(id, &child), id);
            }
        }
    }
    Ok(Answer::Exhausted)
}
