//! Making a level that Keke has won into an elite.

use super::{Elite, quality};
use crate::evolve::thorough_verdict;
use crate::solve::{Search, idle_pieces};
use crate::{Level, Moves, Verdict, replay};

pub const MIN_MOVES: usize = 8;
/// Removing pieces can change Keke's solution, and that can leave others idle.
const ROUNDS: usize = 3;
const SHORTCUT_ITERATIONS: u64 = 200;

/// Nothing if it is no puzzle once it is tidy. The solution given may be any.
pub fn finish(mut level: Level, mut solution: Moves) -> Option<Elite> {
    let game = level.game();
    let search = Search::brief(SHORTCUT_ITERATIONS);
    for round in 0..ROUNDS {
        let place = replay(&level, &solution).ok()?.place;
        let keeps_its_cell = |trial: &Level| {
            replay(trial, &solution).is_ok_and(|win| win.place == place)
                && game.without_mechanics(trial, &solution).is_some()
        };
        game.without_mechanics(&level, &solution)?;
        let changes = idle_pieces(&level, &solution, &search, keeps_its_cell);
        for change in &changes {
            level.set(change.at, change.after);
        }
        let found = if changes.is_empty() && round > 0 {
            solution.clone()
        } else {
            kekes_solution(&level)?
        };
        if std::mem::replace(&mut solution, found) == solution {
            let (live_mechanics, charm) = quality::of(&level, &solution)?;
            return Some(Elite {
                live_mechanics,
                charm,
                level,
                solution,
                place,
            });
        }
    }
    None
}

fn kekes_solution(level: &Level) -> Option<Moves> {
    match thorough_verdict(level) {
        Verdict::Solved { solution, .. } if solution.len() >= MIN_MOVES => Some(solution),
        _ => None,
    }
}
