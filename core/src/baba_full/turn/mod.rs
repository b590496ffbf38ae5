//! One turn, as the order of its phases.

mod booking;
mod context;
mod creation;
mod destruction;
mod look;
mod movement;
mod movers;
mod transport;

pub use self::context::Engine;
use self::context::{Turn, blame};
use super::board::Id;
use super::event::{Cause, Event, Observer};
use super::limits::Meter;
use super::state::State;
use super::word::{Properties, Property};
use crate::Action;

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
}
