//! Leads the novelty search along a known win, and back onto it after a detour.
//!
//! A position matches a step of the guide if the player, and any piece that the step moved, are
//! where they were after it. The other pieces may be anywhere, so a play that has left out part of
//! the guide can still take up the rest.

use rustc_hash::FxHashMap;

use crate::Action;
use crate::solve::macro_move::{MoveGenerator, macro_moves};
use crate::solve::problem::Problem;
use crate::solve::{Cell, Facts, HERE, Puzzle};

/// A guide that goes round in circles has many steps in one cell, and only so many are kept.
const MAX_STEPS_A_CELL: usize = 32;

pub struct Step {
    /// How many steps come after it.
    pub left: u32,
    /// The length of the guide up to and including it.
    pub length: u32,
    /// Where the piece is that was last moved, and whether it was this step that moved it.
    fact: Option<u32>,
    is_push: bool,
}

/// The guide's steps, by the player's cell after each.
#[derive(Default)]
pub struct Guide(FxHashMap<Cell, Vec<Step>>);

impl Guide {
    /// The moves may break the problem's taboo.
    pub fn new<P: Puzzle>(problem: &Problem<P>, moves: &[Action]) -> Self {
        let (puzzle, mut guide) = (problem.puzzle, Self::default());
        let macros = macro_moves(puzzle, &problem.start, moves);
        let (mut state, mut movegen) = (problem.start.clone(), MoveGenerator::new(puzzle));
        let (mut key, mut facts) = (Vec::new(), Facts::default());
        puzzle.pack(&state, &mut key);
        puzzle.facts(&state, &key, &mut facts);
        let (mut before, mut fact, mut length) = (Vec::new(), None, 0);
        for (&(from, action), left) in macros.iter().zip((0..macros.len() as u32).rev()) {
            let mut walk = 0;
            if from != HERE {
                movegen.generate(puzzle, &state);
                let Some(distance) = movegen.distance(from) else {
                    break;
                };
                walk = distance;
                puzzle.place(&mut state, from);
            }
            length += problem.cost(walk + 1);
            puzzle.step(&mut state, action);
            before.clone_from(&facts.pieces);
            before.sort_unstable();
            puzzle.pack(&state, &mut key);
            puzzle.facts(&state, &key, &mut facts);
            let mut pieces = facts.pieces.iter().copied();
            let moved = pieces.find(|it| before.binary_search(it).is_err());
            fact = moved.or(fact.filter(|it| facts.pieces.contains(it)));
            let is_push = moved.is_some();
            let steps = guide.0.entry(facts.player).or_default();
            steps.extend((steps.len() < MAX_STEPS_A_CELL).then_some(Step {
                left,
                length,
                fact,
                is_push,
            }));
        }
        guide
    }

    /// The steps that a position matches, each with whether the piece last moved is in place too.
    pub fn matches(&self, facts: &Facts) -> impl Iterator<Item = (&Step, bool)> {
        let steps = self.0.get(&facts.player).into_iter().flatten();
        let steps = steps.map(|step| (step, step.fact.is_none_or(|it| facts.pieces.contains(&it))));
        steps.filter(|&(step, is_close)| is_close || !step.is_push)
    }
}
