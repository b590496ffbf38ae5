//! A puzzle with the position to start from and the wins that count.

use super::{Puzzle, Search};
use crate::{Action, Outcome};

pub(super) struct Problem<'a, P: Puzzle> {
    pub puzzle: &'a P,
    pub start: P::State,
    pub search: &'a Search,
}

impl<'a, P: Puzzle> Problem<'a, P> {
    /// Also gives how the play stands after the search's opening moves.
    pub fn new(puzzle: &'a P, search: &'a Search) -> (Self, Outcome) {
        let (mut start, mut outcome) = (puzzle.start(), Outcome::Playing);
        for &action in search.from.iter() {
            outcome = puzzle.step(&mut start, action);
            if outcome == Outcome::Won {
                break;
            }
        }
        let problem = Self {
            puzzle,
            start,
            search,
        };
        (problem, outcome)
    }

    pub fn step(&self, state: &mut P::State, action: Action) -> Outcome {
        (self.puzzle).step_heeding(self.search.taboo.as_ref(), state, action)
    }

    /// What a macro move of so many moves adds to the length of a plan.
    pub fn cost(&self, moves: u32) -> u32 {
        if self.search.counts_pushes { 1 } else { moves }
    }
}
