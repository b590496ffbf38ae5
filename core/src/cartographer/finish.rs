//! Elites, and the clean-up that turns a solved level into one.

use super::quality;
use crate::archive::Place;
use crate::evolve::thorough_verdict;
use crate::solve::{Search, idle_pieces};
use crate::{Level, Moves, replay};

pub const MIN_MOVES: usize = 8;
/// Removing pieces can change Keke's solution, and that can leave others idle.
const ROUNDS: usize = 3;
const SHORTCUT_ITERATIONS: u64 = 200;

/// The best puzzle of an archive cell.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Elite {
    /// It has no piece that plays no part, but for those that its archive cell needs.
    pub level: Level,
    /// Keke's, of at least eight moves.
    pub solution: Moves,
    /// What the solution earns.
    pub place: Place,
    /// How many of its mechanics change the solution.
    pub(crate) live_mechanics: usize,
    /// A score for how designed the level looks, which breaks ties. Higher is better.
    pub charm: f64,
}

impl Elite {
    pub(super) fn quality(&self) -> (usize, f64) {
        (self.live_mechanics, self.charm)
    }
}

/// Removes idle pieces and solves again, until the solution stays the same. `None` if it does not,
/// or if it gets too short.
pub fn finish(mut level: Level, mut solution: Moves) -> Option<Elite> {
    let game = level.game();
    let search = Search::small(SHORTCUT_ITERATIONS);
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
            let verdict = thorough_verdict(&level);
            verdict
                .solution()
                .filter(|found| found.len() >= MIN_MOVES)?
                .clone()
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
