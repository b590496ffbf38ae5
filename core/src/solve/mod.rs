//! Finding a solution, or proving that there is none.
//!
//! ```
//! use tilejam_core::solve::{Search, solve};
//! use tilejam_core::{GameId, Level, Verdict};
//!
//! let level = Level::from_rows(GameId::Baba, &["B12F13", "b....f"])?;
//! let search = Search { shortest: true, ..Search::default() };
//! let Verdict::Solved { solution, shortest } = solve(&level, &search).verdict else {
//!     panic!("the flag is five steps away");
//! };
//! assert_eq!((solution.to_string().as_str(), shortest), ("rrrrr", true));
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod bfs;
mod budget;
mod keke;
mod puzzle;
mod search;
mod tree;

pub(crate) use puzzle::{Facts, Puzzle};
pub use search::{Agent, Cancel, Search, UnknownAgent};

use self::budget::Budget;
use crate::{Level, Moves, Verdict, replay};

/// What a search found, and how much work that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The answer.
    pub verdict: Verdict,
    /// How many positions were expanded.
    pub iterations: u64,
}

/// Searches for a solution on the calling thread, until there is an answer or a limit is met.
///
/// A solution has been replayed before it is reported. Unless the time limit or a cancellation
/// ends it, the same search gives the same report.
pub fn solve(level: &Level, search: &Search) -> Report {
    let mut report = level.game().search(level, search);
    if let Verdict::Solved { solution, .. } = &report.verdict {
        let wins = replay(level, solution).is_ok_and(|win| win.solution == *solution);
        debug_assert!(wins, "{solution} does not win this {level:?}");
        if !wins {
            report.verdict = Verdict::GaveUp;
        }
    }
    report
}

/// How one pass over a puzzle's positions ended.
enum End {
    Won(Moves),
    /// Every position in reach was expanded.
    Exhausted,
    OverBudget,
}

/// Runs the chosen agent, compiled for one game.
pub(crate) fn run(puzzle: &impl Puzzle, search: &Search) -> Report {
    let mut budget = Budget::new(search);
    let verdict = match puzzle.plain_fault() {
        Some(reason) => unsolvable(reason),
        None => verdict(puzzle, search, &mut budget),
    };
    Report {
        verdict,
        iterations: budget.iterations(),
    }
}

fn verdict(puzzle: &impl Puzzle, search: &Search, budget: &mut Budget) -> Verdict {
    let end = match search.agent {
        Agent::Keke => keke::search(puzzle, search, budget),
        Agent::Bfs => bfs::search(puzzle, search, usize::MAX, budget),
    };
    let solved = |solution, shortest| Verdict::Solved { solution, shortest };
    match end {
        End::Won(moves) if search.agent == Agent::Bfs || moves.len() == 1 => solved(moves, true),
        End::Won(moves) if search.shortest => {
            match bfs::search(puzzle, search, moves.len() - 1, budget) {
                End::Won(shorter) => solved(shorter, true),
                End::Exhausted => solved(moves, true),
                End::OverBudget => solved(moves, false),
            }
        }
        End::Won(moves) => solved(moves, false),
        End::Exhausted => unsolvable("Every position in reach was tried, and none wins."),
        End::OverBudget => Verdict::GaveUp,
    }
}

fn unsolvable(reason: &str) -> Verdict {
    Verdict::Unsolvable {
        reason: reason.to_owned(),
    }
}
