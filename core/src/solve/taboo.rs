//! What a search can be forbidden to do, so that any win it finds does without it.

use crate::{Piece, Rule, Tile};

/// A position that breaks the taboo counts as lost.
#[derive(Clone, Debug)]
pub(crate) enum Taboo {
    /// That a rule is in force or, if not `in_force`, that it is not.
    Rule { rule: Rule, in_force: bool },
    /// That any of some pieces, given as they start, is moved, changed or gone.
    Changing(Vec<Piece>),
    /// That the level is won with this object in a player's cell, perhaps as the player.
    WinningWith(Tile),
}
