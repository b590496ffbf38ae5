//! Keeps messages back while an accepted proposal is not yet on disk.
//!
//! A peer's own edit is passed on at once: if a crash loses it, its author sends it again. Nobody
//! sends an acceptance again. If peers saw its changes and the store did not, the proposal would be
//! open after a restart, and could be applied twice. So from an acceptance until its commit every
//! message waits here, but for the few sorts that cannot depend on the level.

use std::collections::{BTreeSet, VecDeque};

use bytes::Bytes;
use tilejam_crdt::Message;
use tilejam_crdt::control::{PeerId, Refusal, ServerMessage};

use super::journal::{BatchNumber, Journal};
use crate::{Effect, limits};

#[derive(Default)]
pub struct Hold {
    /// The batch with the latest acceptance.
    pub until: BatchNumber,
    messages: VecDeque<Held>,
    bytes: usize,
    /// Those whose welcome is held. No other control message may overtake it.
    newcomers: BTreeSet<PeerId>,
}

struct Held {
    until: BatchNumber,
    peers: Vec<PeerId>,
    frame: Bytes,
}

impl Held {
    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.peers[..]) + self.frame.len()
    }
}

/// Whether a message may overtake those that are held.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    InOrder,
    Welcome,
    AfterWelcome,
    AtOnce,
}

impl Urgency {
    pub fn of_message(message: &Message) -> Self {
        match message {
            Message::Awareness(_) | Message::SyncStep1(_) | Message::Receipt(_) => Self::AtOnce,
            _ => Self::InOrder,
        }
    }

    pub fn of_control(message: &ServerMessage) -> Self {
        match message {
            ServerMessage::Welcome(_) => Self::Welcome,
            ServerMessage::Saving { .. }
            | ServerMessage::Refused {
                code: Refusal::Unavailable,
                ..
            }
            | ServerMessage::Chat { .. }
            | ServerMessage::Peers { .. }
            | ServerMessage::Keys { .. }
            | ServerMessage::Judged { .. } => Self::AfterWelcome,
            _ => Self::InOrder,
        }
    }
}

impl Hold {
    /// Drops every held message if they take too much memory, and gives whether it did.
    pub fn drop_overflow(&mut self) -> bool {
        let is_overfull = self.bytes > limits::HELD_BYTES;
        if is_overfull {
            (self.messages, self.bytes, self.newcomers) = Default::default();
        }
        is_overfull
    }

    /// Gives the peers to whom the frame can go at once.
    pub fn add(
        &mut self,
        peers: impl Iterator<Item = PeerId>,
        frame: &Bytes,
        urgency: Urgency,
    ) -> Vec<PeerId> {
        let (early, peers): (Vec<_>, Vec<_>) = peers.partition(|peer| {
            urgency == Urgency::AtOnce
                || urgency == Urgency::AfterWelcome && !self.newcomers.contains(peer)
        });
        if urgency == Urgency::Welcome {
            self.newcomers.extend(&peers);
        }
        if !peers.is_empty() {
            let held = Held {
                until: self.until,
                peers,
                frame: frame.clone(),
            };
            self.bytes += held.bytes();
            self.messages.push_back(held);
        }
        early
    }

    pub fn release(&mut self, journal: &Journal, effects: &mut Vec<Effect>) {
        while let Some(held) = self
            .messages
            .pop_front_if(|held| journal.has_committed(held.until))
        {
            self.bytes -= held.bytes();
            effects.extend(held.peers.into_iter().map(|peer| Effect::Send {
                peer,
                frame: held.frame.clone(),
            }));
        }
        if self.messages.is_empty() {
            self.newcomers.clear();
        }
    }
}
