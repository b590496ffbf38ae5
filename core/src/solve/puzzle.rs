//! What the searches need from a game.

use crate::{Action, Outcome};

/// A cell's index in a grid that is padded with blocked cells.
pub(crate) type Cell = u16;

/// One level, prepared for searching.
pub(crate) trait Puzzle {
    /// A position that can take turns. Its `clone_from` should not allocate.
    type State: Clone;

    const ACTIONS: &[Action];

    /// The iterations after which exploring first starts afresh.
    const RESTART_UNIT: u64 = 10_000;

    /// The width and height of the padded grid.
    fn sides(&self) -> (u16, u16);

    fn start(&self) -> Self::State;

    /// Takes a turn. A search drops a lost position, so this says so only of one lost for good.
    fn step(&self, state: &mut Self::State, action: Action) -> Outcome;

    /// Overwrites `key` with a position's key, which is also the form that it is stored in. Proofs rest on it:
    /// positions may share a key only if every sequence of actions has the same outcome in both.
    fn pack(&self, state: &Self::State, key: &mut Vec<u32>);

    fn unpack(&self, key: &[u32], state: &mut Self::State);

    /// A hash that is the same for positions that look alike. No proof rests on it.
    fn loose_hash(&self, key: &[u32]) -> u64;

    /// The player's cell, if there is one player and nothing happens while it walks about.
    fn walker(&self, state: &Self::State) -> Option<Cell>;

    /// What it is to step onto a cell, going some way, in a position that has a walker.
    fn step_effect(&self, state: &Self::State, cell: Cell, way: Action) -> StepEffect;

    /// Puts the walker on a cell that it can walk to.
    fn place(&self, state: &mut Self::State, cell: Cell);

    /// No win is fewer moves off than this. `None` if there is none at all.
    fn lower_bound(&self, state: &Self::State) -> Option<u32>;

    /// Overwrites `facts` with those of a position.
    fn facts(&self, state: &Self::State, key: &[u32], facts: &mut Facts);

    /// The papers' heuristic: the player's mean distance from what matters. Less is better.
    fn heuristic(&self, state: &Self::State) -> f32;

    /// Why a position cannot be won, if that is certain without a search.
    fn why_unsolvable(&self, state: &Self::State) -> Option<String>;

    /// Whether one win came about in another way than the intended one, and not only by other steps.
    fn wins_otherwise(&self, won: &Self::State, intended: &Self::State) -> bool;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StepEffect {
    /// The walker moves there, and that is all.
    Free,
    /// The step changes nothing.
    Blocked,
    /// It takes a turn to find out.
    Eventful,
}

/// What a position is judged by. These only order the search, so they may be rough.
#[derive(Default)]
pub(crate) struct Facts {
    /// Positions are compared only with others of their group.
    pub group: u64,
    /// The player's cell.
    pub player: Cell,
    /// For each piece that has changed, a number for "this kind is on this cell".
    pub pieces: Vec<u32>,
    /// The same for those that are somewhere new after nearly every turn.
    pub volatile: Vec<u32>,
    /// A guess at how far off a win is.
    pub distance: u16,
    /// Things that may be worth doing on the way, each by a number with a guess at how far off it is.
    pub subgoals: Vec<(u16, u8)>,
}
