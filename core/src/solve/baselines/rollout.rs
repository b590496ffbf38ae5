//! Random play: the `random` agent, and the rollouts of the other sampling agents.

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::solve::Puzzle;
use crate::solve::budget::{Budget, OutOf};
use crate::solve::macro_move::{Answer, MacroMove, Plan};
use crate::solve::problem::Problem;
use crate::{Action, Outcome};

/// The moves of one random play.
const RANDOM_MOVES: usize = 50;
/// An agent that commits to its moves starts again after this many.
const MAX_COMMITTED_MOVES: usize = 200;

pub fn random<P: Puzzle>(problem: &Problem<P>, budget: &mut Budget) -> Result<Answer, OutOf> {
    let mut rng = SmallRng::seed_from_u64(problem.search.seed);
    let mut trial = Rollout::new(problem);
    let start = Rollout::new(problem);
    loop {
        budget.spend(size_of::<[Action; RANDOM_MOVES]>())?;
        trial.reset_to(&start);
        let moves = random_moves::<P>(&mut rng).take(RANDOM_MOVES);
        if trial.play(problem, moves, budget)? == Outcome::Won {
            return Ok(trial.into_answer());
        }
    }
}

pub fn random_moves<P: Puzzle>(rng: &mut SmallRng) -> impl Iterator<Item = Action> {
    std::iter::from_fn(|| P::ACTIONS.choose(rng).copied())
}

/// A play from the start.
pub struct Rollout<P: Puzzle> {
    state: P::State,
    moves: Vec<Action>,
}

impl<P: Puzzle> Rollout<P> {
    pub fn new(problem: &Problem<P>) -> Self {
        Self {
            state: problem.start.clone(),
            moves: Vec::new(),
        }
    }

    pub fn reset_to(&mut self, other: &Self) {
        self.state.clone_from(&other.state);
        self.moves.clone_from(&other.moves);
    }

    /// Makes moves until they run out or the play ends.
    pub fn play(
        &mut self,
        problem: &Problem<P>,
        moves: impl IntoIterator<Item = Action>,
        budget: &mut Budget,
    ) -> Result<Outcome, OutOf> {
        for action in moves {
            budget.check(|| 0)?;
            self.moves.push(action);
            let outcome = problem.step(&mut self.state, action);
            if outcome != Outcome::Playing {
                return Ok(outcome);
            }
        }
        Ok(Outcome::Playing)
    }

    /// Makes the move that an agent has chosen, and starts again at a dead end.
    pub fn commit(
        &mut self,
        problem: &Problem<P>,
        action: Action,
        budget: &mut Budget,
    ) -> Result<(), OutOf> {
        let outcome = self.play(problem, [action], budget)?;
        if outcome != Outcome::Playing || self.moves.len() >= MAX_COMMITTED_MOVES {
            *self = Self::new(problem);
        }
        Ok(())
    }

    /// The value of a position that is not won, from 0 for a dead end up to 1.
    pub fn value(&self, problem: &Problem<P>, outcome: Outcome) -> f32 {
        match outcome {
            Outcome::Lost => 0.0,
            _ => 1.0 / (1.0 + problem.puzzle.heuristic(&self.state)),
        }
    }

    pub fn into_answer(self) -> Answer {
        Answer::Won(Plan {
            macros: self.moves.iter().copied().map(MacroMove::single).collect(),
            moves: self.moves,
        })
    }
}
