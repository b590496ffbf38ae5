//! Booking a step, with all that it pushes, pulls, swaps and unlocks. No piece moves until the
//! round ends, so every test in a round sees the same positions.

use super::look::{Meeting, meet};
use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::event::Cause;
use crate::baba_full::names::Sort;
use crate::baba_full::state::State;
use crate::baba_full::word::Property;

#[derive(Clone, Copy)]
pub struct Booking {
    pub id: Id,
    pub way: Action,
    /// A swapped piece keeps its facing. Any other turns the way that it goes.
    pub is_swap: bool,
    pub cause: Cause,
}

/// A step into a lock or into food, which is settled when the sweep ends.
#[derive(Clone, Copy)]
pub struct Clash {
    pub mover: Id,
    pub other: Id,
    pub meeting: Meeting,
}

/// Whether a piece can step, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prospect {
    Free,
    MustPush,
    Blocked,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Mover,
    Pushed,
    PulledBy(Id),
}

/// What a round knows of one piece.
#[derive(Clone, Copy, Default)]
struct Mark {
    /// A bit for each way that it is booked: in this round, and in the sweeps that have ended.
    booked: u8,
    booked_earlier: u8,
    /// The same for this sweep, without swaps.
    stepped: u8,
    /// Whether it can be pushed on, as found during the attempt with this number.
    can_go: bool,
    attempt: u64,
}

/// The bookings of one round.
#[derive(Clone, Default)]
pub struct Bookings {
    pub list: Vec<Booking>,
    pub clashes: Vec<Clash>,
    /// The WEAK pieces that the last step pushed against something, each with its pusher.
    pub crushed: Vec<(Id, Id)>,
    /// What stopped the last step that failed. `None` is the edge.
    pub obstacle: Option<Sort>,
    /// Whether a piece that is booked sideways makes way too, as it does in the SHIFT phase.
    pub sideways_makes_way: bool,
    /// For each cell's EMPTY piece, and then for each stored piece.
    marks: Vec<Mark>,
    cells: usize,
    /// Where this sweep's part of `list` begins.
    sweep_start: usize,
    attempt: u64,
    /// The pieces that the present step moves, in the order that they were found.
    train: Vec<(Id, Role)>,
}

impl Bookings {
    pub fn has_stepped(&self, id: Id) -> bool {
        self.mark(id).stepped != 0
    }

    pub fn end_sweep(&mut self) {
        for index in self.sweep_start..self.list.len() {
            let mark = self.mark_mut(self.list[index].id);
            (mark.booked_earlier, mark.stepped) = (mark.booked, 0);
        }
        self.sweep_start = self.list.len();
        self.clashes.clear();
    }

    pub fn begin_round(&mut self, state: &State) {
        while let Some(booking) = self.list.pop() {
            *self.mark_mut(booking.id) = Mark::default();
        }
        self.sweep_start = 0;
        self.cells = state.board.cell_count().into();
    }

    /// Whether a booking moves its piece, and whether it turns it. Call this on the round's
    /// bookings from last to first.
    pub fn redeem(&mut self, booking: Booking) -> (bool, bool) {
        let mark = self.mark_mut(booking.id);
        let moves = std::mem::take(&mut mark.booked) != 0;
        let turns = !booking.is_swap && std::mem::replace(&mut mark.stepped, bit(booking.way)) == 0;
        (moves, turns)
    }

    /// What a mover finds in the cell ahead.
    pub fn look(&mut self, state: &State, id: Id, way: Action) -> Prospect {
        self.attempt += 1;
        let ahead = state.board.beside(state.board.piece(id).cell, way);
        if state.board.is_edge(ahead) {
            return Prospect::Blocked;
        }
        if state.is(id, Property::Swap) {
            return Prospect::Free;
        }
        let prospect = |other| match self.meet(state, id, other, way) {
            Meeting::Obstacle => Prospect::Blocked,
            Meeting::Pushed => Prospect::MustPush,
            _ => Prospect::Free,
        };
        state
            .at_or_empty(ahead)
            .map(prospect)
            .fold(Prospect::Free, Ord::max)
    }

    /// Whether a mover can step, with all the pushes that this takes.
    pub fn attempt(&mut self, state: &State, id: Id, way: Action) -> bool {
        self.attempt += 1;
        self.can_step(state, id, way, Role::Mover)
    }

    /// Books a mover's step and all that follows from it. [`Self::look`] or [`Self::attempt`] must
    /// have just found it possible.
    pub fn book_step(&mut self, state: &State, id: Id, way: Action, cause: Cause) {
        self.train.clear();
        self.join_train(id, way, Role::Mover, cause);
        let mut next = 0;
        while let Some(&(id, role)) = self.train.get(next) {
            next += 1;
            self.book_ahead(state, id, way, role);
            if state.rules.possibly.has(Property::Pull) {
                self.book_behind(state, id, way);
            }
        }
    }

