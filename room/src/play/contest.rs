//! Who goes first when several players press at once.
//!
//! The press that arrives first would always be the nearest player's. So a player whose press came
//! too late has the right of way next time: the presses of others wait a moment for theirs.

use std::collections::VecDeque;
use std::mem;

use tilejam_crdt::control::PeerId;

use super::request::Request;
use crate::time::Millis;

/// Long enough for a player 350 ms away to see the position and press again.
const WAIT_MILLIS: Millis = 500;
/// A player who has not pressed again by then has left the play to the others.
const RIGHT_OF_WAY_MILLIS: Millis = 10_000;
/// With this many presses waiting, the wait ends early.
const MAX_WAITING: usize = 64;

#[derive(Default)]
pub struct Contest {
    /// Those who came too late, each with when, in the order in which they go first.
    losers: VecDeque<(PeerId, Millis)>,
    /// In the order of their arrival.
    waiting: Vec<Request>,
    due: Option<Millis>,
}

impl Contest {
    pub fn note_loss(&mut self, peer: PeerId, now: Millis) {
        match self.losers.iter_mut().find(|(loser, _)| *loser == peer) {
            Some((_, when)) => *when = now,
            None => self.losers.push_back((peer, now)),
        }
    }

    /// For a player who has left, and whose presses that still wait are dropped.
    pub fn forget(&mut self, peer: PeerId) {
        self.waiting.retain(|request| request.peer != peer);
        self.losers.retain(|&(loser, _)| loser != peer);
    }

    /// Takes a press that names the present position, and gives those to carry out now, in order.
    pub fn enter(&mut self, request: Request, now: Millis) -> Vec<Request> {
        (self.losers).retain(|&(_, when)| now < when + RIGHT_OF_WAY_MILLIS);
        let must_wait = self.rank(request.peer) > 0 && self.waiting.len() < MAX_WAITING;
        self.waiting.push(request);
        if must_wait {
            self.due.get_or_insert(now + WAIT_MILLIS);
            return Vec::new();
        }
        self.settle()
    }

    /// When the wait ends.
    pub fn due(&self) -> Option<Millis> {
        self.due
    }

    /// Ends the wait. The winner's presses come first, so the others will name an old position.
    pub fn settle(&mut self) -> Vec<Request> {
        let mut requests = mem::take(&mut self.waiting);
        requests.sort_by_key(|request| self.rank(request.peer));
        if let Some(winner) = requests.first() {
            // Those ahead of the winner were waited for, and did not press.
            let passed = (self.rank(winner.peer) + 1).min(self.losers.len());
            self.losers.drain(..passed);
        }
        self.due = None;
        requests
    }

    fn rank(&self, peer: PeerId) -> usize {
        let place = self.losers.iter().position(|&(loser, _)| loser == peer);
        place.unwrap_or(self.losers.len())
    }
}
