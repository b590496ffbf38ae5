//! The brush's task in Baba: repair a level that cannot be won, and leave a winnable one alone.
//!
//! Agents see and paint roles, such as "the player's noun", so what they learn holds for any noun.

mod examples;
mod features;
mod roles;

use super::search::BabaPuzzle;
use crate::Level;
use crate::brush::{Environment, Evaluation, Example, Shape};
use crate::solve::probe;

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
            rounds: [80, 80, 100],
        }
    }

    fn weights(&self) -> [&'static [u8]; 3] {
        [
            include_bytes!("../../../weights/baba-narrow.safetensors"),
            include_bytes!("../../../weights/baba-turtle.safetensors"),
            include_bytes!("../../../weights/baba-wide.safetensors"),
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
        Box::new(examples::all(seed))
    }
}
