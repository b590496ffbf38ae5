//! Addresses what a room sends, and holds back what must not be seen before it is stored.
//!
//! Peers' own edits are passed on at once: if a crash keeps one from the store, its author sends it
//! again. An accepted proposal is different. Were peers to see its changes and the store not, the
//! proposal would be open again after a restart, and could be applied twice. So from an acceptance
//! until its commit, everything that shows the document waits.

use std::collections::VecDeque;

use bytes::Bytes;
use tilejam_crdt::Message;
use tilejam_crdt::control::{PeerId, ServerMessage};

use super::journal::Mark;
use super::{Close, Effect, Room};

/// Past this, peers are sent away to sync later, so that a store outage takes bounded memory.
const MAX_HELD_BYTES: usize = 8 << 20;

/// Whom a message is for.
#[derive(Clone, Copy)]
pub enum Audience {
    All,
    AllBut(PeerId),
    One(PeerId),
    /// Those who said `hello`, and so expect control messages.
    Greeted,
    /// Those who may be sent an update, except the one it came from.
    Following(Option<PeerId>),
}

#[derive(Default)]
pub struct Outbox {
    effects: Vec<Effect>,
    /// The batch with the latest acceptance.
    barrier: Mark,
    /// Each waits for the commit of its mark.
    held: VecDeque<(Mark, Audience, Bytes)>,
    held_bytes: usize,
}

impl Outbox {
    pub fn push(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Effect> + '_ {
        self.effects.drain(..)
    }
}

impl Room {
    pub(super) fn send(&mut self, audience: Audience, message: &Message) {
        self.send_frame(audience, &message.encode());
    }

    /// Sends a control message to everyone who expects them.
    pub(super) fn announce(&mut self, message: &ServerMessage) {
        self.send(Audience::Greeted, &Message::control(message));
    }

    pub(super) fn tell(&mut self, peer: PeerId, message: &ServerMessage) {
        self.send(Audience::One(peer), &Message::control(message));
    }

    /// Holds back the document until what is being journalled now is committed.
    pub(super) fn raise_barrier(&mut self) {
        self.outbox.barrier = self.journal.hurry(self.now);
    }

    pub(super) fn is_holding(&self) -> bool {
        !self.journal.has_committed(self.outbox.barrier)
    }

    /// Sends a message that shows the document, as soon as that may be seen.
    pub(super) fn reveal(&mut self, audience: Audience, message: &Message) {
        if !self.is_holding() {
            return self.send(audience, message);
        }
        let frame = message.encode();
        self.outbox.held_bytes += frame.len() + size_of::<(Mark, Audience, Bytes)>();
        self.outbox
            .held
            .push_back((self.outbox.barrier, audience, frame));
    }

    /// Called between frames, as it may close their sender.
    pub(super) fn bound_what_is_held(&mut self) {
        if self.outbox.held_bytes > MAX_HELD_BYTES {
            self.outbox.held.clear();
            self.outbox.held_bytes = 0;
            self.close_all(&Close::try_again("The room cannot save just now."), |_| {
                true
            });
        }
    }

    pub(super) fn release_what_is_stored(&mut self) {
        while let Some((_, audience, frame)) = self
            .outbox
            .held
            .pop_front_if(|(mark, ..)| self.journal.has_committed(*mark))
        {
            self.outbox.held_bytes -= frame.len() + size_of::<(Mark, Audience, Bytes)>();
            self.send_frame(audience, &frame);
        }
    }

    fn send_frame(&mut self, audience: Audience, frame: &Bytes) {
        let send = |peer| Effect::Send {
            peer,
            frame: frame.clone(),
        };
        if let Audience::One(peer) = audience {
            return self.outbox.push(send(peer));
        }
        let hears = self.peers.iter().filter(|(id, peer)| match audience {
            Audience::AllBut(sender) => **id != sender,
            Audience::Greeted => peer.greeted,
            Audience::Following(sender) => Some(**id) != sender && peer.follows_updates(),
            Audience::All | Audience::One(_) => true,
        });
        self.outbox.effects.extend(hears.map(|(&id, _)| send(id)));
    }
}
