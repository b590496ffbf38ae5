//! Makes a win shorter, by each method in turn until none gains any more.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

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
/// A pass with a smaller share would not get through the vicinity of even a few macro moves.
const VICINITY_FROM: u64 = 2_000;
/// About what it takes to search the vicinity of one macro move.
const ITERATIONS_A_MACRO: u64 = 1_500;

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
        // A search from scratch can find quite another win, and one along the plan a short cut in it.
        let is_guided = (round % 2 == 0) == problem.search.guide.is_empty();
        let guide = if is_guided { &plan.moves[..] } else { &[] };
        let fresh =
            |budget: &mut Budget| explore::search(problem, round, guide, Some(length - 1), budget);
        if let Ok(Some(shorter)) = budget.capped(share.saturating_mul(2), fresh) {
            plan = shorter;
        }
        let (order, iterations) = near(problem, &plan, round, share);
        let mut best = Some(plan);
        let _ = budget.capped(iterations, |budget| {
            optimal::search(problem, order, &mut best, budget)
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

/// How to search near a plan, and for how long. With time to spare, it is round a random part of it.
fn near<P: Puzzle>(problem: &Problem<P>, plan: &Plan, round: u64, share: u64) -> (Order, u64) {
    if share < VICINITY_FROM {
        return (Order::NearBest, share);
    }
    let iterations = share.saturating_mul(2);
    let count = (iterations / ITERATIONS_A_MACRO).min(plan.macros.len() as u64) as usize;
    let mut rng = SmallRng::seed_from_u64(problem.search.seed ^ share ^ round << 32);
    let first = rng.random_range(0..=plan.macros.len() - count);
    (Order::Vicinity { first, count }, iterations)
}

/// Shortens a plan in the game's own way, if it has one.
pub fn in_own_way<P: Puzzle>(problem: &Problem<P>, plan: Plan, budget: &mut Budget) -> Plan {
    let macros =
        (problem.puzzle).own_shortening(&problem.start, &plan.moves, problem.search, budget);
    let shorter = macros.and_then(|macros| Plan::if_winning(problem, macros));
    (shorter.filter(|it| it.length(problem) < plan.length(problem))).unwrap_or(plan)
}

/// Goes on to a plan that is proved shortest. If the proof does not fit in memory, the rest of a
/// bounded budget goes on shortening.
pub fn perfect<P: Puzzle>(problem: &Problem<P>, plan: Plan, budget: &mut Budget) -> Answer {
    let mut answer = prove(problem, plan, budget);
    let mut share = budget.iterations() / 8 + 1;
    loop {
        match answer {
            Answer::Won(plan) if budget.is_bounded() && budget.spend(0).is_ok() => {
                let plan = budget.capped(share, |budget| in_own_way(problem, plan, budget));
                answer = shorten(problem, plan, share, budget);
            }
            _ => return answer,
        }
        share = share.saturating_add(share / 2);
    }
}

/// Looks for a shorter plan until it is certain that there is none.
fn prove<P: Puzzle>(problem: &Problem<P>, plan: Plan, budget: &mut Budget) -> Answer {
    let mut best = Some(plan);
    let end = optimal::search(problem, Order::FromStart, &mut best, budget);
    let plan = best.expect("a plan is only ever replaced");
    match end {
        Ok(()) => Answer::Shortest(plan),
        Err(_) => Answer::Won(plan),
    }
}
