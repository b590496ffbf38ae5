//! Shortens a plan by dropping macro moves that it can do without.

use crate::Outcome;
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, OutOf};
use crate::solve::macro_move::{MoveGenerator, Plan};
use crate::solve::problem::Problem;

/// The most consecutive macro moves that are dropped at once.
const MAX_RUN: usize = 8;

pub fn trim<P: Puzzle>(problem: &Problem<P>, mut plan: Plan, budget: &mut Budget) -> Plan {
    // Whatever was gained before the budget ran out is kept.
    while drop_runs(problem, &mut plan, budget) == Ok(true) {}
    plan
}

/// One pass along the plan. Later macro moves whose walks become blocked are dropped too.
fn drop_runs<P: Puzzle>(
    problem: &Problem<P>,
    plan: &mut Plan,
    budget: &mut Budget,
) -> Result<bool, OutOf> {
    let mut movegen = MoveGenerator::new(problem.puzzle);
    let (mut kept, mut state) = (Plan::default(), problem.start.clone());
    let mut shortened = false;
    'plan: while let Some(&next) = plan.macros.get(kept.macros.len()) {
        let done = kept.macros.len();
        for resume in (done + 1..plan.macros.len()).take(MAX_RUN) {
            budget.spend(0)?;
            let (mut trial, mut at) = (kept.clone(), state.clone());
            let mut outcome = Outcome::Playing;
            for &mv in &plan.macros[resume..] {
                budget.check(|| 0)?;
                outcome = (trial.extend(problem, &mut movegen, &mut at, mv)).unwrap_or(outcome);
                if outcome != Outcome::Playing || trial.length(problem) >= plan.length(problem) {
                    break;
                }
            }
            if outcome == Outcome::Won && trial.length(problem) < plan.length(problem) {
                (*plan, shortened) = (trial, true);
                continue 'plan;
            }
        }
        kept.extend(problem, &mut movegen, &mut state, next);
    }
    Ok(shortened)
}
