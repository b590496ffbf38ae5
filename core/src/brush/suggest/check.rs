//! The longer searches that a suggestion goes through, so that it is not judged by a poor win.

use crate::brush::Reach;
use crate::brush::improve::{self, shorter};
use crate::critic::critique;
use crate::solve::{Search, solve};
use crate::{Level, Moves};

const EFFORT: u64 = 10;

/// Its seed is not that of the agents' searches.
pub fn search(level: &Level, reach: &Reach) -> Search {
    Search {
        seed: reach.seed.wrapping_add(1),
        cancel: reach.cancel.clone(),
        ..improve::search(level, EFFORT)
    }
}

/// The shortest of a known win, a new search's, and what the critic makes of those.
pub fn shortest(level: &Level, win: Moves, search: &Search) -> Moves {
    let afresh = Search {
        shortest: true,
        ..search.clone()
    };
    let found = solve(level, &afresh).verdict.solution().cloned();
    let win = shorter(win, found);
    critique(level, &win, search, |_| {}).map_or(win, |it| it.shortest)
}
