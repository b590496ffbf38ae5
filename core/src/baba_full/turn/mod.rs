//! One turn: the order of its phases, and the changes to the board that they are made of.

mod booking;
mod creation;
mod destruction;
mod look;
mod movement;
mod transport;

use self::booking::Bookings;
use self::creation::Birth;
use self::movement::Movers;
use super::board::{GONE, Id, Piece};
use super::event::{Cause, Event, Observer};
use super::limits::{Limit, MAX_PIECES, Meter};
use super::names::Sort;
use super::parse::Parser;
use super::state::State;
use super::word::{Noun, Properties, Property};
use crate::Action;
use crate::solve::Cell;

/// Plays the turns of one level. It holds only buffers, so that a turn need not allocate.
#[derive(Clone, Default)]
pub struct Engine {
    pub parser: Parser,
    movers: Movers,
    bookings: Bookings,
    /// The pieces that a phase acts on.
    actors: Vec<Id>,
    floating: Vec<Id>,
    /// Each piece that touches a SHIFT piece, with that piece.
    rides: Vec<(Id, Id)>,
    victims: Vec<(Id, Cause)>,
    births: Vec<Birth>,
}

impl Engine {
    /// Plays a turn, and returns whether it won. If the state's meter then shows a limit, the turn
    /// was abandoned part way.
    pub fn turn(
        &mut self,
        state: &mut State,
        action: Action,
        observer: &mut impl Observer,
    ) -> bool {
        state.meter = Meter::new();
        state.waited = action == Action::Wait;
        let turn = Turn {
            first_new: Id(state.board.pieces().len() as u16),
            words_changed: false,
            has_removed: false,
            state,
            engine: self,
            observer,
        };
        turn.play(action)
    }
}

struct Turn<'a, O> {
    state: &'a mut State,
    engine: &'a mut Engine,
    observer: &'a mut O,
    /// The pieces from this number on were made in this turn.
    first_new: Id,
    /// Whether a word, or an object that is WORD, has changed since the last parse.
    words_changed: bool,
    has_removed: bool,
}

impl<O: Observer> Turn<'_, O> {
    fn play(mut self, action: Action) -> bool {
        self.record_floating();
        self.steer();
        if action != Action::Wait {
            self.move_you(action);
        }
        self.move_movers();
        self.shift();
        self.parse();
        self.transform();
        self.parse();
        self.teleport();
        self.face_as_shifted();
        self.fall();
        self.parse();
        self.grow();
        self.destroy_in_waves();
        self.make();
        self.collect_bonuses();
        let won = self.is_won();
        self.parse();
        self.finish() && won
    }

    fn record_floating(&mut self) {
        let floating = &mut self.engine.floating;
        floating.clear();
        (self.state).each(Property::Float, |id| {
            floating.extend(id.as_vacancy().is_none().then_some(id))
        });
        for &id in floating.iter() {
            self.state.board.set_floats(id, true);
        }
    }

    fn steer(&mut self) {
        let words = Property::WAYS.map(|(word, _)| word);
        if !self.state.rules.possibly.meets(Properties::of(&words)) {
            return;
        }
        let mut actors = self.list(&words);
        actors.sort_unstable();
        actors.dedup();
        for &id in &actors {
            let way = self.state.steered(id);
            if let Some((word, way)) = Property::WAYS.into_iter().find(|it| Some(it.1) == way) {
                self.face(id, way, Cause::Own(word));
            }
        }
        self.engine.actors = actors;
    }

    fn is_won(&mut self) -> bool {
        let (state, mut won) = (&*self.state, false);
        if self.in_play(Property::Win) {
            state.each(Property::You, |you| {
                if let Some(goal) = state
                    .level_with(you)
                    .find(|&id| state.is(id, Property::Win))
                {
                    won = true;
                    (self.observer).note(
                        state,
                        you,
                        Event::Won,
                        blame(state, you, goal, Property::Win),
                    );
                }
            });
        }
        won
    }

    /// Returns whether the turn kept within the limits.
    fn finish(self) -> bool {
        if self.state.meter.reached().is_some() {
            return false;
        }
        for &id in &self.engine.floating {
            self.state.board.set_floats(id, false);
        }
        if self.has_removed {
            self.observer.before_tidying(self.state);
            self.state.board.tidy();
        }
        true
    }

    fn parse(&mut self) {
        if std::mem::take(&mut self.words_changed) || self.state.rules_are_volatile {
            self.engine.parser.parse(self.state);
        }
    }

    /// Whether some piece may have a property.
    fn in_play(&self, property: Property) -> bool {
        self.state.rules.possibly.has(property)
    }

    /// The pieces with each of some properties, in the `actors` buffer. The caller puts it back.
    fn list(&mut self, properties: &[Property]) -> Vec<Id> {
        let mut actors = std::mem::take(&mut self.engine.actors);
        actors.clear();
        for &property in properties {
            self.state.each(property, |id| actors.push(id));
        }
        actors
    }

    fn sort(&self, id: Id) -> Sort {
        self.state.board.piece(id).sort
    }

    fn note(&mut self, id: Id, event: Event, cause: Cause) {
        self.observer.note(self.state, id, event, cause);
    }

    fn face(&mut self, id: Id, way: Action, cause: Cause) {
        if id.as_vacancy().is_none() && self.state.board.piece(id).facing != way {
            self.state.board.face(id, way);
            self.note(id, Event::Turned(way), cause);
        }
    }

    /// Moves a stored piece, perhaps to [`GONE`].
    fn put(&mut self, id: Id, cell: Cell) {
        if self.state.meter.tick() {
            self.watch_words(id);
            let work = self.state.board.put(id, cell);
            self.state.meter.spend(work);
        }
    }

    fn remove(&mut self, id: Id, event: Event, cause: Cause) {
        self.note(id, event, cause);
        if id.as_vacancy().is_none() {
            self.has_removed = true;
            self.put(id, GONE);
        }
    }

    fn create(&mut self, birth: Birth) {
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

    fn watch_words(&mut self, id: Id) {
        self.words_changed |= self.state.board.piece(id).noun == Noun::TEXT
            || self.state.possibly(id).has(Property::Word);
    }
}

/// The cause of what happens to `victim` by a property of `culprit`, which may be the same piece.
fn blame(state: &State, victim: Id, culprit: Id, property: Property) -> Cause {
    match victim == culprit {
        true => Cause::Own(property),
        false => Cause::Other(state.board.piece(culprit).sort, property),
    }
}
