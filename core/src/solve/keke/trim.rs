//! Shortening a plan by leaving strides out.

use crate::Outcome;
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, Spent};
use crate::solve::problem::Problem;
use crate::solve::stride::{Plan, Survey};

/// The longest run of strides that is tried.
const MAX_RUN: usize = 8;

pub fn trim<P: Puzzle>(problem: &Problem<P>, mut plan: Plan, budget: &mut Budget) -> Plan {
    // Whatever was gained before the budget ran out is kept.
    while drop_runs(problem, &mut plan, budget) == Ok(true) {}
    plan
}

/// One pass along the plan. Later strides that depended on a dropped one go with it.
fn drop_runs<P: Puzzle>(
    problem: &Problem<P>,
    plan: &mut Plan,
    budget: &mut Budget,
) -> Result<bool, Spent> {
    let mut survey = Survey::new(problem.puzzle);
    let (mut kept, mut state) = (Plan::default(), problem.start.clone());
    let mut shortened = false;
    'plan: while let Some(&next) = plan.strides.get(kept.strides.len()) {
        let done = kept.strides.len();
        for resume in (done + 1..plan.strides.len()).take(MAX_RUN) {
            budget.spend(0)?;
            let (mut trial, mut at) = (kept.clone(), state.clone());
            let mut outcome = Outcome::Playing;
            for &stride in &plan.strides[resume..] {
                budget.glance(|| 0)?;
                outcome = (trial.extend(problem, &mut survey, &mut at, stride)).unwrap_or(outcome);
                if outcome != Outcome::Playing || trial.moves.len() >= plan.moves.len() {
                    break;
                }
            }
            if outcome == Outcome::Won && trial.moves.len() < plan.moves.len() {
                (*plan, shortened) = (trial, true);
                continue 'plan;
            }
        }
        kept.extend(problem, &mut survey, &mut state, next);
    }
    Ok(shortened)
}
