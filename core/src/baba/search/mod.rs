//! The game as a solver sees it.

mod heuristics;
mod key;
mod locate;
mod subgoals;
mod unsolvable;
mod words;

use std::cell::RefCell;

use self::key::Keys;
use self::subgoals::Subgoals;
use super::board::Spot;
use super::kind::Kind;
use super::state::State;
use crate::solve::{Cell, Facts, Puzzle, StepEffect, Taboo};
use crate::{Action, Level, Outcome};

pub(super) struct BabaPuzzle {
    keys: Keys,
    subgoals: RefCell<Subgoals>,
}

impl BabaPuzzle {
    pub fn new(level: &Level) -> Self {
        let start = State::new(level);
        Self {
            subgoals: RefCell::new(Subgoals::new(&start)),
            keys: Keys::new(start),
        }
    }
}

impl Puzzle for BabaPuzzle {
    type State = State;

    const ACTIONS: &[Action] = &Action::ALL;

    fn sides(&self) -> (u16, u16) {
        self.keys.start().board().sides()
    }

    fn start(&self) -> State {
        self.keys.start().clone()
    }

    fn step(&self, state: &mut State, action: Action) -> Outcome {
        match state.turn(action) {
            Outcome::Lost if state.may_regain_you() => Outcome::Playing,
            outcome => outcome,
        }
    }

    fn breaks(&self, taboo: &Taboo, state: &State, has_won: bool) -> bool {
        let board = state.board();
        match taboo {
            Taboo::Rule { rule, in_force } => {
                let subject = Kind::of(rule.tiles[0]).and_then(Kind::named);
                let words = subject.zip(Kind::of(rule.tiles[2]));
                words.is_some_and(|(subject, word)| state.rules().having(word).has(subject))
                    == *in_force
            }
            Taboo::Changing(pieces) => pieces.iter().any(|began| {
                let now = board[began.id.0];
                !now.exists() || (board.pos(now.at), now.kind.tile()) != (began.at, began.tile)
            }),
            Taboo::WinningWith(tile) => {
                let mut met = state.spots(Kind::YOU).flat_map(|at| board.stack(at));
                has_won && met.any(|piece| piece.kind.tile() == *tile)
            }
        }
    }

    fn pack(&self, state: &State, key: &mut Vec<u32>) {
        self.keys.pack(state, key);
    }

    fn unpack(&self, key: &[u32], state: &mut State) {
        self.keys.unpack(key, state);
    }

    fn loose_hash(&self, key: &[u32]) -> u64 {
        self.keys.loose_hash(key)
    }

    fn walker(&self, state: &State) -> Option<Cell> {
        let mut players = state.spots(Kind::YOU);
        let (player, others) = (players.next()?, players.next());
        let having = |property| state.rules().having(property);
        let wins_anywhere = having(Kind::YOU).meets(having(Kind::WIN));
        (others.is_none() && !wins_anywhere && state.is_at_rest()).then_some(player.0)
    }

    fn step_effect(&self, state: &State, cell: Cell, way: Action) -> StepEffect {
        state.step_effect(Spot(cell), way)
    }

    fn place(&self, state: &mut State, cell: Cell) {
        state.place_player(Spot(cell));
    }

    fn lower_bound(&self, _: &State) -> Option<u32> {
        Some(1)
    }

    fn facts(&self, state: &State, key: &[u32], facts: &mut Facts) {
        heuristics::facts(state, key, &mut self.subgoals.borrow_mut(), facts);
    }

    fn heuristic(&self, state: &State) -> f32 {
        heuristics::heuristic(state)
    }

    fn why_unsolvable(&self, state: &State) -> Option<String> {
        unsolvable::why_unsolvable(state)
    }
}
