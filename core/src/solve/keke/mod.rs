//! Keke's solver: a novelty search finds some win (`explore`), perhaps along a known one (`guide`).
//! That is then shortened (`shorten`) and, if the budget allows, proved shortest by A* (`optimal`).

mod explore;
mod guide;
mod novelty;
mod optimal;
mod shorten;
mod trim;
mod vicinity;

use std::ops::ControlFlow;

use self::optimal::Order;
pub(super) use self::shorten::perfect;
use super::budget::{Budget, OutOf};
use super::macro_move::{Answer, MacroMove, Plan};
use super::problem::Problem;
use super::{Finding, Puzzle};

/// The iterations for each shortening pass, on top of an eighth of those that the win took.
const SHORTENING: u64 = 600;

pub(super) fn search<P: Puzzle>(
    problem: &Problem<P>,
    budget: &mut Budget,
) -> Result<Answer, OutOf> {
    if let Some(plan) = Plan::retold(problem, &problem.search.guide) {
        let plan = budget.capped(budget.left() / 4, |it| {
            shorten::in_own_way(problem, plan, it)
        });
        return Ok(shorten::shorten(problem, plan, budget.left() / 6, budget));
    }
    let explored = match P::OWN_SEARCH_AFTER {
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
    let share = SHORTENING + budget.iterations().min(P::RESTART_UNIT) / 8;
    Ok(shorten::shorten(problem, found, share, budget))
}

/// A single run of the novelty search or, if `exact`, of A*, with no shortening.
pub(super) fn probe<P: Puzzle>(
    problem: &Problem<P>,
    exact: bool,
    budget: &mut Budget,
) -> Result<Option<Plan>, OutOf> {
    if !exact {
        return explore::search(problem, 0, &[], None, budget);
    }
    let mut best = None;
    let end = optimal::search(problem, Order::FromStart, &mut best, budget);
    best.map_or(end.map(|()| None), |plan| Ok(Some(plan)))
}

/// How a run of the novelty search ended.
enum Run {
    /// With a win, or with no positions left.
    Ended(Option<Plan>),
    CutShort,
    /// Its memory filled up, and another run would not help or might never end.
    Last,
}

fn explore_for<P: Puzzle>(
    problem: &Problem<P>,
    run: u64,
    iterations: u64,
    budget: &mut Budget,
) -> Result<Run, OutOf> {
    let before = budget.iterations();
    let end = match budget.capped(iterations, |it| {
        explore::search(problem, run, &problem.search.guide, None, it)
    }) {
        Ok(explored) => return Ok(Run::Ended(explored)),
        Err(OutOf::Memory) if budget.iterations() == before || !budget.is_bounded() => Run::Last,
        Err(_) => Run::CutShort,
    };
    budget.spend(0)?;
    Ok(end)
}

/// Runs the novelty search and the game's own in turn. It breaks if the latter settles the level.
fn take_turns<P: Puzzle>(
    problem: &Problem<P>,
    head_start: u64,
    budget: &mut Budget,
) -> Result<ControlFlow<Answer, Option<Plan>>, OutOf> {
    let (mut run, mut iterations) = (0, head_start);
    if !problem.search.guide.is_empty() {
        // A guided search is one of many short ones, and each method is to get part of it.
        iterations = budget.left() / 4;
    }
    let explored = loop {
        let is_last = match explore_for(problem, run, iterations, budget)? {
            Run::Ended(explored) => break explored,
            Run::CutShort => false,
            Run::Last => true,
        };
        match (problem.puzzle).own_search(&problem.start, problem.search, budget)? {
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
        match explore_for(problem, run, iterations, budget)? {
            Run::Ended(explored) => return Ok(explored),
            Run::CutShort => {}
            Run::Last => break,
        }
    }
    Err(OutOf::Memory)
}
