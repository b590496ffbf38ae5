//! The pieces of a level that play no part in it.

use std::time::Instant;

use super::{Search, solve};
use crate::{Action, Change, Level, Moves, TileLook, replay};

/// The changes that remove pieces which play no part: without them the solution still wins on its
/// last move, the search finds no shorter one, and `allowed` holds of the level.
///
/// The search's iteration limit is for each of many searches, and its time limit for all together.
pub fn idle_pieces(
    level: &Level,
    solution: &[Action],
    search: &Search,
    allowed: impl Fn(&Level) -> bool,
) -> Vec<Change> {
    let info = level.game().info();
    let began = Instant::now();
    let time_left = || {
        search
            .time_limit
            .map(|all| all.saturating_sub(began.elapsed()))
    };
    let is_over = || search.cancel.is_cancelled() || time_left().is_some_and(|left| left.is_zero());
    let within_time = || Search {
        time_limit: time_left(),
        ..search.clone()
    };

    let is_piece = |tile| !matches!(info.look(tile), Some(TileLook::Empty | TileLook::Terrain));
    let mut pieces: Vec<_> = level.cells().filter(|&(_, tile)| is_piece(tile)).collect();
    pieces.sort_by_key(|&(_, tile)| tile);
    // Pieces of a kind are tried together, and halved until they can go or each has to stay.
    let mut trials: Vec<_> = pieces.chunk_by(|a, b| a.1 == b.1).collect();
    let mut tidy = level.clone();
    while let Some(group) = trials.pop()
        && !is_over()
    {
        let mut trial = tidy.clone();
        for &(at, _) in group {
            trial.set(at, info.empty);
        }
        // A search that was cut short has shown nothing.
        if allowed(&trial) && is_no_easier(&trial, solution, &within_time()) && !is_over() {
            tidy = trial;
        } else if group.len() > 1 {
            let (first, second) = group.split_at(group.len() / 2);
            trials.extend([second, first]);
        }
    }
    level.diff(&tidy)
}

/// Whether the solution still wins on its last move, and the search finds none shorter.
pub(crate) fn is_no_easier(level: &Level, solution: &[Action], search: &Search) -> bool {
    let is_shorter = |found: &Moves| found.len() < solution.len();
    replay(level, solution).is_ok_and(|win| win.solution.len() == solution.len())
        && !(solve(level, search).verdict.solution()).is_some_and(is_shorter)
}
