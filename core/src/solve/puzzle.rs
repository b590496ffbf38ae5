//! What the searches need from a game.

use crate::{Action, Outcome};

/// One level, prepared for searching.
pub(crate) trait Puzzle {
    /// A position that can take turns. Its `clone_from` should not allocate.
    type State: Clone;

    const ACTIONS: &[Action];

    fn start(&self) -> Self::State;

    /// Takes a turn. A search drops a lost position, so this says so only of one lost for good.
    fn step(&self, state: &mut Self::State, action: Action) -> Outcome;

    /// Appends a position's key, which is also the form that it is stored in. Proofs rest on it:
    /// positions may share a key only if every sequence of actions has the same outcome in both.
    fn pack(&self, state: &Self::State, key: &mut Vec<u32>);

    fn unpack(&self, key: &[u32], state: &mut Self::State);

    /// Overwrites `facts` with those of a position.
    fn facts(&self, state: &Self::State, key: &[u32], facts: &mut Facts);

    /// Why the level cannot be won, if that is certain without a search.
    fn plain_fault(&self) -> Option<&'static str>;
}

/// What a position is judged by. These only order the search, so they may be rough.
#[derive(Default)]
pub(crate) struct Facts {
    /// Positions are compared only with others of their group.
    pub group: u64,
    /// The player's cell.
    pub player: u32,
    /// For each piece that has changed, a number for "this kind is on this cell".
    pub pieces: Vec<u32>,
    /// A guess at how far off a win is.
    pub distance: u16,
}
