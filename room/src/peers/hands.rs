//! Spectators who ask to be let in.

use std::collections::BTreeMap;

use tilejam_crdt::control::PeerId;

use crate::Refused;
use crate::limits::RAISED_HANDS;
use crate::time::Millis;

/// How long someone who was turned down waits before asking again.
const WAIT_MILLIS: Millis = 60_000;

#[derive(Default)]
pub struct Hands {
    /// Earliest first.
    raised: Vec<PeerId>,
    turned_down_at: BTreeMap<PeerId, Millis>,
}

impl Hands {
    pub fn raised(&self) -> &[PeerId] {
        &self.raised
    }

    /// Gives whether the hand was down.
    pub fn raise(&mut self, peer: PeerId, now: Millis) -> Result<bool, Refused> {
        if self.raised.contains(&peer) {
            return Ok(false);
        }
        if (self.turned_down_at.get(&peer)).is_some_and(|at| now < at + WAIT_MILLIS) {
            return Err(Refused::limit("Wait a minute before you ask again."));
        }
        if self.raised.len() >= RAISED_HANDS {
            return Err(Refused::limit(format!(
                "At most {RAISED_HANDS} hands can be up at once. Try again soon."
            )));
        }
        self.raised.push(peer);
        Ok(true)
    }

    /// Gives whether the hand was up.
    pub fn lower(&mut self, peer: PeerId) -> bool {
        self.raised.extract_if(.., |raised| *raised == peer).count() > 0
    }

    pub fn turn_down(&mut self, peer: PeerId, now: Millis) {
        self.turned_down_at.retain(|_, at| now < *at + WAIT_MILLIS);
        self.turned_down_at.insert(peer, now);
    }
}
