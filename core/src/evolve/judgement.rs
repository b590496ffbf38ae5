//! What the solver finds out about a candidate: whether it can be won, and which objectives it misses.

use super::{Brief, Request};
use crate::solve::{Search, solve};
use crate::{Action, Level, Moves, Verdict, replay};

const QUICK_ITERATIONS: u64 = 400;
const THOROUGH_ITERATIONS: u64 = 10_000;
/// A cheap search, whose result is enough to discard most children.
pub(crate) fn quick_solution(level: &Level) -> Option<Moves> {
    let search = Search::small(QUICK_ITERATIONS);
    solve(level, &search).verdict.solution().cloned()
}

/// Keke's default search with an iteration limit, so any answer matches that of a full search.
pub(crate) fn thorough_verdict(level: &Level) -> Verdict {
    // A position costs time and memory in proportion to its pieces, so crowded levels get fewer.
    let empty = level.game().info().empty;
    let crowding = 1 + level.cells().filter(|&(_, tile)| tile != empty).count() as u64 / 100;
    solve(
        level,
        &Search::counted(THOROUGH_ITERATIONS / crowding.pow(2)),
    )
    .verdict
}

#[derive(Clone, Debug)]
pub(super) struct Judgement {
    /// `None` for a request that uses no solver.
    pub verdict: Option<Verdict>,
    /// The objectives that the solution misses or, with none, that the level rules out.
    pub missed: usize,
}

impl Judgement {
    pub fn thorough(level: &Level, brief: &Brief) -> Self {
        let is_guided = matches!(
            brief.request,
            Request::Surprise | Request::Solvable | Request::Harder | Request::Objectives
        );
        Self::of(level, brief, is_guided.then(|| thorough_verdict(level)))
    }

    pub fn of(level: &Level, brief: &Brief, verdict: Option<Verdict>) -> Self {
        let mut judgement = Self { verdict, missed: 0 };
        if brief.objectives.axes().next().is_some() {
            let win = Some(judgement.solution())
                .filter(|moves| !moves.is_empty())
                .and_then(|moves| replay(level, moves).ok());
            judgement.missed = match win {
                Some(win) => brief.objectives.missed_by(win.place),
                None => brief
                    .objectives
                    .ruled_out_by(&level.game().prospects(level)),
            };
        }
        judgement
    }

    /// Empty if there is none.
    pub fn solution(&self) -> &[Action] {
        let solution = self.verdict.as_ref().and_then(Verdict::solution);
        solution.map_or(&[], |moves| moves)
    }
}
