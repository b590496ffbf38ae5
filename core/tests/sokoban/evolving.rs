use std::sync::Arc;

use tilejam_core::evolve::{Brief, Evolver, References, Request};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{GameId, Level, Verdict};

#[test]
fn the_evolver_makes_a_blank_grid_solvable() {
    let blank = Level::blank(GameId::Sokoban, 7, 6).unwrap();
    let references = Arc::new(References::starters(GameId::Sokoban));
    let mut evolver = Evolver::new(&blank, references, Brief::new(Request::Solvable), 0);
    evolver.run(200);
    let verdict = solve(evolver.best(), &Search::counted(10_000)).verdict;
    assert!(matches!(verdict, Verdict::Solved { .. }), "{verdict:?}");
}
