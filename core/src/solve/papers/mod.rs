//! The agents of the Keke AI Competition and of the paper that compares solvers on it. They take
//! one action at a time. Where the paper gives no number, the constants here are our choice.

mod graph;
mod mcts;
mod rhea;

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

pub(super) use self::graph::{best_first, breadth_first, depth_first};
pub(super) use self::mcts::mcts;
pub(super) use self::rhea::rhea;
use super::budget::{Budget, Spent};
use super::problem::Problem;
use super::stride::{Plan, Stride};
use super::{Answer, Puzzle};
use crate::{Action, Outcome};

/// The moves of one random play.
const RANDOM_MOVES: usize = 50;
/// An agent that commits to its moves starts again after this many.
const MAX_COMMITTED_MOVES: usize = 200;

pub(super) fn random<P: Puzzle>(
    problem: &Problem<P>,
    budget: &mut Budget,
) -> Result<Answer, Spent> {
    let mut rng = SmallRng::seed_from_u64(problem.seed);
    let mut trial = Trial::new(problem);
    let start = Trial::new(problem);
    loop {
        budget.spend(size_of::<[Action; RANDOM_MOVES]>())?;
        trial.reset_to(&start);
        if trial.play(
            problem,
            random_moves::<P>(&mut rng).take(RANDOM_MOVES),
            budget,
        )? == Outcome::Won
        {
            return Ok(trial.into_answer());
        }
    }
}

fn random_moves<P: Puzzle>(rng: &mut SmallRng) -> impl Iterator<Item = Action> {
    std::iter::from_fn(|| P::ACTIONS.choose(rng).copied())
}

/// A play from the start.
struct Trial<P: Puzzle> {
    state: P::State,
    moves: Vec<Action>,
}

impl<P: Puzzle> Trial<P> {
    fn new(problem: &Problem<P>) -> Self {
        Self {
            state: problem.start.clone(),
            moves: Vec::new(),
        }
    }

    fn reset_to(&mut self, other: &Self) {
        self.state.clone_from(&other.state);
        self.moves.clone_from(&other.moves);
    }

    /// Makes moves until they run out or the play ends.
    fn play(
        &mut self,
        problem: &Problem<P>,
        moves: impl IntoIterator<Item = Action>,
        budget: &mut Budget,
    ) -> Result<Outcome, Spent> {
        for action in moves {
            budget.glance(|| 0)?;
            self.moves.push(action);
            let outcome = problem.step(&mut self.state, action);
            if outcome != Outcome::Playing {
                return Ok(outcome);
            }
        }
        Ok(Outcome::Playing)
    }

    /// Makes the move that an agent has chosen, and starts again at a dead end.
    fn commit(
        &mut self,
        problem: &Problem<P>,
        action: Action,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let outcome = self.play(problem, [action], budget)?;
        if outcome != Outcome::Playing || self.moves.len() >= MAX_COMMITTED_MOVES {
            *self = Self::new(problem);
        }
        Ok(())
    }

    /// How good a position that is not won looks, from 0 for a dead end up to 1.
    fn promise(&self, problem: &Problem<P>, outcome: Outcome) -> f32 {
        match outcome {
            Outcome::Lost => 0.0,
            _ => 1.0 / (1.0 + problem.puzzle.remoteness(&self.state)),
        }
    }

    fn into_answer(self) -> Answer {
        Answer::Won(Plan {
            strides: self.moves.iter().copied().map(Stride::step).collect(),
            moves: self.moves,
        })
    }
}
