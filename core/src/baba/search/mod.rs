//! The game as a solver sees it.

mod errands;
mod faults;
mod guide;
mod key;
mod words;

use std::cell::RefCell;

use self::errands::Errands;
use self::key::Keys;
use super::board::Spot;
use super::kind::{Kind, Kinds};
use super::state::State;
use crate::solve::{Cell, Facts, Footing, Puzzle};
use crate::{Action, Level, Outcome};

pub(super) struct BabaPuzzle {
    keys: Keys,
    errands: RefCell<Errands>,
}

impl BabaPuzzle {
    pub fn new(level: &Level) -> Self {
        let start = State::new(level);
        Self {
            errands: RefCell::new(Errands::new(&start)),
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

    fn pack(&self, state: &State, key: &mut Vec<u32>) {
        self.keys.pack(state, key);
    }

    fn unpack(&self, key: &[u32], state: &mut State) {
        self.keys.unpack(key, state);
    }

    fn likeness(&self, key: &[u32]) -> u64 {
        self.keys.likeness(key)
    }

    fn walker(&self, state: &State) -> Option<Cell> {
        let mut players = state.spots(Kind::YOU);
        let (player, others) = (players.next()?, players.next());
        let having = |property| state.rules().having(property);
        let wins_anywhere = having(Kind::YOU).meets(having(Kind::WIN));
        (others.is_none() && !wins_anywhere && state.is_at_rest()).then_some(player.0)
    }

    fn footing(&self, state: &State, cell: Cell, way: Action) -> Footing {
        state.footing(Spot(cell), way)
    }

    fn place(&self, state: &mut State, cell: Cell) {
        state.place_player(Spot(cell));
    }

    fn fewest_moves(&self, _: &State) -> Option<u32> {
        Some(1)
    }

    fn facts(&self, state: &State, key: &[u32], facts: &mut Facts) {
        guide::facts(state, key, &mut self.errands.borrow_mut(), facts);
    }

    fn remoteness(&self, state: &State) -> f32 {
        guide::remoteness(state)
    }

    fn plain_fault(&self, state: &State) -> Option<String> {
        faults::plain_fault(state)
    }

    /// It does if it spares a rule that the intended win makes or breaks, or has another YOU or WIN.
    fn wins_otherwise(&self, won: &State, intended: &State) -> bool {
        Kinds::WORDS.iter().any(|word| {
            let [start, won, intended] =
                [self.keys.start(), won, intended].map(|state| state.rules().having(word));
            let decisive = word == Kind::YOU || word == Kind::WIN;
            (start ^ intended).meets(won ^ intended) || decisive && won.meets(won ^ intended)
        })
    }
}
