//! Who has joined the play, and whose turn it is.

use tilejam_crdt::control::{PeerId, Sharing};

use super::{Shared, ended};
use crate::clock::Millis;
use crate::room::{Refused, Room};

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

    pub fn pass(&mut self, now: Millis) {
        if !self.order.is_empty() {
            self.order.rotate_left(1);
        }
        self.restart_clock(now);
    }

    pub fn restart_clock(&mut self, now: Millis) {
        self.turn_began = now;
    }
}

impl Shared {
    pub fn has_players(&self) -> bool {
        !self.players.order.is_empty()
    }

    pub(super) fn turn(&self) -> Option<PeerId> {
        let first = self.players.order.first().copied();
        first.filter(|_| self.course.sharing == Sharing::Turns)
    }

    pub(super) fn turn_due(&self) -> Option<Millis> {
        let others_wait = self.players.order.len() > 1 && !self.is_won();
        (self.turn().is_some() && others_wait).then_some(self.players.turn_began + TURN_MILLIS)
    }
}

impl Room {
    pub(in crate::room) fn join_play(&mut self, peer: PeerId) -> Result<(), Refused> {
        let players = &mut self.play.as_mut().ok_or_else(ended)?.players;
        if !players.order.contains(&peer) {
            if players.order.len() < 2 {
                players.restart_clock(self.now);
            }
            players.order.push(peer);
        }
        self.announce_play();
        Ok(())
    }

    pub(in crate::room) fn leave_play(&mut self, peer: PeerId) {
        if let Some(Shared { players, .. }) = &mut self.play
            && let Some(place) = players.order.iter().position(|&player| player == peer)
        {
            players.order.remove(place);
            if place == 0 {
                players.restart_clock(self.now);
            }
            self.announce_play();
        }
    }

    pub(super) fn advance_turn(&mut self) {
        let now = self.now;
        if let Some(play) = &mut self.play
            && play.turn_due().is_some_and(|due| due <= now)
        {
            play.players.pass(now);
            self.announce_play();
        }
    }
}
