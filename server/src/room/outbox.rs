//! Addresses what a room sends, and holds back what must not be seen before it is stored.
//!
//! Peers' own edits are passed on at once: if a crash keeps one from the store, its author sends it
//! again. An accepted proposal is different. Were peers to see its changes and the store not, the
//! proposal would be open again after a restart, and could be applied twice. So from an acceptance
//! until its commit, everything that shows the document to a peer waits.

use std::collections::VecDeque;

use bytes::Bytes;
use tilejam_crdt::Message;
use tilejam_crdt::control::{PeerId, Role, ServerMessage};

use super::journal::Mark;
use super::peers::Peer;
use super::{Close, Effect, Room};

/// Past this, peers are sent away to sync later, so that a store outage takes bounded memory.
const MAX_HELD_BYTES: usize = 8 << 20;

/// Whom a message is for.
#[derive(Clone, Copy)]
pub enum Audience {
    All,
    One(PeerId),
    /// Those who said `hello`, and so expect control messages.
    Greeted,
    /// Those of them who have sent `follow_changes`, or those who have not.
    FollowingChanges(bool),
    /// Those who may be sent an update, except the one it came from. Spectators get it later.
    Following(Option<PeerId>),
    Spectators,
}

#[derive(Default)]
pub struct Outbox {
    effects: Vec<Effect>,
    /// The batch with the latest acceptance.
    barrier: Mark,
    /// Each waits for the commit of its mark.
    held: VecDeque<Held>,
    held_bytes: usize,
}

struct Held {
    mark: Mark,
    audience: Audience,
    message: Message,
    /// What it counts for against the limit.
    bytes: usize,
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
        match (audience, message) {
            (Audience::Following(_), Message::Update(update)) => self.gather_update(update.clone()),
            (Audience::Greeted | Audience::FollowingChanges(_), _) => {
                self.flush_gallery_before_news()
            }
            _ => {}
        }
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
        let bytes = message.encode().len() + size_of::<Held>();
        self.outbox.held_bytes += bytes;
        self.outbox.held.push_back(Held {
            mark: self.outbox.barrier,
            audience,
            message: message.clone(),
            bytes,
        });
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
        while let Some(held) =
            (self.outbox.held).pop_front_if(|held| self.journal.has_committed(held.mark))
        {
            self.outbox.held_bytes -= held.bytes;
            self.send(held.audience, &held.message);
        }
    }

    pub(super) fn send_frame(&mut self, audience: Audience, frame: &Bytes) {
        let send = |peer| Effect::Send {
            peer,
            frame: frame.clone(),
        };
        let (effects, peers) = (&mut self.outbox.effects, &self.peers);
        let those = |hears: fn(&Peer) -> bool| {
            let hearing = peers.iter().filter(move |(_, peer)| hears(peer));
            hearing.map(|(&id, _)| send(id))
        };
        match audience {
            Audience::One(peer) => effects.push(send(peer)),
            Audience::All => effects.extend(those(|_| true)),
            Audience::Greeted => effects.extend(those(|peer| peer.greeted)),
            Audience::FollowingChanges(true) => effects.extend(those(|peer| peer.follows_changes)),
            Audience::FollowingChanges(false) => {
                effects.extend(those(|peer| peer.greeted && !peer.follows_changes))
            }
            Audience::Spectators => effects.extend(those(|peer| peer.role == Role::Watch)),
            Audience::Following(sender) => {
                let follows = |id: &&PeerId| Some(**id) != sender && peers[id].follows_updates();
                effects.extend(self.taking_part.keys().filter(follows).copied().map(send));
            }
        }
    }
}
