//! Builds a level of either Baba as a chain of rooms, with a barrier between each and the next that
//! one idea opens.

mod plan;
mod rooms;
mod script;
mod staging;

use rand::rngs::SmallRng;

use self::script::Script;
pub use self::script::{Scene, Step};
use crate::{GameId, Level};

const TRIES: usize = 10;

/// The pieces were placed with the ideas in mind, but only a solver can say if the level needs them.
pub fn chain_of_gates(game: GameId, rng: &mut SmallRng) -> Option<Level> {
    let script = (0..TRIES).find_map(|_| Script::choose(game, rng))?;

    let plan = (0..TRIES).find_map(|_| {
        let rooms = rooms::lay_out(&script.scenes, rng)?;
        staging::stage(game, &script, &rooms, rng)
    })?;
    plan.draw(rng)
}
