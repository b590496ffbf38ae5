//! Carries a win over to a changed level, which is far cheaper than solving that from nothing.
//!
//! The win's macro moves are replayed with new walks. Where they go wrong, or else before them all,
//! a search that touches only what was changed looks for the moves after which the rest wins again.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::macro_move::{MacroMove, MoveGenerator, Plan, macro_moves};
use super::problem::Problem;
use super::{Cell, Facts, HERE, Puzzle, Search, StepEffect};
use crate::{Action, Level, Moves, Outcome};

/// A win of one level, to be carried over to another of the same size.
pub(crate) struct Repair<'a> {
    pub old: &'a Level,
    pub win: &'a [Action],
    pub new: &'a Level,
    /// How many macro moves each search may try. With none, only the walks change.
    pub effort: usize,
}

/// A macro move of the old win, and where it left the walker.
type Step = (MacroMove, Option<Cell>);

impl Repair<'_> {
    /// The moves have not been replayed, and a walk's last facing could make them fail.
    pub fn run<P: Puzzle>(&self, puzzle: impl Fn(&Level) -> P) -> Option<Moves> {
        let (new, search) = (puzzle(self.new), Search::counted(0));
        let (problem, _) = Problem::new(&new, &search);
        if new.why_unsolvable(&problem.start).is_some() {
            return None;
        }
        let changed = self.old.diff(self.new).into_iter().map(|it| it.at);
        let cell = |x: u8, y: u8| (u16::from(y) + 1) * new.sides().0 + u16::from(x) + 1;
        let mut mender = Mender {
            problem: &problem,
            changed: changed.map(|at| cell(at.x, at.y)).collect(),
            movegen: MoveGenerator::new(&new),
            tried: 0,
        };
        let steps = steps(&puzzle(self.old), self.win);
        let macros = || steps.iter().map(|(mv, _)| (mv.from, mv.action));
        let plan = Plan::if_winning(&problem, macros()).or_else(|| {
            let wrong = mender.follow(problem.start.clone(), &steps).err()?;
            let places = [wrong].into_iter().chain((wrong > 0).then_some(0));
            let mut places = places.filter(|_| self.effort > 0);
            let macros = places.find_map(|at| mender.insert(&steps, at, self.effort))?;
            Plan::if_winning(&problem, macros.iter().map(|mv| (mv.from, mv.action)))
        })?;
        Some(plan.moves.into_iter().collect())
    }
}

fn steps<P: Puzzle>(puzzle: &P, win: &[Action]) -> Vec<Step> {
    let mut state = puzzle.start();
    let macros = macro_moves(puzzle, &state, win);
    let step = |(from, action)| {
        if from != HERE && puzzle.walker(&state).is_some() {
            puzzle.place(&mut state, from);
        }
        puzzle.step(&mut state, action);
        (MacroMove::new(from, action), puzzle.walker(&state))
    };
    macros.into_iter().map(step).collect()
}

struct Mender<'a, P: Puzzle> {
    problem: &'a Problem<'a, P>,
    changed: Vec<Cell>,
    movegen: MoveGenerator,
    tried: usize,
}

impl<P: Puzzle> Mender<'_, P> {
    /// Fails with the index of the first step that does not do what it did, or of the last.
    fn follow(&mut self, mut state: P::State, steps: &[Step]) -> Result<(), usize> {
        let puzzle = self.problem.puzzle;
        for (index, &(mv, walker)) in steps.iter().enumerate() {
            self.tried += 1;
            if mv.from != HERE {
                self.movegen.generate(puzzle, &state);
                self.movegen.distance(mv.from).ok_or(index)?;
                if puzzle.step_effect(&state, self.target(mv), mv.action) != StepEffect::Eventful {
                    return Err(index);
                }
            }
            match mv.take(self.problem, &mut state) {
                Outcome::Won => return Ok(()),
                Outcome::Playing if puzzle.walker(&state) == walker => {}
                _ => return Err(index),
            }
        }
        Err(steps.len().saturating_sub(1))
    }

    /// A win that has more macro moves before one of the steps. The search is breadth-first, and
    /// goes on only from a position in which some piece is in a new cell or the rules are new.
    fn insert(&mut self, steps: &[Step], at: usize, effort: usize) -> Option<Vec<MacroMove>> {
        let (puzzle, (before, after)) = (self.problem.puzzle, steps.split_at(at));
        let macros = |steps: &[Step]| Vec::from_iter(steps.iter().map(|step| step.0));
        let mut start = self.problem.start.clone();
        (before.iter()).for_each(|(mv, _)| _ = mv.take(self.problem, &mut start));
        let mut queue = VecDeque::from([(start, Vec::<MacroMove>::new())]);
        let (mut seen, mut key, mut facts) = (FxHashSet::default(), Vec::new(), Facts::default());
        self.tried = 0;
        while let Some((state, made)) = queue.pop_front().filter(|_| self.tried < effort) {
            self.movegen.generate(puzzle, &state);
            let pushed_to = |mv: &MacroMove| mv.action.beside(self.target(*mv), puzzle.sides().0);
            let touches_change = |mv: &MacroMove| {
                let target = self.target(*mv);
                self.changed.contains(&target) || made.iter().any(|it| pushed_to(it) == target)
            };
            let choices = self.movegen.macros.iter().map(|&(mv, _)| mv);
            let choices = choices.filter(|mv| mv.from != HERE).filter(touches_change);
            for mv in Vec::from_iter(choices) {
                let (mut child, made) = (state.clone(), [&made[..], &[mv]].concat());
                self.tried += 1;
                let outcome = mv.take(self.problem, &mut child);
                if outcome == Outcome::Lost {
                    continue;
                }
                if outcome == Outcome::Won || self.follow(child.clone(), after).is_ok() {
                    return Some([macros(before), made, macros(after)].concat());
                }
                puzzle.pack(&child, &mut key);
                puzzle.facts(&child, &key, &mut facts);
                let known = seen.len();
                seen.extend(facts.pieces.iter().map(|&piece| (facts.group, piece)));
                queue.extend((seen.len() > known).then_some((child, made)));
            }
        }
        None
    }

    fn target(&self, mv: MacroMove) -> Cell {
        mv.action.beside(mv.from, self.problem.puzzle.sides().0)
    }
}
