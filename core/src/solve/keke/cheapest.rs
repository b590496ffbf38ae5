//! An exact search for a plan of fewer moves than the best so far.

use crate::Outcome;
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, Spent};
use crate::solve::problem::Problem;
use crate::solve::queue::Queue;
use crate::solve::stride::{Plan, Survey};
use crate::solve::tree::{Edge, ROOT, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// By the fewest moves that a win can take, as in A*: the quickest way to a proof.
    FromStart,
    /// By the number of strides off the best plan: the quickest way to a short cut.
    NearBest,
}

/// Replaces `best` with each shorter plan found. If it ends within budget, there is no shorter one.
pub fn search<P: Puzzle>(
    problem: &Problem<P>,
    order: Order,
    best: &mut Option<Plan>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let puzzle = problem.puzzle;
    let (mut parent, mut child) = (problem.start.clone(), problem.start.clone());
    let mut survey = Survey::new(puzzle);
    let mut key = Vec::new();
    puzzle.pack(&parent, &mut key);
    let mut tree = Tree::new(&key);
    // With the moves that the position was reached in, so that an outdated entry shows.
    let mut queue = Queue::new();
    queue.push((0, 0), ROOT);
    let mut on_plan = vec![ROOT];

    if let (Order::NearBest, Some(plan)) = (order, &best) {
        let (mut walked, mut parent) = (Plan::default(), ROOT);
        for &stride in &plan.strides[..plan.strides.len() - 1] {
            budget.glance(|| tree.bytes())?;
            walked.extend(problem, &mut survey, &mut child, stride);
            key.clear();
            puzzle.pack(&child, &mut key);
            let moves = walked.moves.len() as u32;
            let Some(id) = tree.relax(
                &key,
                Edge {
                    parent,
                    stride,
                    moves,
                },
            ) else {
                break;
            };
            queue.push((0, moves), id);
            on_plan.push(id);
            parent = id;
        }
    }

    let bound = |best: &Option<Plan>| {
        best.as_ref()
            .map_or(u32::MAX, |plan| plan.moves.len() as u32)
    };
    while let Some(((rank, so_far), id)) = queue.pop() {
        if order == Order::FromStart && rank >= bound(best) {
            break;
        }
        if so_far != tree.moves(id) || so_far + 1 >= bound(best) {
            continue;
        }
        budget.spend(tree.bytes() + queue.bytes())?;
        puzzle.unpack(tree.key(id), &mut parent);
        survey.of(puzzle, &parent);
        for &(stride, length) in &survey.strides {
            let moves = so_far + length;
            if moves >= bound(best) {
                break;
            }
            budget.glance(|| tree.bytes() + queue.bytes())?;
            child.clone_from(&parent);
            match stride.take(problem, &mut child) {
                Outcome::Won => *best = Some(Plan::of(problem, tree.path(id, stride))),
                Outcome::Lost => {}
                Outcome::Playing => {
                    let at_least = puzzle.fewest_moves(&child).map(|more| moves + more);
                    let Some(at_least) = at_least.filter(|&moves| moves < bound(best)) else {
                        continue;
                    };
                    key.clear();
                    puzzle.pack(&child, &mut key);
                    let parent = id;
                    if let Some(id) = tree.relax(
                        &key,
                        Edge {
                            parent,
                            stride,
                            moves,
                        },
                    ) {
                        let rank = match order {
                            Order::FromStart => at_least,
                            Order::NearBest if on_plan.binary_search(&id).is_ok() => 0,
                            Order::NearBest => rank + 1,
                        };
                        queue.push((rank, moves), id);
                    }
                }
            }
        }
    }
    Ok(())
}
