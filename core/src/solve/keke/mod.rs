//! Keke's solver: a novelty search finds some win (`explore`), which is then shortened (`trim`)
//! and, if the budget allows, proved shortest by A* (`optimal`).

mod explore;
mod novelty;
mod optimal;
mod trim;

use std::ops::ControlFlow;

use self::optimal::Order;
use super::budget::{Budget, OutOf};
use super::macro_move::{Answer, MacroMove, Plan};
use super::problem::Problem;
use super::{Finding, Puzzle};

/// The iterations for each shortening pass, on top of an eighth of those that the win took.
const SHORTENING: u64 = 600;
/// A long plan more likely has a detour, so one more round may fail for every this many moves.
const MOVES_A_RETRY: usize = 40;
/// Rounds on a very long plan are slow, and seldom gain after this many have failed.
const MOST_RETRIES: usize = 5;

pub(super) fn search<P: Puzzle>(
    problem: &Problem<P>,
    budget: &mut Budget,
) -> Result<Answer, OutOf> {
    let explored = match P::OWN_SEARCH_AFTER.filter(|_| problem.intended.is_none()) {
        Some(head_start) => match take_turns(problem, head_start, budget)? {
            ControlFlow::Continue(explored) => explored,
            ControlFlow::Break(answer) => return Ok(answer),
        },
        None => explore_with_restarts(problem, budget)?,
    };
    let found = match explored {
        Some(plan) => plan,
        // The novelty search merges similar positions, so running out of them is no proof.
        None => {
            let mut best = None;
            optimal::search(problem, Order::FromStart, &mut best, budget)?;
            match best {
                Some(plan) => plan,
                None => return Ok(Answer::Exhausted),
            }
        }
    };
    let answer = shorten(problem, found, budget);
    match &answer {
        Answer::Won(plan) | Answer::Shortest(plan) if is_padded_intended(problem, plan, budget) => {
            Err(OutOf::Effort)
        }
        _ => Ok(answer),
    }
}

/// A single run of the novelty search or, if `exact`, of A*, with no shortening.
pub(super) fn probe<P: Puzzle>(
    problem: &Problem<P>,
    exact: bool,
    budget: &mut Budget,
) -> Result<Option<Plan>, OutOf> {
    if !exact {
        return explore::search(problem, 0, None, budget);
    }
    let mut best = None;
    let end = optimal::search(problem, Order::FromStart, &mut best, budget);
    best.map_or(end.map(|()| None), |plan| Ok(Some(plan)))
}

/// Runs the novelty search and the game's own in turn. It breaks if the latter settles the level.
fn take_turns<P: Puzzle>(
    problem: &Problem<P>,
    head_start: u64,
    budget: &mut Budget,
) -> Result<ControlFlow<Answer, Option<Plan>>, OutOf> {
    let (mut run, mut iterations) = (0, head_start);
    let explored = loop {
        let before = budget.iterations();
        let end = budget.capped(iterations, |it| explore::search(problem, run, None, it));
        let is_last = match end {
            Ok(explored) => break explored,
            Err(OutOf::Memory) => budget.iterations() == before || !budget.is_bounded(),
            Err(OutOf::Effort) => false,
        };
        budget.spend(0)?;
        match (problem.puzzle).own_search(&problem.start, problem.seed, budget)? {
            Finding::Won(steps) => {
                let macros = steps
                    .into_iter()
                    .map(|(from, way)| MacroMove::new(from, way));
                break Some(Plan::of(problem, macros.collect()));
            }
            Finding::Unsolvable => return Ok(ControlFlow::Break(Answer::Exhausted)),
            Finding::Undecided if is_last => return Err(OutOf::Memory),
            Finding::Undecided => (run, iterations) = (run + 1, iterations.saturating_mul(2)),
            Finding::Unsuited => break explore_with_restarts(problem, budget)?,
        }
    };
    Ok(ControlFlow::Continue(explored))
}

/// A run that starts badly seldom recovers, so the search restarts with new random choices. Run
/// lengths follow the Luby sequence, 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman, 1993).
fn explore_with_restarts<P: Puzzle>(
    problem: &Problem<P>,
    budget: &mut Budget,
) -> Result<Option<Plan>, OutOf> {
    let runs = (1_u64..)
        .flat_map(|block| (0..=block.trailing_zeros()).map(|doubled| P::RESTART_UNIT << doubled));
    for (iterations, run) in runs.zip(0..) {
        let before = budget.iterations();
        match budget.capped(iterations, |budget| {
            explore::search(problem, run, None, budget)
        }) {
            Err(OutOf::Memory) if budget.iterations() == before || !budget.is_bounded() => break,
            Err(_) => budget.spend(0)?,
            end => return end,
        }
    }
    Err(OutOf::Memory)
}

fn shorten<P: Puzzle>(problem: &Problem<P>, found: Plan, budget: &mut Budget) -> Answer {
    let share = SHORTENING + budget.iterations().min(P::RESTART_UNIT) / 8;
    let trimmed = budget.capped(share, |budget| trim::trim(problem, found, budget));
    let mut plan = match budget.capped(share, |budget| prove(problem, trimmed, budget)) {
        Answer::Won(plan) => plan,
        proved => return proved,
    };
    let mut failures = 0;
    for round in 1.. {
        let length = plan.moves.len();
        let fresh =
            |budget: &mut Budget| explore::search(problem, round, Some(length as u32 - 1), budget);
        if let Ok(Some(shorter)) = budget.capped(2 * share, fresh) {
            plan = shorter;
        }
        let mut best = Some(plan);
        let _ = budget.capped(share, |budget| {
            optimal::search(problem, Order::NearBest, &mut best, budget)
        });
        plan = best.expect("a plan is only ever replaced");
        plan = budget.capped(share, |budget| trim::trim(problem, plan, budget));
        failures += usize::from(plan.moves.len() == length);
        if failures > (length / MOVES_A_RETRY).min(MOST_RETRIES) {
            break;
        }
    }
    Answer::Won(plan)
}

/// Looks for a shorter plan until it is certain that there is none.
pub(super) fn prove<P: Puzzle>(problem: &Problem<P>, plan: Plan, budget: &mut Budget) -> Answer {
    let mut best = Some(plan);
    let end = optimal::search(problem, Order::FromStart, &mut best, budget);
    let plan = best.expect("a plan is only ever replaced");
    match end {
        Ok(()) => Answer::Shortest(plan),
        Err(_) => Answer::Won(plan),
    }
}

/// Whether a win is just the intended one with needless macro moves added.
fn is_padded_intended<P: Puzzle>(problem: &Problem<P>, plan: &Plan, budget: &mut Budget) -> bool {
    let Some(intended) = &problem.intended else {
        return false;
    };
    let any_win = Problem {
        start: problem.start.clone(),
        intended: None,
        ..*problem
    };
    let mut state = problem.start.clone();
    for action in trim::trim(&any_win, plan.clone(), budget).moves {
        any_win.step(&mut state, action);
    }
    !problem.puzzle.wins_otherwise(&state, intended)
}
