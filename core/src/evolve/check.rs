//! The searches that try to prove a judgement wrong, and what each may spend.

use super::brief::Request;
use super::harder::has_words;
use super::judgement::{Judgement, cheapness, crowding, shorten, won};
use crate::critic::{Idea, Shortcut, critique, find_like};
use crate::solve::{Search, solve};
use crate::{Action, Level, Moves, Verdict};

/// The iterations of one share, on an uncrowded level.
const SHARE_ITERATIONS: u64 = 4_000;
const STUDY_ITERATIONS: u64 = 20_000;
/// The fewest moves at the end of a win that are searched by themselves.
const SHORTEST_ENDING: usize = 8;

/// One attempt to refute a judgement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Check {
    /// The critic looks for a way round each new idea.
    Bypass,
    /// Keke shortens the solution.
    Shorten,
    /// Keke looks for the shortest win from positions near the end of the solution.
    Finish,
    /// Keke begins afresh, and goes on towards a proof.
    Solve,
    /// The critic looks for a way round any idea.
    Criticise,
    /// The thorough account of the solution's quality is taken.
    Study,
}

/// Checks in their order, each with its shares of iterations.
pub(super) type Checks = &'static [(Check, u64)];

const BRIEF: Checks = &[(Check::Shorten, 1), (Check::Solve, 1)];
/// Most levels fail, so the short searches come first.
const WITH_WORDS: Checks = &[
    (Check::Bypass, 1),
    (Check::Shorten, 1),
    (Check::Finish, 1),
    (Check::Study, 0),
    (Check::Criticise, 3),
    (Check::Solve, 4),
    (Check::Shorten, 2),
];
/// Boxes can be taken in so many orders that shortening misses much, but a proof is often in reach.
const WITHOUT_WORDS: Checks = &[
    (Check::Shorten, 1),
    (Check::Study, 0),
    (Check::Solve, 12),
    (Check::Criticise, 4),
    (Check::Shorten, 3),
];

pub(super) fn checks(request: Request, level: &Level) -> Checks {
    match request {
        Request::Harder if has_words(level.game()) => WITH_WORDS,
        Request::Harder => WITHOUT_WORDS,
        _ => BRIEF,
    }
}

/// The most iterations that it takes to confirm that a level is harder.
pub fn confirming_iterations(level: &Level) -> u64 {
    let searches = checks(Request::Harder, level).iter();
    let searches = searches.filter(|it| it.0 != Check::Study);
    searches.map(|it| it.0.iterations(it.1, level)).sum()
}

impl Check {
    pub fn iterations(self, shares: u64, level: &Level) -> u64 {
        match self {
            Self::Study => STUDY_ITERATIONS / crowding(level).pow(2),
            _ => shares * cheapness(level) * SHARE_ITERATIONS / crowding(level),
        }
    }

    /// The wins that it finds. `gained` are the ideas that must have no way round them.
    pub fn wins(
        self,
        level: &Level,
        judgement: &Judgement,
        gained: &[&Idea],
        mut search: Search,
    ) -> Vec<Verdict> {
        let solution = judgement.solution();
        match self {
            Self::Study => Vec::new(),
            Self::Bypass => {
                let search = shared(search, gained.len());
                let bypass = |idea: &&Idea| bypass(level, solution, idea, &search);
                gained.iter().filter_map(bypass).map(won).collect()
            }
            _ if judgement.is_shortest() => Vec::new(),
            Self::Shorten => vec![shorten(level, judgement, search)],
            Self::Finish => vec![won(finish(level, solution, search))],
            Self::Solve => {
                search.shortest = true;
                vec![solve(level, &search).verdict]
            }
            Self::Criticise => {
                let found = critique(level, solution, &search, |_| {}).into_iter();
                let wins = found.flat_map(|it| {
                    let shortcuts = it.shortcuts.into_iter().map(|it| it.solution);
                    [it.shortest].into_iter().chain(shortcuts)
                });
                wins.map(won).collect()
            }
        }
    }
}

/// A win of any length that skips an idea.
fn bypass(level: &Level, solution: &[Action], idea: &Idea, search: &Search) -> Option<Moves> {
    let shortcut = Shortcut {
        key: idea.key(),
        text: String::new(),
        cells: Vec::new(),
        solution: Moves::default(),
    };
    find_like(level, solution, &shortcut, search).map(|it| it.solution)
}

/// Makes ever longer endings of a win as short as can be, until one is too long to prove. Where
/// several players move at once, no search from the start gets so far.
fn finish(level: &Level, solution: &[Action], mut search: Search) -> Moves {
    let (mut win, mut ending) = (Moves::from_iter(solution.iter().copied()), SHORTEST_ENDING);
    search.shortest = true;
    while let Some(kept) = win.len().checked_sub(ending).filter(|&it| it > 0) {
        search.from = win[..kept].iter().copied().collect();
        search.guide = win[kept..].iter().copied().collect();
        let report = solve(level, &search);
        let Verdict::Solved { solution, shortest } = report.verdict else {
            break;
        };
        win = win[..kept].iter().chain(&*solution).copied().collect();
        if !shortest {
            break;
        }
        let left = search.max_iterations;
        search.max_iterations = left.map(|it| it.saturating_sub(report.iterations));
        ending += ending / 2;
    }
    win
}

/// One of so many searches that share the iterations.
fn shared(mut search: Search, searches: usize) -> Search {
    search.max_iterations = (search.max_iterations).map(|all| all / searches.max(1) as u64);
    search
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{GameId, replay};

    #[test]
    fn a_wandering_ending_is_cut_short() {
        let level = Level::from_rows(GameId::Baba, &["B12F13", "......", "......", "b....f"]);
        let (level, wandering) = (level.unwrap(), "rrrruuldlurrrdd".parse::<Moves>().unwrap());
        let win = finish(&level, &wandering, Search::counted(1_000));
        assert!(win.len() == 11 && replay(&level, &win).is_ok(), "{win}");
    }
}
