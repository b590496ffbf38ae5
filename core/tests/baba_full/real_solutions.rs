//! The engine against players' solutions to the game's own levels.

#[path = "../public/solutions.rs"]
mod solutions;

use tilejam_core::replay;

use crate::public;

#[test]
fn every_real_solution_wins_on_exactly_its_last_move() {
    let Some(folder) = public::find("baba_full") else {
        return;
    };
    let levels = solutions::solved_levels(&folder);
    let failures: Vec<_> = (levels.iter())
        .map(|(file, level, moves)| {
            (
                file,
                moves.len(),
                replay(level, moves).map(|win| win.solution.len()),
            )
        })
        .filter(|(_, moves, won_on)| *won_on != Ok(*moves))
        .collect();
    assert_eq!(failures, []);
    assert_eq!(levels.len(), 126);
}
