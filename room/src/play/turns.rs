//! Who has joined the play, and whose turn it is.

use tilejam_crdt::control::PeerId;

use crate::time::Millis;

/// Someone who has wandered off holds the others up for this long.
const TURN_MILLIS: Millis = 20_000;

#[derive(Default)]
pub struct Players {
    /// The one whose turn it is comes first.
    order: Vec<PeerId>,
    turn_began: Millis,
}

impl Players {
    pub fn all(&self) -> &[PeerId] {
        &self.order
    }

    pub fn add(&mut self, peer: PeerId, now: Millis) {
        if !self.order.contains(&peer) {
            if self.order.len() < 2 {
                self.restart_clock(now);
            }
            self.order.push(peer);
        }
    }

    /// Gives whether the peer was playing.
    pub fn remove(&mut self, peer: PeerId, now: Millis) -> bool {
        if self.order.first() == Some(&peer) {
            self.restart_clock(now);
        }
        self.order.extract_if(.., |player| *player == peer).count() > 0
    }

    pub fn pass(&mut self, now: Millis) {
        if !self.order.is_empty() {
            self.order.rotate_left(1);
        }
        self.restart_clock(now);
    }

    pub fn restart_clock(&mut self, now: Millis) {
        self.turn_began = now;
    }

    /// When the turn passes by itself, if anyone is waiting for it.
    pub fn due(&self) -> Option<Millis> {
        (self.order.len() > 1).then_some(self.turn_began + TURN_MILLIS)
    }
}