    /// The recursion goes one cell on with each call, so it is no deeper than the grid is long.
    fn can_step(&mut self, state: &State, id: Id, way: Action, role: Role) -> bool {
        let ahead = state.board.beside(state.board.piece(id).cell, way);
        if state.board.is_edge(ahead) {
            self.obstacle = None;
            return false;
        }
        if role != Role::Pushed && state.is(id, Property::Swap) {
            return true;
        }
        let mut others = state
            .at_or_empty(ahead)
            .filter(|&other| role != Role::PulledBy(other));
        others.all(|other| match self.meet(state, id, other, way) {
            Meeting::Obstacle => {
                self.obstacle = Some(state.board.piece(other).sort);
                false
            }
            Meeting::Pushed => state.is(other, Property::Weak) || self.can_go(state, other, way),
            _ => true,
        })
    }

    /// Whether a pushed piece can go on. Without the memo, a row of stacks takes exponential time.
    fn can_go(&mut self, state: &State, id: Id, way: Action) -> bool {
        if self.mark(id).attempt != self.attempt {
            let (can_go, attempt) = (self.can_step(state, id, way, Role::Pushed), self.attempt);
            let mark = self.mark_mut(id);
            (mark.can_go, mark.attempt) = (can_go, attempt);
        }
        self.mark(id).can_go
    }

    fn book_ahead(&mut self, state: &State, id: Id, way: Action, role: Role) {
        let piece = state.board.piece(id);
        let swaps_all = role != Role::Pushed && state.is(id, Property::Swap);
        let others = state.at_or_empty(state.board.beside(piece.cell, way));
        for other in others.filter(|&other| role != Role::PulledBy(other)) {
            match self.meet(state, id, other, way) {
                meeting @ (Meeting::Lock(_) | Meeting::Food) => self.clashes.push(Clash {
                    mover: id,
                    other,
                    meeting,
                }),
                Meeting::Pushed if swaps_all => {}
                Meeting::Pushed if self.can_go(state, other, way) => {
                    let cause = Cause::Both(Property::Push, piece.sort);
                    self.join_train(other, way, Role::Pushed, cause);
                }
                Meeting::Pushed => self.crushed.push((other, id)),
                Meeting::Nothing | Meeting::Obstacle => {}
            }
            if (swaps_all || state.is(other, Property::Swap))
                && (role == Role::Mover || self.mark(other).booked == 0)
                && !state.is(other, Property::Still)
            {
                let cause = match swaps_all {
                    true => Cause::Other(piece.sort, Property::Swap),
                    false => Cause::Both(Property::Swap, piece.sort),
                };
                self.book(other, way.opposite(), true, cause);
            }
        }
    }

    fn book_behind(&mut self, state: &State, id: Id, way: Action) {
        let piece = state.board.piece(id);
        for other in state.at_or_empty(state.board.beside(piece.cell, way.opposite())) {
            if state.is(other, Property::Pull)
                && !state.is(other, Property::Still)
                && self.mark(other).booked & in_line(way) == 0
                && self.can_step(state, other, way, Role::PulledBy(id))
            {
                let cause = Cause::Both(Property::Pull, piece.sort);
                self.join_train(other, way, Role::PulledBy(id), cause);
            }
        }
    }

    /// A piece is booked each way only once a sweep.
    fn join_train(&mut self, id: Id, way: Action, role: Role, cause: Cause) {
        if self.mark(id).stepped & bit(way) == 0 {
            self.mark_mut(id).stepped |= bit(way);
            self.book(id, way, false, cause);
            self.train.push((id, role));
        }
    }

    fn book(&mut self, id: Id, way: Action, is_swap: bool, cause: Cause) {
        self.mark_mut(id).booked |= bit(way);
        self.list.push(Booking {
            id,
            way,
            is_swap,
            cause,
        });
    }

    #[inline]
    fn meet(&self, state: &State, mover: Id, other: Id, way: Action) -> Meeting {
        let making_way = if self.sideways_makes_way {
            u8::MAX
        } else {
            in_line(way)
        };
        meet(state, mover, other, || {
            self.mark(other).booked_earlier & making_way != 0
        })
    }

    fn slot(&self, id: Id) -> usize {
        id.as_vacancy().map_or(self.cells + id.index(), usize::from)
    }

    fn mark(&self, id: Id) -> Mark {
        self.marks.get(self.slot(id)).copied().unwrap_or_default()
    }

    fn mark_mut(&mut self, id: Id) -> &mut Mark {
        let slot = self.slot(id);
        if slot >= self.marks.len() {
            self.marks.resize(slot + 1, Mark::default());
        }
        &mut self.marks[slot]
    }
}

fn bit(way: Action) -> u8 {
    1 << way as u8
}

/// The bits of a way and its opposite.
fn in_line(way: Action) -> u8 {
    bit(way) | bit(way.opposite())
}
