//! Finding a solution, or proving that there is none.
//!
//! ```
//! use tilejam_core::solve::{Search, solve};
//! use tilejam_core::{GameId, Level, Verdict};
//!
//! let level = Level::from_rows(GameId::Baba, &["B12F13", "b....f"])?;
//! let mut search = Search::default();
//! search.shortest = true;
//! let Verdict::Solved { solution, shortest } = solve(&level, &search).verdict else {
//!     panic!("the flag is five steps away");
//! };
//! assert_eq!((solution.to_string().as_str(), shortest), ("rrrrr", true));
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod baselines;
mod budget;
mod idle;
mod keke;
mod macro_move;
mod portfolio;
mod problem;
mod puzzle;
mod queue;
mod repair;
mod report;
mod search;
mod table;
mod taboo;

pub(crate) use budget::{Budget, OutOf, table_bytes, vec_bytes};
pub use idle::idle_pieces;
pub(crate) use idle::is_no_easier;
pub(crate) use macro_move::{MoveGenerator, macro_moves};
pub(crate) use puzzle::{Cell, Facts, Finding, HERE, Puzzle, StepEffect};
pub(crate) use repair::Repair;
pub use report::Report;
pub use search::{Agent, Cancel, Progress, Search, UnknownAgent};
pub(crate) use taboo::Taboo;

use self::macro_move::{Answer, Plan};
use self::problem::Problem;
pub use crate::critic::{Unintended, unintended};
use crate::{Action, Level, Moves, Outcome, Verdict};

/// Searches for a solution until there is an answer or a limit is met.
///
/// A solution has been replayed before it is reported. Unless the time limit or a cancellation
/// ends it, the same search on one thread gives the same report.
pub fn solve(level: &Level, search: &Search) -> Report {
    if search.threads.get() > 1 {
        return portfolio::race(search, |search| solve(level, search));
    }
    let mut report = level.game().search(level, search);
    if let Verdict::Solved { solution, .. } = &mut report.verdict {
        let checked = as_played(level, &search.from, solution);
        debug_assert!(checked.is_some(), "{solution} does not win this {level:?}");
        match checked {
            Some(moves) => *solution = moves,
            None => report.verdict = Verdict::GaveUp,
        }
    }
    report
}

/// Replays `actions` after `opening`. If they win, returns those that the game allowed.
fn as_played(level: &Level, opening: &[Action], actions: &[Action]) -> Option<Moves> {
    let mut play = level.game().start(level);
    opening.iter().for_each(|&action| _ = play.step(action));
    let moves = play.take_turns(actions);
    (play.outcome() == Outcome::Won).then_some(moves)
}

/// Runs the chosen agent. It is generic so that each game's turns are inlined into the search.
pub(crate) fn run(puzzle: &impl Puzzle, search: &Search) -> Report {
    let mut budget = Budget::new(search);
    let (problem, outcome) = Problem::new(puzzle, search);
    let verdict = if outcome == Outcome::Won {
        Verdict::Solved {
            solution: Moves::default(),
            shortest: true,
        }
    } else if let Some(reason) = puzzle.why_unsolvable(&problem.start) {
        Verdict::Unsolvable { reason }
    } else {
        verdict(&problem, search, &mut budget)
    };
    Report {
        verdict,
        iterations: budget.iterations(),
    }
}

/// The result of a very short search, which the brush runs after every edit. It is no proof.
pub(crate) enum Probe {
    Won(Moves),
    Hopeless,
    Unknown,
}

/// Searches for a shortest win if `exact`, and otherwise for any win, which is quicker.
pub(crate) fn probe(puzzle: &impl Puzzle, iterations: u64, exact: bool) -> Probe {
    let mut search = Search::counted(iterations);
    search.memory_budget = 200_000 + 2_000 * iterations as usize;
    let (problem, _) = Problem::new(puzzle, &search);
    if puzzle.why_unsolvable(&problem.start).is_some() {
        return Probe::Hopeless;
    }
    match keke::probe(&problem, exact, &mut Budget::new(&search)) {
        Ok(Some(plan)) => Probe::Won(plan.moves.into_iter().collect()),
        Ok(None) => Probe::Hopeless,
        Err(_) => Probe::Unknown,
    }
}

fn verdict(problem: &Problem<impl Puzzle>, search: &Search, budget: &mut Budget) -> Verdict {
    let answer = match search.agent {
        Agent::Keke => keke::search(problem, budget),
        Agent::Bfs => baselines::breadth_first(problem, budget),
        Agent::Dfs => baselines::depth_first(problem, budget),
        Agent::Greedy => baselines::best_first(problem, budget),
        Agent::Random => baselines::random(problem, budget),
        Agent::Mcts => baselines::mcts(problem, search.beginnings.get().into(), budget),
        Agent::Rhea => baselines::rhea(problem, budget),
    };
    let answer = match answer {
        Ok(Answer::Won(plan)) if search.shortest => Ok(keke::perfect(problem, plan, budget)),
        answer => answer,
    };
    let solved = |plan: Plan, shortest| Verdict::Solved {
        solution: plan.moves.into_iter().collect(),
        shortest,
    };
    match answer {
        Ok(Answer::Won(plan)) => solved(plan, false),
        Ok(Answer::Shortest(plan)) => solved(plan, true),
        Ok(Answer::Exhausted) => Verdict::Unsolvable {
            reason: "Every position in reach was tried, and none wins.".to_owned(),
        },
        Err(_) => Verdict::GaveUp,
    }
}
