//! What is known of one level: its shortest win so far, and what that asks of a player.

use super::harder::has_words;
use crate::critic::Idea;
use crate::quality::Quality;
use crate::solve::{Search, solve};
use crate::{Action, Level, Moves, Verdict};

const QUICK_ITERATIONS: u64 = 400;
const THOROUGH_ITERATIONS: u64 = 10_000;
/// A win is nearly as short as another if it is longer by no more than this.
const RIVAL_PERCENT: usize = 10;
/// A shorter win often differs in difficulty, so one that is not proved shortest needs this to spare.
const HEADROOM: f32 = 0.15;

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

pub(super) fn won(solution: Moves) -> Verdict {
    let shortest = false;
    Verdict::Solved { solution, shortest }
}

pub(super) fn shorten(level: &Level, judgement: &Judgement, search: Search) -> Verdict {
    let guide = judgement.solution().iter().copied().collect();
    solve(level, &Search { guide, ..search }).verdict
}

/// A position costs time and memory in proportion to its pieces, so crowded levels get fewer.
pub fn crowding(level: &Level) -> u64 {
    let empty = level.game().info().empty;
    1 + level.cells().filter(|&(_, tile)| tile != empty).count() as u64 / 100
}

/// Positions with no rules to read cost far less, so they get this many times the iterations.
pub fn cheapness(level: &Level) -> u64 {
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
    /// The thorough account of the solution, once that check is made.
    pub study: Option<Quality>,
    /// The length and the quick account of other wins that are nearly as short.
    pub rivals: Vec<(usize, Quality)>,
    /// Whether a check has found a shorter win.
    pub was_shortened: bool,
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

    /// How far its difficulty may be out. Where one check shortened a win, a longer one often does.
    pub fn headroom(&self) -> f32 {
        match (self.is_shortest(), self.was_shortened) {
            (true, _) => 0.0,
            (false, false) => HEADROOM,
            (false, true) => 2.0 * HEADROOM,
        }
    }

    /// Whether a win of this length could be as near to the shortest as the solution is.
    pub fn is_near(&self, moves: usize) -> bool {
        !self.is_shortest() && 100 * moves <= (100 + RIVAL_PERCENT) * self.solution().len()
    }

    pub fn add_rival(&mut self, moves: usize, quality: Option<Quality>) {
        let rival = quality.map(|it| (moves, it));
        let rival = rival.filter(|it| self.is_near(moves) && !self.rivals.contains(it));
        self.rivals.extend(rival);
    }

    /// The quick accounts that the shortest win may turn out to be like.
    pub fn accounts(&self) -> impl Iterator<Item = &Quality> {
        let rivals = self.rivals.iter().filter(|it| self.is_near(it.0));
        self.quality.iter().chain(rivals.map(|it| &it.1))
    }

    pub fn ideas(&self) -> &[Idea] {
        self.quality.as_ref().map_or(&[], |it| &it.ideas)
    }

    /// 0 with no solution.
    pub fn difficulty(&self) -> f32 {
        self.quality.as_ref().map_or(0.0, |it| it.difficulty)
    }
}
