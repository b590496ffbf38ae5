//! The game as a solver sees it, and what a search's verdict may claim.

mod guidance;
mod key;
mod locate;
mod roam;
mod walking;

use std::cell::{Cell as Flag, RefCell};
use std::sync::Arc;

use self::key::Keys;
use super::board::Id;
use super::language::rules::Rules;
use super::listing;
use super::state::State;
use super::turn::Engine;
use super::word::{Property, Word};
use crate::solve::{
    self, Budget, Cell, Facts, Finding, OutOf, Puzzle, Report, Search, StepEffect, Taboo,
    macro_moves,
};
use crate::{Action, Level, Outcome, Verdict};

/// Searches, and takes back any proof that chance, an unknown word or a limit could upset.
pub(super) fn search(level: &Level, search: &Search) -> Report {
    let puzzle = FullPuzzle::new(level);
    let mut opening = puzzle.start();
    let mut outcomes = search
        .from
        .iter()
        .map(|&action| puzzle.step(&mut opening, action));
    outcomes.find(|&outcome| outcome != Outcome::Playing);
    if is_out_of_reach(&opening) {
        return Report {
            verdict: Verdict::GaveUp,
            iterations: 0,
        };
    }
    let mut report = solve::run(&puzzle, search);
    if puzzle.has_doubt.get() {
        match &mut report.verdict {
            Verdict::Solved { shortest, .. } => *shortest = false,
            verdict => *verdict = Verdict::GaveUp,
        }
    }
    report
}

/// Whether the engine cannot say how the game goes on from a position.
fn is_out_of_reach(state: &State) -> bool {
    state.doubts.unknown_word || state.meter.reached().is_some()
}

pub(super) struct FullPuzzle {
    keys: Keys,
    engine: RefCell<Engine>,
    /// A position to try turns on.
    trial: RefCell<State>,
    /// Whether any turn that was tried might go otherwise in the game itself.
    has_doubt: Flag<bool>,
    /// The last rules that the search's taboo was found to allow.
    allowed_rules: RefCell<Option<Arc<Rules>>>,
}

impl FullPuzzle {
    pub fn new(level: &Level) -> Self {
        let start = State::new(level);
        Self {
            engine: RefCell::default(),
            trial: RefCell::new(start.clone()),
            has_doubt: Flag::new(false),
            allowed_rules: RefCell::default(),
            keys: Keys::new(start),
        }
    }

    /// Whether a rule's being in force is as `forbidden` says. Most turns leave the rules as they were.
    fn has_forbidden_rules(&self, state: &State, rule: &str, forbidden: bool) -> bool {
        let allowed = &mut *self.allowed_rules.borrow_mut();
        if (allowed.as_ref()).is_some_and(|rules| Arc::ptr_eq(rules, &state.rules)) {
            return false;
        }
        let is_forbidden = listing::is_in_force(&state.names, &state.rules, rule) == forbidden;
        if !is_forbidden {
            *allowed = Some(state.rules.clone());
        }
        is_forbidden
    }

    /// Whether an action neither wins nor changes anything.
    fn is_futile(&self, state: &State, action: Action) -> bool {
        let trial = &mut *self.trial.borrow_mut();
        trial.clone_from(state);
        self.step(trial, action) == Outcome::Playing && self.keys.are_equal(state, trial)
    }
}

impl Puzzle for FullPuzzle {
    type State = State;

    const ACTIONS: &[Action] = &Action::ALL;

    const OWN_SEARCH_AFTER: Option<u64> = Some(500);

    fn sides(&self) -> (u16, u16) {
        self.keys.start().board.sides()
    }

    fn start(&self) -> State {
        self.keys.start().clone()
    }

    /// A position without YOU is not lost, as the rules may yet change. If they cannot, it leads
    /// only to itself, and the search drops it as a duplicate.
    fn step(&self, state: &mut State, action: Action) -> Outcome {
        let won = !is_out_of_reach(state) && self.engine.borrow_mut().turn(state, action, &mut ());
        let is_out_of_reach = is_out_of_reach(state);
        if is_out_of_reach || state.doubts.chance {
            self.has_doubt.set(true);
        }
        match (is_out_of_reach, won) {
            (true, _) => Outcome::Lost,
            (false, true) => Outcome::Won,
            (false, false) => Outcome::Playing,
        }
    }

    fn breaks(&self, taboo: &Taboo, state: &State, has_won: bool) -> bool {
        let (board, start) = (&state.board, &self.keys.start().board);
        match taboo {
            _ if is_out_of_reach(state) => false,
            Taboo::Rule { rule, in_force } => {
                self.has_forbidden_rules(state, &rule.text, *in_force)
            }
            // A piece that is changed is replaced, so its cell tells all.
            Taboo::Changing(pieces) => (pieces.iter().map(|piece| Id(piece.id.0)))
                .any(|id| board.piece(id).cell != start.piece(id).cell),
            Taboo::WinningWith(_) if !has_won => false,
            Taboo::WinningWith(tile) => {
                let is_it = |id| state.names.get(board.piece(id).sort).piece.tile() == *tile;
                let mut is_met = false;
                state.each(Property::You, |you| {
                    is_met |= board.at(board.piece(you).cell).any(is_it)
                });
                is_met
            }
        }
    }

    fn pack(&self, state: &State, key: &mut Vec<u32>) {
        self.keys.pack(state, key);
    }

    fn unpack(&self, key: &[u32], state: &mut State) {
        self.keys.unpack(key, state);
        self.engine.borrow_mut().parser.parse(state);
    }

    fn loose_hash(&self, key: &[u32]) -> u64 {
        self.keys.loose_hash(key)
    }

    fn walker(&self, state: &State) -> Option<Cell> {
        let walker = walking::walker(state).filter(|_| self.is_futile(state, Action::Wait))?;
        Some(state.board.piece(walker).cell)
    }

    fn step_effect(&self, state: &State, cell: Cell, _: Action) -> StepEffect {
        walking::step_effect(state, cell)
    }

    fn place(&self, state: &mut State, cell: Cell) {
        if let Some(walker) = walking::player(state) {
            state.board.put(walker, cell);
        }
    }

    fn lower_bound(&self, _: &State) -> Option<u32> {
        Some(1)
    }

    fn facts(&self, state: &State, key: &[u32], facts: &mut Facts) {
        guidance::facts(state, self.keys.changes(key), facts);
    }

    fn heuristic(&self, state: &State) -> f32 {
        guidance::distance(state).into()
    }

    fn why_unsolvable(&self, state: &State) -> Option<String> {
        let names = &state.names;
        if !names.has(Word::Unknown) && !names.has(Word::Property(Property::Win)) {
            return Some("There is no WIN word.".to_owned());
        }
        let is_stuck = || {
            Action::ALL
                .iter()
                .all(|&action| self.is_futile(state, action))
        };
        (!state.any(Property::You) && is_stuck()).then(|| "Nothing is YOU.".to_owned())
    }

    fn own_search(
        &self,
        start: &State,
        search: &Search,
        budget: &mut Budget,
    ) -> Result<Finding, OutOf> {
        Ok(
            match roam::search(self, &self.keys, start, search, budget)? {
                Some(actions) => Finding::Won(macro_moves(self, start, &actions)),
                None => Finding::Undecided,
            },
        )
    }

    fn own_shortening(
        &self,
        start: &State,
        win: &[Action],
        search: &Search,
        budget: &mut Budget,
    ) -> Option<Vec<(Cell, Action)>> {
        let shorter = roam::shorten(self, start, win, search, budget);
        Some(macro_moves(self, start, &shorter))
    }
}
