//! What the searches need from a game.

use super::budget::{Budget, OutOf};
use super::{Search, Taboo};
use crate::{Action, Outcome};

/// A cell's index in a grid that is padded with blocked cells.
pub(crate) type Cell = u16;

/// The cell of a macro move that has no walk. It is in the padding, so no walk leads to it.
pub(crate) const HERE: Cell = 0;

/// One level, prepared for searching.
pub(crate) trait Puzzle {
    /// A position that can take turns. Its `clone_from` should not allocate.
    type State: Clone;

    const ACTIONS: &[Action];

    /// The iterations before the first restart of the novelty search.
    const RESTART_UNIT: u64 = 10_000;

    /// The iterations of the novelty search before [`Self::own_search`] takes over, if there is one.
    const OWN_SEARCH_AFTER: Option<u64> = None;

    /// The width and height of the padded grid.
    fn sides(&self) -> (u16, u16);

    fn start(&self) -> Self::State;

    /// Takes a turn. Searches prune lost positions, so return `Lost` only if no win can follow.
    fn step(&self, state: &mut Self::State, action: Action) -> Outcome;

    /// Whether the position after a turn breaks a taboo.
    fn breaks(&self, taboo: &Taboo, state: &Self::State, has_won: bool) -> bool;

    /// Takes a turn, which loses if it breaks the taboo. Every search takes its turns by this.
    #[inline]
    fn step_heeding(
        &self,
        taboo: Option<&Taboo>,
        state: &mut Self::State,
        action: Action,
    ) -> Outcome {
        let outcome = self.step(state, action);
        match taboo {
            Some(taboo) if self.breaks(taboo, state, outcome == Outcome::Won) => Outcome::Lost,
            _ => outcome,
        }
    }

    /// Overwrites `key` with a position's key, which is also the form that it is stored in. Proofs rest on it:
    /// positions may share a key only if every sequence of actions has the same outcome in both.
    fn pack(&self, state: &Self::State, key: &mut Vec<u32>);

    fn unpack(&self, key: &[u32], state: &mut Self::State);

    /// A hash that may merge similar positions, such as those with two rocks swapped. No proof uses
    /// it.
    fn loose_hash(&self, key: &[u32]) -> u64;

    /// The cell of the *walker*: the player, if there is just one and nothing else changes as it
    /// walks. Only positions with a walker have macro moves of more than one action.
    fn walker(&self, state: &Self::State) -> Option<Cell>;

    /// What happens if the walker steps onto a cell, going this way.
    fn step_effect(&self, state: &Self::State, cell: Cell, way: Action) -> StepEffect;

    /// Puts the walker on a cell that it can walk to.
    fn place(&self, state: &mut Self::State, cell: Cell);

    /// An admissible heuristic: no win takes fewer moves than this. `None` if no win is possible.
    fn lower_bound(&self, state: &Self::State) -> Option<u32>;

    /// Overwrites `facts` with those of a position.
    fn facts(&self, state: &Self::State, key: &[u32], facts: &mut Facts);

    /// The heuristic of the baseline agents. Lower is better, and it need not be admissible.
    fn heuristic(&self, state: &Self::State) -> f32;

    /// Why a position cannot be won, if that is certain without a search.
    fn why_unsolvable(&self, state: &Self::State) -> Option<String>;

    /// Looks for any win that heeds the search's taboo, with a method that suits only this game.
    fn own_search(&self, _: &Self::State, _: &Search, _: &mut Budget) -> Result<Finding, OutOf> {
        Ok(Finding::Unsuited)
    }

    /// The macro moves of a win that may be shorter than `win`, by a method that suits only this game.
    fn own_shortening(
        &self,
        _start: &Self::State,
        _win: &[Action],
        _: &Search,
        _: &mut Budget,
    ) -> Option<Vec<(Cell, Action)>> {
        None
    }
}

/// How a game's own search ended, if it did not run out of budget.
pub(crate) enum Finding {
    /// Each macro move of a win: the cell to walk to, and the action to take there.
    Won(Vec<(Cell, Action)>),
    /// It is proved that nothing wins.
    Unsolvable,
    /// The novelty search gets a turn twice as long as its last, and then this search another.
    Undecided,
    /// The method does not suit the level, so the novelty search goes on.
    Unsuited,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StepEffect {
    /// The walker moves there, and that is all.
    Free,
    /// The step changes nothing.
    Blocked,
    /// Something else may happen, such as a push, so the turn has to be simulated.
    Eventful,
}

/// The features by which a position's novelty is measured. They only order the search.
#[derive(Default)]
pub(crate) struct Facts {
    /// Novelty is measured only among positions of the same group, such as those with the same
    /// rules.
    pub group: u64,
    /// The player's cell.
    pub player: Cell,
    /// For each piece that has changed, a number for "this kind is on this cell".
    pub pieces: Vec<u32>,
    /// The same for pieces that move on nearly every turn, and so would always look novel.
    pub volatile: Vec<u32>,
    /// An estimate of the distance to a win.
    pub distance: u16,
    /// Intermediate goals, such as spelling a rule: each one's id and its estimated distance.
    pub subgoals: Vec<(u16, u8)>,
}
