//! Rolling horizon evolution: evolves short series of moves, makes the first move of the best, and
//! begins again with a new population.

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::rollout::{Rollout, random_moves};
use crate::solve::Puzzle;
use crate::solve::budget::{Budget, OutOf};
use crate::solve::macro_move::Answer;
use crate::solve::problem::Problem;
use crate::{Action, Outcome};

const POPULATION: usize = 20;
/// The moves of an individual.
const HORIZON: usize = 10;
/// How many go on to the next generation unchanged.
const ELITES: usize = 2;
/// How many are drawn to choose two parents from.
const TOURNAMENT: usize = 4;
/// For each move made.
const GENERATIONS: usize = 10;

pub fn rhea<P: Puzzle>(problem: &Problem<P>, budget: &mut Budget) -> Result<Answer, OutOf> {
    let mut rng = SmallRng::seed_from_u64(problem.search.seed);
    let (mut made, mut trial) = (Rollout::new(problem), Rollout::new(problem));
    loop {
        // Best first.
        let mut population: Vec<(f32, Vec<Action>)> = Vec::new();
        for _ in 0..GENERATIONS {
            let mut next: Vec<_> = population.iter().take(ELITES).cloned().collect();
            while next.len() < POPULATION {
                budget.spend(size_of::<[[Action; HORIZON]; 2 * POPULATION]>())?;
                let moves = offspring::<P>(&population, &mut rng);
                trial.reset_to(&made);
                match trial.play(problem, moves.iter().copied(), budget)? {
                    Outcome::Won => return Ok(trial.into_answer()),
                    outcome => next.push((trial.value(problem, outcome), moves)),
                }
            }
            next.sort_by(|a, b| b.0.total_cmp(&a.0));
            population = next;
        }
        made.commit(problem, population[0].1[0], budget)?;
    }
}

/// A uniform crossover of two parents with one move mutated, or with no parents a random series.
fn offspring<P: Puzzle>(population: &[(f32, Vec<Action>)], rng: &mut SmallRng) -> Vec<Action> {
    let mut moves: Vec<_> = random_moves::<P>(rng).take(HORIZON).collect();
    let mut drawn: Vec<_> = population.sample(rng, TOURNAMENT).collect();
    drawn.sort_by(|a, b| b.0.total_cmp(&a.0));
    if let [first, second, ..] = drawn[..] {
        let mutated = rng.random_range(0..HORIZON);
        for turn in (0..HORIZON).filter(|&turn| turn != mutated) {
            moves[turn] = if rng.random() {
                first.1[turn]
            } else {
                second.1[turn]
            };
        }
    }
    moves
}
