//! What happens to pieces in a turn, and why, for whoever wants to know.

use super::board::Id;
use super::names::Sort;
use super::state::State;
use super::word::Property;
use crate::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Stepped(Action),
    /// It gave up a step. The obstacle is `None` at the grid's edge.
    Blocked(Action, Option<Sort>),
    Turned(Action),
    Fell,
    Teleported,
    Made,
    Replaced,
    Destroyed,
    Won,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A property of the piece itself.
    Own(Property),
    /// A property of another piece that it met.
    Other(Sort, Property),
    /// A property of the piece itself, which another piece set off: it is PUSH, and was pushed.
    Both(Property, Sort),
    /// A clause of the rules in force, whose subject was a piece of this sort.
    Clause(Sort, Option<u16>),
}

/// Watches a turn. A turn is generic over this, so a search, which passes `()`, pays nothing.
pub trait Observer {
    /// Called while the piece is on the board: after it is made or moved, and before it is removed.
    fn note(&mut self, _state: &State, _id: Id, _event: Event, _cause: Cause) {}

    /// Called at the end of a turn, before [`Board::tidy`](super::board::Board::tidy) renumbers.
    fn before_tidying(&mut self, _state: &State) {}
}

impl Observer for () {}
