//! What moves and turns pieces after the movement phases: TELE, the facing that SHIFT gives, FALL.

use rustc_hash::FxHashSet;

use super::booking::Clash;
use super::context::Turn;
use super::look::{Meeting, meet};
use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::event::{Cause, Event, Observer};
use crate::baba_full::limits::{Limit, MAX_FALL_PASSES};
use crate::baba_full::word::Property;

impl<O: Observer> Turn<'_, O> {
    /// Where the game picks a destination at random, this takes the next one by number.
    pub(super) fn teleport(&mut self) {
        if !self.in_play(Property::Tele) {
            return;
        }
        let pads = self.list(&[Property::Tele]);
        let mut jumped = FxHashSet::default();
        let mut rest = &pads[..];
        while let Some(&first) = rest.first() {
            let noun = self.state.board.piece(first).noun;
            let alike = rest
                .iter()
                .take_while(|&&pad| self.state.board.piece(pad).noun == noun);
            let network;
            (network, rest) = rest.split_at(alike.count());
            for (&pad, &exit) in network.iter().zip(network.iter().cycle().skip(1)) {
                let state = &*self.state;
                let can_jump = |&id: &Id| {
                    state.board.piece(id).noun != noun
                        && !state.is(id, Property::Still)
                        && pad != exit
                        && jumped.insert(id)
                };
                let riders: Vec<_> = state.touching(pad).filter(can_jump).collect();
                for id in riders {
                    self.state.doubts.chance |= network.len() > 2;
                    self.put(id, self.state.board.piece(exit).cell);
                    self.note(
                        id,
                        Event::Teleported,
                        Cause::Other(self.sort(pad), Property::Tele),
                    );
                }
            }
        }
        self.engine.actors = pads;
    }

    pub(super) fn face_as_shifted(&mut self) {
        if !self.in_play(Property::Shift) {
            return;
        }
        let state = &*self.state;
        let mut rides = std::mem::take(&mut self.engine.rides);
        state.each(Property::Shift, |belt| {
            rides.extend(state.touching(belt).map(|id| (id, belt)))
        });
        for (id, belt) in rides.drain(..) {
            let belt = self.state.board.piece(belt);
            self.face(id, belt.facing, Cause::Other(belt.sort, Property::Shift));
        }
        self.engine.rides = rides;
    }

    pub(super) fn fall(&mut self) {
        if !self.in_play(Property::Fall) {
            return;
        }
        self.engine.bookings.begin_round(self.state);
        for _ in 0..MAX_FALL_PASSES {
            let fallers = self.list(&[Property::Fall]);
            let mut has_changed = false;
            for &id in fallers.iter().filter(|id| id.as_vacancy().is_none()) {
                has_changed |= self.drop_piece(id);
            }
            self.engine.actors = fallers;
            if !has_changed {
                return;
            }
        }
        self.state.meter.stop(Limit::FallPasses);
    }

    /// Drops a piece as far as it goes, and returns whether anything happened.
    fn drop_piece(&mut self, id: Id) -> bool {
        if !self.state.board.exists(id) || self.state.is(id, Property::Still) {
            return false;
        }
        let mut has_fallen = false;
        while self.state.meter.tick() {
            let (state, clashes) = (&*self.state, &mut self.engine.bookings.clashes);
            let below = state.board.beside(state.board.piece(id).cell, Action::Down);
            let is_passable = |other| match meet(state, id, other, || false) {
                Meeting::Nothing => true,
                Meeting::Pushed | Meeting::Obstacle => false,
                meeting => {
                    clashes.push(Clash {
                        mover: id,
                        other,
                        meeting,
                    });
                    true
                }
            };
            let is_free = !state.board.is_edge(below) && state.at_or_empty(below).all(is_passable);
            if is_free {
                if !std::mem::replace(&mut has_fallen, true) {
                    self.note(id, Event::Fell, Cause::Own(Property::Fall));
                }
                self.settle_clashes();
            }
            self.engine.bookings.clashes.clear();
            if !is_free || !self.state.board.exists(id) {
                break;
            }
            self.put(id, below);
        }
        has_fallen
    }
}
