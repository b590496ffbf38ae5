//! Looking ahead: what one piece is to another that tries to enter its cell.

use crate::baba_full::board::Id;
use crate::baba_full::language::rules::Effect;
use crate::baba_full::state::State;
use crate::baba_full::word::{Properties, Property};

/// The properties that can make a piece matter to one that enters its cell, other than by EAT.
const IN_THE_WAY: Properties = Properties::of(&[
    Property::Open,
    Property::Shut,
    Property::Swap,
    Property::Push,
    Property::Stop,
    Property::Pull,
]);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meeting {
    Nothing,
    /// The two are OPEN and SHUT. It has this one of the two properties.
    Lock(Property),
    Food,
    Pushed,
    Obstacle,
}

/// What `other` is to `mover`. `is_leaving` says whether it is known to be making way.
#[inline]
pub fn meet(state: &State, mover: Id, other: Id, is_leaving: impl FnOnce() -> bool) -> Meeting {
    let eats = state.possibly(mover).has(Property::Eats);
    if !eats && !state.possibly(other).meets(IN_THE_WAY) {
        return Meeting::Nothing;
    }
    let is = |property| state.is(other, property);
    let is_level = || state.floats(mover) == state.floats(other);
    let fitting = match state.is(mover, Property::Open) {
        true => Some(Property::Shut),
        false => state.is(mover, Property::Shut).then_some(Property::Open),
    };
    if let Some(lock) = fitting.filter(|&lock| is(lock) && is_level()) {
        Meeting::Lock(lock)
    } else if is_leaving() {
        Meeting::Nothing
    } else if eats && is_level() && can_eat(state, mover, other) {
        Meeting::Food
    } else if is(Property::Swap) && !is(Property::Still) {
        Meeting::Nothing
    } else if is(Property::Push) && !is(Property::Still) {
        Meeting::Pushed
    } else if (is(Property::Stop) || is(Property::Pull) || is(Property::Push))
        && !(is(Property::Weak) && is_level())
    {
        Meeting::Obstacle
    } else {
        Meeting::Nothing
    }
}

pub fn can_eat(state: &State, eater: Id, food: Id) -> bool {
    let eating = Effect::on(Property::Eats, state.board.piece(food).noun);
    state.count(eater, eating) > 0 && !state.is(food, Property::Safe)
}
