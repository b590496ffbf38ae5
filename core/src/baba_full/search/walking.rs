//! When the player can walk without anything else happening, so that a search can skip the turns.

use crate::baba_full::board::Id;
use crate::baba_full::state::State;
use crate::baba_full::word::Property::{self, *};
use crate::baba_full::word::{Noun, Properties, Word};
use crate::solve::{Cell, StepEffect};

/// With any of these in play, the player's leaving a cell can set something off.
const RESTLESS: Properties = Properties::of(&[Move, Fall, More, Makes, Pull, Eats]);
/// These do nothing when a walker meets them, or is them.
const PASSIVE: Properties = Properties::of(&[Float, Group, Looks, Has, Becomes, Safe, Melt]);

/// The first piece that is YOU, in a position without conditions.
pub fn player(state: &State) -> Option<Id> {
    players(state).next()
}

pub fn only_player(state: &State) -> Option<Id> {
    let mut players = players(state);
    players.next().filter(|_| players.next().is_none())
}

fn players(state: &State) -> impl Iterator<Item = Id> {
    state
        .rules
        .subjects(You)
        .flat_map(|noun| state.board.of(noun))
}

/// The only player, if no rule can notice its walking. The caller must check that a wait changes
/// nothing.
pub fn walker(state: &State) -> Option<Id> {
    let rules = &state.rules;
    if rules.has_conditions
        || state.rules_are_volatile
        || rules.possibly.meets(RESTLESS)
// X IS ALL makes whatever a cell has come to lack.
|| rules.possibly.has(Becomes) && state.names.has(Word::All)
        || rules.noun(Noun::EMPTY).possibly != Properties::NONE
    {
        return None;
    }
    let walker = only_player(state)?;
    let piece = state.board.piece(walker);
    let is_plain = piece.noun != Noun::TEXT && only(state, walker, You);
    (is_plain && step_effect(state, piece.cell) == StepEffect::Free).then_some(walker)
}

pub fn step_effect(state: &State, cell: Cell) -> StepEffect {
    let is_wall = |id| {
        let possibly = state.possibly(id);
        possibly.has(Stop) && !possibly.meets(Properties::of(&[Push, Swap, Weak]))
    };
    if state.board.is_edge(cell) || state.board.at(cell).any(is_wall) {
        StepEffect::Blocked
    } else if state.board.at(cell).all(|id| only(state, id, You)) {
        StepEffect::Free
    } else {
        StepEffect::Eventful
    }
}

/// Whether a piece has no property that acts, but perhaps one.
fn only(state: &State, id: Id, but: Property) -> bool {
    state.possibly(id).without(PASSIVE | but.into()) == Properties::NONE
}
