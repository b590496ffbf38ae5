//! Makes a win shorter, by each method in turn until none gains any more.

use super::optimal::{self, Order};
use super::{explore, trim};
use crate::solve::Puzzle;
use crate::solve::budget::Budget;
use crate::solve::macro_move::{Answer, Plan};
use crate::solve::problem::Problem;

/// A long plan more likely has a detour, so one more round may fail for every this many moves.
const MOVES_A_RETRY: usize = 40;
/// Rounds on a very long plan are slow, and seldom gain after this many have failed.
const MOST_RETRIES: usize = 5;

/// `share` is the iterations for each pass.
pub fn shorten<P: Puzzle>(
    problem: &Problem<P>,
    found: Plan,
    share: u64,
    budget: &mut Budget,
) -> Answer {
    let trimmed = budget.capped(share, |budget| trim::trim(problem, found, budget));
    let mut plan = match budget.capped(share, |budget| prove(problem, trimmed, budget)) {
        Answer::Won(plan) => plan,
        proved => return proved,
    };
    let mut failures = 0;
    for round in 1.. {
        let length = plan.length(problem);
        let fresh = |budget: &mut Budget| explore::search(problem, round, Some(&plan), budget);
        if let Ok(Some(shorter)) = budget.capped(2 * share, fresh) {
            plan = shorter;
        }
        let mut best = Some(plan);
        let _ = budget.capped(share, |budget| {
            optimal::search(problem, Order::NearBest, &mut best, budget)
        });
        plan = best.expect("a plan is only ever replaced");
        plan = budget.capped(share, |budget| trim::trim(problem, plan, budget));
        failures += usize::from(plan.length(problem) == length);
        if failures > (length as usize / MOVES_A_RETRY).min(MOST_RETRIES) {
            break;
        }
    }
    Answer::Won(plan)
}

/// Shortens a plan in the game's own way, if it has one.
pub fn in_own_way<P: Puzzle>(problem: &Problem<P>, plan: Plan, budget: &mut Budget) -> Plan {
    let macros =
        (problem.puzzle).own_shortening(&problem.start, &plan.moves, problem.search, budget);
    let shorter = macros.and_then(|macros| Plan::if_winning(problem, macros));
    (shorter.filter(|it| it.length(problem) < plan.length(problem))).unwrap_or(plan)
}

/// Looks for a shorter plan until it is certain that there is none.
pub fn prove<P: Puzzle>(problem: &Problem<P>, plan: Plan, budget: &mut Budget) -> Answer {
    let mut best = Some(plan);
    let end = optimal::search(problem, Order::FromStart, &mut best, budget);
    let plan = best.expect("a plan is only ever replaced");
    match end {
        Ok(()) => Answer::Shortest(plan),
        Err(_) => Answer::Won(plan),
    }
}
