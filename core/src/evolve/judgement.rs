//! What is known of one level: its shortest win so far, and what that asks of a player.

use super::harder::has_words;
use crate::critic::Idea;
use crate::quality::Quality;
use crate::solve::{Search, solve};
use crate::{Action, Level, Moves, Verdict};

const QUICK_ITERATIONS: u64 = 400;
const THOROUGH_ITERATIONS: u64 = 10_000;

/// A cheap search, whose result is enough to discard most children.
pub(super) fn quick_solution(level: &Level) -> Option<Moves> {
    let search = Search::small(cheapness(level) * QUICK_ITERATIONS);
    solve(level, &search).verdict.solution().cloned()
}

/// Keke's default search with an iteration limit, so any answer matches that of a full search.
pub(super) fn thorough_verdict(level: &Level) -> Verdict {
    let iterations = THOROUGH_ITERATIONS / crowding(level).pow(2);
    solve(level, &Search::counted(iterations)).verdict
}

/// A position costs time and memory in proportion to its pieces, so crowded levels get fewer.
pub(super) fn crowding(level: &Level) -> u64 {
    let empty = level.game().info().empty;
    1 + level.cells().filter(|&(_, tile)| tile != empty).count() as u64 / 100
}

/// Positions with no rules to read cost far less, so they get this many times the iterations.
pub(super) fn cheapness(level: &Level) -> u64 {
    if has_words(level.game()) { 1 } else { 4 }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Judgement {
    /// `None` for a request that uses no solver.
    pub verdict: Option<Verdict>,
    /// The objectives that the solution misses or, with none, that the level rules out.
    pub missed: usize,
    /// The quick account of the solution.
    pub quality: Option<Quality>,
    /// Whether some other win takes no more ideas than the starting level did.
    pub is_bypassed: bool,
    /// Whether the thorough account of its quality denies that it is harder.
    pub falls_short: bool,
    /// How many of the checks it has been through since its solution was found.
    pub checks: usize,
}

impl Judgement {
    /// Empty if there is none.
    pub fn solution(&self) -> &[Action] {
        let solution = self.verdict.as_ref().and_then(Verdict::solution);
        solution.map_or(&[], |moves| moves)
    }

    pub fn is_shortest(&self) -> bool {
        matches!(self.verdict, Some(Verdict::Solved { shortest: true, .. }))
    }

    pub fn ideas(&self) -> &[Idea] {
        self.quality.as_ref().map_or(&[], |it| &it.ideas)
    }

    /// 0 with no solution.
    pub fn difficulty(&self) -> f32 {
        self.quality.as_ref().map_or(0.0, |it| it.difficulty)
    }
}
