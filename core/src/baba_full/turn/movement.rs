//! The YOU, MOVE and SHIFT phases. A phase has rounds of one step for each mover, and a round has
//! sweeps, in which the movers with the easiest steps go first.

use super::booking::{Clash, Prospect};
use super::context::Turn;
use super::look::Meeting;
use super::movers::{Mover, Movers, Stage};
use crate::Action;
use crate::baba_full::event::{Cause, Event, Observer};
use crate::baba_full::language::rules::Effect;
use crate::baba_full::limits::{Limit, MAX_ROUNDS};
use crate::baba_full::word::Property;

impl<O: Observer> Turn<'_, O> {
    pub(super) fn move_you(&mut self, way: Action) {
        let (state, movers) = (&*self.state, &mut self.engine.movers);
        state.each(Property::You, |id| {
            if !state.is(id, Property::Sleep) {
                movers.add(id, way, 1, Cause::Own(Property::You));
            }
        });
        self.run_phase(Property::You);
    }

    pub(super) fn move_movers(&mut self) {
        let (state, movers) = (&*self.state, &mut self.engine.movers);
        state.each(Property::Move, |id| {
            if !state.is(id, Property::Sleep) {
                let steps = state.count(id, Effect::of(Property::Move));
                movers.add(id, state.facing(id), steps, Cause::Own(Property::Move));
            }
        });
        self.run_phase(Property::Move);
    }

    pub(super) fn shift(&mut self) {
        let (state, movers) = (&*self.state, &mut self.engine.movers);
        state.each(Property::Shift, |belt| {
            for id in state
                .touching(belt)
                .filter(|&id| !state.is(id, Property::Still))
            {
                let steps = state.count(belt, Effect::of(Property::Shift));

                // A piece is listed already only if it rides several belts, so this search is rare.
                let is_other_belt = |other| other != belt && state.is(other, Property::Shift);
                let has_other_belt = state.touching(id).any(is_other_belt);
                let belt = state.board.piece(belt);
                let listed = if has_other_belt {
                    &mut movers.list[..]
                } else {
                    &mut []
                };
                let mut listed = listed.iter_mut().take_while(|_| state.meter.tick());
                match listed.find(|mover| mover.id == id) {
                    Some(mover) => mover.steps = mover.steps.saturating_add(steps),
                    None => movers.add(
                        id,
                        belt.facing,
                        steps,
                        Cause::Other(belt.sort, Property::Shift),
                    ),
                }
            }
        });
        self.run_phase(Property::Shift);
    }

    #[inline]
    fn run_phase(&mut self, phase: Property) {
        if !self.engine.movers.list.is_empty() {
            self.run_rounds(phase);
        }
    }

    fn run_rounds(&mut self, phase: Property) {
        let mut movers = std::mem::take(&mut self.engine.movers);
        for mover in &movers.list {
            self.face(mover.id, mover.way, mover.cause);
        }
        (movers.list).retain(|mover| !self.state.is(mover.id, Property::Still));
        if movers.list.iter().any(|mover| mover.steps > MAX_ROUNDS) {
            self.state.meter.stop(Limit::Rounds);
        }
        self.engine.bookings.sideways_makes_way = phase == Property::Shift;
        while !movers.list.is_empty() && self.state.meter.tick() {
            self.engine.bookings.begin_round(self.state);
            movers.blocked.clear();
            movers
                .list
                .iter_mut()
                .for_each(|mover| mover.is_waiting = true);
            while let Some(stage) = movers.lowest_stage()
                && self.state.meter.spend(movers.list.len())
            {
                self.sweep(&mut movers, stage, phase);
            }
            self.apply_bookings();
            movers.list.retain_mut(|mover| {
                if mover.stage > Stage::Walking {
                    mover.stage = Stage::Last;
                }
                if mover.id.as_vacancy().is_none() {
                    mover.way = self.state.board.piece(mover.id).facing;
                }
                mover.steps = mover.steps.saturating_sub(1);
                mover.steps > 0
            });
        }
        movers.list.clear();
        self.engine.movers = movers;
    }

    fn sweep(&mut self, movers: &mut Movers, stage: Stage, phase: Property) {
        for index in 0..movers.list.len() {
            let mover = &mut movers.list[index];
            mover.is_waiting &= self.state.board.exists(mover.id);
            if !mover.is_waiting || mover.stage != stage {
                continue;
            }
            if stage == Stage::Turning && phase == Property::Move {
                mover.way = mover.way.opposite();
                self.face(mover.id, mover.way, mover.cause);
            }
            let Mover { id, way, cause, .. } = *mover;
            let prospect = match stage {
                Stage::Walking => self.engine.bookings.look(self.state, id, way),
                _ if self.engine.bookings.attempt(self.state, id, way) => Prospect::Free,
                _ => Prospect::Blocked,
            };
            if prospect == Prospect::Free {
                self.engine.bookings.book_step(self.state, id, way, cause);
                mover.is_waiting = false;
                self.crush();
                if stage > Stage::Walking {
                    movers.wake_blocked();
                }
                continue;
            }
            mover.stage = match stage {
                Stage::Walking if prospect == Prospect::MustPush => Stage::Pushing,
                Stage::Walking | Stage::Pushing => {
                    movers.blocked.push(index);
                    Stage::Blocked
                }
                Stage::Blocked => Stage::Turning,
                Stage::Turning if phase == Property::Move => Stage::Turned,
                Stage::Turning | Stage::Turned | Stage::Last => {
                    mover.is_waiting = false;
                    self.note(
                        id,
                        Event::Blocked(way, self.engine.bookings.obstacle),
                        cause,
                    );
                    if self.state.is(id, Property::Weak) {
                        self.destroy(id, Cause::Own(Property::Weak));
                    }
                    stage
                }
            };
        }
        self.settle_clashes();
        self.engine.bookings.end_sweep();
    }

    fn crush(&mut self) {
        for index in 0..self.engine.bookings.crushed.len() {
            let (id, pusher) = self.engine.bookings.crushed[index];
            self.destroy(id, Cause::Both(Property::Weak, self.sort(pusher)));
        }
        self.engine.bookings.crushed.clear();
    }

    /// The clashes of one step are listed together. It opens only the first of its locks that is left.
    pub(super) fn settle_clashes(&mut self) {
        let mut has_met_lock = None;
        for index in 0..self.engine.bookings.clashes.len() {
            let Clash {
                mover,
                other,
                meeting,
            } = self.engine.bookings.clashes[index];
            if !self.state.board.exists(mover) || !self.state.board.exists(other) {
                continue;
            }
            let step = (mover, self.state.board.piece(other).cell);
            let has_dodged = self.engine.bookings.has_stepped(other);
            match meeting {
                Meeting::Lock(lock) if has_met_lock.replace(step) != Some(step) && !has_dodged => {
                    let key = if lock == Property::Open {
                        Property::Shut
                    } else {
                        Property::Open
                    };
                    self.destroy(mover, Cause::Other(self.sort(other), lock));
                    self.destroy(other, Cause::Other(self.sort(mover), key));
                }
                Meeting::Food if !has_dodged => {
                    self.destroy(other, Cause::Other(self.sort(mover), Property::Eats));
                }
                _ => {}
            }
        }
    }

    /// Only a piece's last booking moves it, but it faces as its last step did.
    fn apply_bookings(&mut self) {
        for index in (0..self.engine.bookings.list.len()).rev() {
            let booking = self.engine.bookings.list[index];
            let id = booking.id;
            if id.as_vacancy().is_some() || !self.state.board.exists(id) {
                continue;
            }
            let (moves, turns) = self.engine.bookings.redeem(booking);
            if turns {
                self.state.board.face(id, booking.way);
            }
            if moves {
                let from = self.state.board.piece(id).cell;
                self.put(id, self.state.board.beside(from, booking.way));
                self.note(id, Event::Stepped(booking.way), booking.cause);
            }
        }
    }
}
