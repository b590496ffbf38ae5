//! What orders a search. No proof depends on it.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::baba_full::board::GONE;
use crate::baba_full::names::Sort;
use crate::baba_full::state::State;
use crate::baba_full::word::{Properties, Property};
use crate::solve::{Cell, Facts};

/// The distance of a position in which nothing is WIN, and of one in which nothing is YOU.
const NO_GOAL: u16 = 200;
const NO_PLAYER: u16 = 400;

pub fn facts(state: &State, changes: impl Iterator<Item = (Sort, Cell)>, facts: &mut Facts) {
    let text = &state.rules.text;
    let hashes =
        (text.sentences.iter()).map(|range| FxBuildHasher.hash_one(&text.words[range.clone()]));
    facts.group = hashes.fold(0, u64::wrapping_add);
    facts.player = cells(state, Property::You).next().unwrap_or(GONE);
    facts.distance = distance(state);
    facts.pieces.clear();
    facts.volatile.clear();
    facts.subgoals.clear();
    for (sort, cell) in changes {
        let possibly = state.rules.noun(state.names.get(sort).noun).possibly;
        let list = match possibly.meets(Properties::of(&[Property::You, Property::Move])) {
            true => &mut facts.volatile,
            false => &mut facts.pieces,
        };
        list.push(u32::from(sort.0) << 16 | u32::from(cell));
    }
}

/// The steps from the first player to the nearest piece that may be WIN, as the crow flies.
pub fn distance(state: &State) -> u16 {
    let Some(player) = cells(state, Property::You).next() else {
        return NO_PLAYER;
    };
    let from = state.board.pos(player);
    let steps = |goal| {
        let to = state.board.pos(goal);
        u16::from(from.x.abs_diff(to.x) + from.y.abs_diff(to.y))
    };
    cells(state, Property::Win)
        .map(steps)
        .min()
        .unwrap_or(NO_GOAL)
}

/// The cells of the stored pieces that may have a property.
fn cells(state: &State, property: Property) -> impl Iterator<Item = Cell> {
    let pieces = state
        .rules
        .subjects(property)
        .flat_map(|noun| state.board.of(noun));
    pieces.map(|id| state.board.piece(id).cell)
}
