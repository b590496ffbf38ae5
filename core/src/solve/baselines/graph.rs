//! The three searches that differ only in which position they expand next.

use std::cmp::Reverse;

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;

use crate::Outcome;
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, OutOf};
use crate::solve::macro_move::{Answer, MacroMove, Plan};
use crate::solve::problem::Problem;
use crate::solve::queue::Queue;
use crate::solve::table::{Edge, NodeId, ROOT, TranspositionTable};

pub fn breadth_first<P: Puzzle>(
    problem: &Problem<P>,
    budget: &mut Budget,
) -> Result<Answer, OutOf> {
    Ok(match search(problem, budget, |_, _| ())? {
        Answer::Won(plan) => Answer::Shortest(plan),
        other => other,
    })
}

pub fn depth_first<P: Puzzle>(problem: &Problem<P>, budget: &mut Budget) -> Result<Answer, OutOf> {
    search(problem, budget, |id, _| Reverse(id))
}

pub fn best_first<P: Puzzle>(problem: &Problem<P>, budget: &mut Budget) -> Result<Answer, OutOf> {
    // The bits of floats that are not negative sort as the floats do.
    search(problem, budget, |_, state| {
        problem.puzzle.heuristic(state).to_bits()
    })
}

fn search<P: Puzzle, Rank: Ord>(
    problem: &Problem<P>,
    budget: &mut Budget,
    rank: impl Fn(NodeId, &P::State) -> Rank,
) -> Result<Answer, OutOf> {
    let puzzle = problem.puzzle;
    let mut actions = P::ACTIONS.to_vec();
    actions.shuffle(&mut SmallRng::seed_from_u64(problem.search.seed));
    let (mut state, mut child) = (problem.start.clone(), problem.start.clone());
    let mut key = Vec::new();
    let mut table = TranspositionTable::new(problem);
    let mut queue = Queue::new();
    queue.push(rank(ROOT, &state), ROOT);

    while let Some((_, parent)) = queue.pop() {
        budget.spend(table.bytes() + queue.bytes())?;
        puzzle.unpack(table.key(parent), &mut state);
        let moves = table.moves(parent) + 1;
        for mv in actions.iter().copied().map(MacroMove::single) {
            child.clone_from(&state);
            match problem.step(&mut child, mv.action) {
                Outcome::Won => {
                    return Ok(Answer::Won(Plan::of(problem, table.path(parent, mv))));
                }
                Outcome::Lost => continue,
                Outcome::Playing => {}
            }
            puzzle.pack(&child, &mut key);
            if let Ok(id) = table.reach(&key, Edge::new(parent, mv, moves)) {
                queue.push(rank(id, &child), id);
            }
        }
    }
    Ok(Answer::Exhausted)
}
