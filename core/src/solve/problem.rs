//! A puzzle with the position to start from and the wins that count.

use super::{Puzzle, Search};
use crate::{Action, Outcome};

pub(super) struct Problem<'a, P: Puzzle> {
    pub puzzle: &'a P,
    pub start: P::State,
    /// If set, a win counts only if it comes about in another way than this one.
    pub intended: Option<P::State>,
    pub seed: u64,
}

impl<'a, P: Puzzle> Problem<'a, P> {
    /// Also gives how the play stands after the search's opening moves.
    pub fn new(puzzle: &'a P, search: &Search) -> (Self, Outcome) {
        let (start, outcome) = after(puzzle, &search.from);
        let intended = search.unlike.as_ref().map(|moves| after(puzzle, moves).0);
        let problem = Self {
            puzzle,
            start,
            intended,
            seed: search.seed,
        };
        (problem, outcome)
    }

    pub fn step(&self, state: &mut P::State, action: Action) -> Outcome {
        match (self.puzzle.step(state, action), &self.intended) {
            (Outcome::Won, Some(intended)) if !self.puzzle.wins_otherwise(state, intended) => {
                Outcome::Lost
            }
            (outcome, _) => outcome,
        }
    }
}

fn after<P: Puzzle>(puzzle: &P, moves: &[Action]) -> (P::State, Outcome) {
    let (mut state, mut outcome) = (puzzle.start(), Outcome::Playing);
    for &action in moves {
        outcome = puzzle.step(&mut state, action);
        if outcome == Outcome::Won {
            break;
        }
    }
    (state, outcome)
}
