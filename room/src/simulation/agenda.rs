//! The simulated clock, and all that is on its way: frames and commits.

use std::collections::BTreeMap;

use bytes::Bytes;
use tilejam_crdt::control::PeerId;

use crate::Millis;
use crate::{Batch, Event};

const START: Millis = 1_000_000;

/// Something that arrives after a delay.
pub enum Arrival {
    /// From a connection, or from a replay.
    AtRoom(Event),
    /// A frame, or with `None` the end of the connection.
    AtPeer(PeerId, Option<Bytes>),
    AtStore(Batch),
    /// Whether the store says that it committed.
    FromStore(bool),
}

/// One direction of a connection. What goes through it stays in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lane {
    Up(PeerId),
    Down(PeerId),
    Store,
    Replays,
}

pub struct Agenda {
    pub now: Millis,
    /// By time, and then by the order of sending.
    arrivals: BTreeMap<(Millis, u64), Arrival>,
    sent: u64,
    last_due: BTreeMap<Lane, Millis>,
}

impl Agenda {
    pub fn new() -> Self {
        Self {
            now: START,
            arrivals: BTreeMap::new(),
            sent: 0,
            last_due: BTreeMap::new(),
        }
    }

    pub fn send(&mut self, lane: Lane, delay: Millis, arrival: Arrival) {
        let due = self.last_due.entry(lane).or_default();
        *due = (*due).max(self.now + delay);
        self.sent += 1;
        self.arrivals.insert((*due, self.sent), arrival);
    }

    /// Keeps what is sent next on a lane from arriving until `delay` after all that is on it.
    pub fn block(&mut self, lane: Lane, delay: Millis) {
        let due = self.last_due.entry(lane).or_default();
        *due = (*due).max(self.now) + delay;
    }

    pub fn next_due(&self) -> Option<Millis> {
        self.arrivals.keys().next().map(|&(due, _)| due)
    }

    pub fn take_due(&mut self) -> Option<Arrival> {
        let first = self.arrivals.first_entry()?;
        (first.key().0 <= self.now).then(|| first.remove())
    }

    /// Takes out what is chosen, so that it never arrives.
    pub fn lose(&mut self, chosen: impl Fn(&Arrival) -> bool) -> Vec<Arrival> {
        let lost = self.arrivals.extract_if(.., |_, arrival| chosen(arrival));
        lost.map(|(_, arrival)| arrival).collect()
    }
}
