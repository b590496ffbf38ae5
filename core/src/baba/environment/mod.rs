//! The brush in Baba, where to mend is to repair a level that cannot be won.
//!
//! Agents see and paint roles, such as "the player's noun", so what they learn holds for any noun.

mod examples;
mod features;
mod roles;

use super::kind::{EMPTY, SOLID};
use super::search::BabaPuzzle;
use crate::brush::{Environment, Evaluation, Example, Shape, Survey};
use crate::solve::probe;
use crate::{Level, Moves, Tile};

/// The iterations of the search on the level as it is given, and after each edit.
const FIRST_ITERATIONS: u64 = 1000;
const LATER_ITERATIONS: u64 = 100;

pub struct Repair;

impl Environment for Repair {
    fn shape(&self) -> Shape {
        Shape {
            view: 2,
            roles: 24,
            paints: 10,
            rounds: [160, 160, 200],
        }
    }

    fn weights(&self) -> [[&'static [u8]; 3]; 2] {
        [
            [
                include_bytes!("../../../weights/baba-narrow.safetensors"),
                include_bytes!("../../../weights/baba-turtle.safetensors"),
                include_bytes!("../../../weights/baba-wide.safetensors"),
            ],
            [
                include_bytes!("../../../weights/baba-narrow-improve.safetensors"),
                include_bytes!("../../../weights/baba-turtle-improve.safetensors"),
                include_bytes!("../../../weights/baba-wide-improve.safetensors"),
            ],
        ]
    }

    fn evaluate(&self, level: &Level, is_given: bool) -> Evaluation {
        let iterations = if is_given {
            FIRST_ITERATIONS
        } else {
            LATER_ITERATIONS
        };
        features::evaluate(level, probe(&BabaPuzzle::new(level), iterations, false))
    }

    fn steps(&self, _: &Level) -> usize {
        5
    }

    fn examples(&self, seed: u64) -> Box<dyn Iterator<Item = Example>> {
        Box::new(examples::to_mend(seed))
    }

    fn survey(&self, level: &Level) -> Survey {
        features::survey(level)
    }

    fn shifted(&self, from: Tile, to: Tile) -> Option<[Tile; 2]> {
        (to == EMPTY && ![EMPTY, SOLID].contains(&from)).then_some([EMPTY, from])
    }

    fn sound_levels(&self, seed: u64) -> Box<dyn Iterator<Item = (Level, Moves)>> {
        Box::new(examples::to_improve(seed))
    }
}
