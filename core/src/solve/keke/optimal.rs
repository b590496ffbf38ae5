//! Branch and bound: a complete search for a plan of fewer moves than the best so far.

use super::vicinity::Vicinity;
use crate::Outcome;
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, OutOf};
use crate::solve::macro_move::{MoveGenerator, Plan};
use crate::solve::problem::Problem;
use crate::solve::queue::Queue;
use crate::solve::table::{Edge, ROOT, TranspositionTable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// By the fewest moves that a win can take, as in A*: the quickest way to a proof.
    FromStart,
    /// By the number of macro moves off the best plan: the quickest way to a short cut.
    NearBest,
    /// The same, but the whole vicinity of so many of the plan's macro moves counts as one move off.
    Vicinity { first: usize, count: usize },
}

/// Replaces `best` with each shorter plan found. If it ends within budget, there is no shorter one.
pub fn search<P: Puzzle>(
    problem: &Problem<P>,
    order: Order,
    best: &mut Option<Plan>,
    budget: &mut Budget,
) -> Result<(), OutOf> {
    let puzzle = problem.puzzle;
    let (mut parent, mut child) = (problem.start.clone(), problem.start.clone());
    let mut movegen = MoveGenerator::new(puzzle);
    let mut key = Vec::new();
    let mut table = TranspositionTable::new(problem);
    // Each entry holds its path's length, so that entries outdated by a shorter path are skipped.
    let mut queue = Queue::new();
    queue.push((0, 0), ROOT);
    let mut on_plan = vec![ROOT];
    let mut vicinity = Vicinity::default();

    if let Some(plan) = best.as_ref().filter(|_| order != Order::FromStart) {
        let (mut walked, mut parent) = (Plan::default(), ROOT);
        for &mv in &plan.macros[..plan.macros.len() - 1] {
            budget.check(|| table.bytes())?;
            walked.extend(problem, &mut movegen, &mut child, mv);
            puzzle.pack(&child, &mut key);
            if let Order::Vicinity { first, count } = order
                && (first..first + count).contains(&(on_plan.len() - 1))
            {
                vicinity.add(puzzle, &child, &key);
            }
            let moves = walked.length(problem);
            let Some(id) = table.relax(&key, Edge::new(parent, mv, moves)) else {
                break;
            };
            queue.push((0, moves), id);
            on_plan.push(id);
            parent = id;
        }
    }

    let bound = |best: &Option<Plan>| best.as_ref().map_or(u32::MAX, |plan| plan.length(problem));
    while let Some(((rank, so_far), id)) = queue.pop() {
        if order == Order::FromStart && rank >= bound(best) {
            break;
        }
        if so_far != table.moves(id) || so_far + 1 >= bound(best) {
            continue;
        }
        budget.spend(table.bytes() + queue.bytes() + vicinity.bytes())?;
        puzzle.unpack(table.key(id), &mut parent);
        movegen.generate(puzzle, &parent);
        for &(mv, length) in &movegen.macros {
            let moves = so_far + problem.cost(length);
            if moves >= bound(best) {
                break;
            }
            budget.check(|| table.bytes() + queue.bytes())?;
            child.clone_from(&parent);
            match mv.take(problem, &mut child) {
                Outcome::Won => *best = Some(Plan::of(problem, table.path(id, mv))),
                Outcome::Lost => {}
                Outcome::Playing => {
                    let at_least = puzzle.lower_bound(&child).map(|more| moves + more);
                    let Some(at_least) = at_least.filter(|&moves| moves < bound(best)) else {
                        continue;
                    };
                    puzzle.pack(&child, &mut key);
                    if let Some(id) = table.relax(&key, Edge::new(id, mv, moves)) {
                        let rank = match order {
                            Order::FromStart => at_least,
                            _ if on_plan.binary_search(&id).is_ok() => 0,
                            _ if vicinity.has(puzzle, &child, &key) => 1,
                            Order::Vicinity { .. } => rank.max(1) + 1,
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
