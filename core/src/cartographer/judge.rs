//! Elites, and the tests that a level must pass to be one.

use crate::archive::Place;
use crate::quality::Quality;
use crate::solve::{Cancel, Search, solve};
use crate::{Level, Moves, replay};

const MIN_MOVES: usize = 8;
/// A level that scores less is not worth a place, even in an empty archive cell.
const MIN_CHARM: f64 = 3.5;
const SOLVING_ITERATIONS: u64 = 2_500;
const QUALITY_ITERATIONS: u64 = 600;

/// The best puzzle of an archive cell.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Elite {
    /// It has no rule or piece that plays no part.
    pub level: Level,
    /// The shortest that Keke found, of at least eight moves.
    pub solution: Moves,
    /// What the solution earns.
    pub place: Place,
    /// How good a puzzle it is, from 0 to 10.
    pub charm: f64,
}

/// The elite that a level would be, if it is a puzzle with nothing idle, and scores more than there
/// is to beat in its archive cell.
pub fn judge(level: &Level, to_beat: impl Fn(Place) -> f64, cancel: &Cancel) -> Option<Elite> {
    let search = |seed, iterations| Search {
        seed,
        cancel: cancel.clone(),
        ..Search::small(iterations)
    };
    let keke = |seed| {
        solve(level, &search(seed, SOLVING_ITERATIONS))
            .verdict
            .solution()
            .cloned()
    };
    let judged = |solution: Moves| {
        let place = replay(level, &solution).ok()?.place;
        let quality = Quality::of(level, &solution, &search(0, QUALITY_ITERATIONS))?;
        let charm = f64::from(quality.score);
        let is_tidy = quality.idle_rules.is_empty() && quality.idle_pieces == 0;
        let is_good = solution.len() >= MIN_MOVES && charm > to_beat(place).max(MIN_CHARM);
        (is_tidy && is_good).then(|| Elite {
            level: level.clone(),
            solution,
            place,
            charm,
        })
    };
    let elite = judged(keke(0)?)?;
    // A needless detour passes for difficulty, so without a second search the best scores would go
    // to the levels that Keke solved worst.
    match keke(1) {
        Some(found) if found.len() < elite.solution.len() => judged(found),
        _ => Some(elite),
    }
}
