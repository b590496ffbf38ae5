//! What the phases of a turn share: their buffers, and the changes to the board that they are made of.

use super::booking::Bookings;
use super::movers::Movers;
use crate::Action;
use crate::baba_full::board::{GONE, Id, Piece};
use crate::baba_full::event::{Cause, Event, Observer};
use crate::baba_full::language::rules::Rule;
use crate::baba_full::limits::{Limit, MAX_PIECES};
use crate::baba_full::names::Sort;
use crate::baba_full::parse::Parser;
use crate::baba_full::state::State;
use crate::baba_full::word::{Noun, Property};
use crate::solve::Cell;

/// Plays the turns of one level. It holds only buffers, so that a turn need not allocate.
#[derive(Clone, Default)]
pub struct Engine {
    pub parser: Parser,
    pub(super) movers: Movers,
    pub(super) bookings: Bookings,
    /// The pieces that a phase acts on.
    pub(super) actors: Vec<Id>,
    pub(super) floating: Vec<Id>,
    /// Each piece that touches a SHIFT piece, with that piece.
    pub(super) rides: Vec<(Id, Id)>,
    pub(super) victims: Vec<(Id, Cause)>,
    pub(super) births: Vec<Birth>,
}

/// A piece that is about to be made.
#[derive(Clone, Copy)]
pub struct Birth {
    pub sort: Sort,
    pub cell: Cell,
    pub facing: Action,
    pub cause: Cause,
}

impl Birth {
    /// What a piece makes in its own cell by a rule. Nothing, if the target is EMPTY.
    pub fn by(state: &State, maker: Id, (rule, target): (&Rule, Noun)) -> Option<Self> {
        let piece = state.board.piece(maker);
        Some(Self {
            sort: state.names.product(piece.noun, target)?,
            cell: piece.cell,
            facing: state.facing(maker),
            cause: Cause::Clause(piece.sort, rule.clause),
        })
    }
}

/// A turn in progress.
pub struct Turn<'a, O> {
    pub state: &'a mut State,
    pub engine: &'a mut Engine,
    pub observer: &'a mut O,
    /// The pieces from this number on were made in this turn.
    pub first_new: Id,
    /// Whether a line of words may have changed since the last parse.
    pub words_changed: bool,
    pub has_removed: bool,
}

impl<O: Observer> Turn<'_, O> {
    /// Whether some piece may have a property.
    pub fn in_play(&self, property: Property) -> bool {
        self.state.rules.possibly.has(property)
    }

    /// The pieces with each of some properties, in the `actors` buffer. The caller puts it back.
    pub fn list(&mut self, properties: &[Property]) -> Vec<Id> {
        let mut actors = std::mem::take(&mut self.engine.actors);
        actors.clear();
        for &property in properties {
            self.state.each(property, |id| actors.push(id));
        }
        actors
    }

    pub fn sort(&self, id: Id) -> Sort {
        self.state.board.piece(id).sort
    }

    pub fn note(&mut self, id: Id, event: Event, cause: Cause) {
        self.observer.note(self.state, id, event, cause);
    }

    pub fn face(&mut self, id: Id, way: Action, cause: Cause) {
        if id.as_vacancy().is_none() && self.state.board.piece(id).facing != way {
            self.state.board.face(id, way);
            self.note(id, Event::Turned(way), cause);
        }
    }

    /// Moves a stored piece, perhaps to [`GONE`].
    pub fn put(&mut self, id: Id, cell: Cell) {
        if self.state.meter.tick() {
            self.watch_words(id);
            let work = self.state.board.put(id, cell);
            self.state.meter.spend(work);
            self.watch_words(id);
        }
    }

    pub fn remove(&mut self, id: Id, event: Event, cause: Cause) {
        self.note(id, event, cause);
        if id.as_vacancy().is_none() {
            self.has_removed = true;
            self.put(id, GONE);
        }
    }

    pub fn create(&mut self, birth: Birth) {
        let State {
            board,
            meter,
            names,
            ..
        } = &mut *self.state;
        if board.population() >= MAX_PIECES || board.pieces().len() >= Id::FIRST_VACANCY.into() {
            meter.stop(Limit::Pieces);
        }
        if !meter.tick() {
            return;
        }
        let noun = names.get(birth.sort).noun;
        let (id, work) = board.add(Piece::new(birth.sort, noun, birth.cell, birth.facing));
        meter.spend(work);
        self.watch_words(id);
        if self.state.is(id, Property::Float) {
            self.state.board.set_floats(id, true);
            self.engine.floating.push(id);
        }
        self.note(id, Event::Made, birth.cause);
    }

    /// Call this where a piece arrives and where it leaves. A word with no other beside it is in no
    /// sentence, so most pushes of a word need no parse.
    #[inline]
    fn watch_words(&mut self, id: Id) {
        let (state, piece) = (&*self.state, self.state.board.piece(id));
        let may_be_word =
            |id| state.board.piece(id).noun == Noun::TEXT || state.possibly(id).has(Property::Word);
        let has_word = |way| {
            state
                .at(state.board.beside(piece.cell, way))
                .any(may_be_word)
        };
        self.words_changed = self.words_changed
            || piece.exists() && may_be_word(id) && Action::WAYS.into_iter().any(has_word);
    }
}

/// The cause of what happens to `victim` by a property of `culprit`, which may be the same piece.
pub fn blame(state: &State, victim: Id, culprit: Id, property: Property) -> Cause {
    match victim == culprit {
        true => Cause::Own(property),
        false => Cause::Other(state.board.piece(culprit).sort, property),
    }
}
