//! Letting peers in, and seeing them out.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use tilejam_crdt::Message;
use tilejam_crdt::control::{PeerId, Role};

use super::outbox::Audience;
use super::peers::Peer;
use super::{Close, Effect, Room};
use crate::ids::VisitorId;

const MAX_PEERS: usize = 2000;

/// What a connection shows at the door.
#[derive(Serialize, Deserialize)]
pub enum Ticket {
    Key {
        key: String,
        visitor: Option<VisitorId>,
    },
    /// One of the server's own bots, which needs no key.
    Builtin,
}

impl Room {
    pub(super) fn join(&mut self, id: PeerId, ticket: Ticket) {
        match self.admit(ticket) {
            Ok(peer) => {
                if peer.role > Role::Watch {
                    self.taking_part.insert(id, self.free_seat());
                }
                self.peers.insert(id, peer);
                self.send(
                    Audience::One(id),
                    &Message::SyncStep1(self.document.state_vector()),
                );
                self.send_presences(id);
                self.roster_changed();
            }
            Err(close) => self.outbox.push(Effect::Close { peer: id, close }),
        }
    }

    fn admit(&self, ticket: Ticket) -> Result<Peer, Close> {
        if self.deleted {
            return Err(Close::no_room());
        }
        let Ticket::Key { key, visitor } = ticket else {
            return Ok(Peer::new(None, None));
        };
        let role = self.role_of(&key).ok_or_else(Close::wrong_key)?;
        // A crowd must not lock out the one who can send it away.
        let limit = if role == Role::Owner {
            MAX_PEERS + 10
        } else {
            MAX_PEERS
        };
        if self.peers.len() >= limit {
            return Err(Close::try_again(
                "This room is at its limit of 2,000 peers.",
            ));
        }
        Ok(Peer::new(Some(role), visitor))
    }

    fn free_seat(&self) -> usize {
        let taken = BTreeSet::from_iter(self.taking_part.values());
        let free = (0..taken.len()).find(|seat| !taken.contains(seat));
        free.unwrap_or(taken.len())
    }

    pub(super) fn close(&mut self, peer: PeerId, close: Close) {
        self.outbox.push(Effect::Close { peer, close });
        self.forget(peer);
    }

    pub(super) fn close_all(&mut self, close: &Close, which: impl Fn(&Peer) -> bool) {
        let chosen = self.peers.iter().filter(|(_, peer)| which(peer));
        for id in chosen.map(|(&id, _)| id).collect::<Vec<_>>() {
            self.close(id, close.clone());
        }
    }

    pub(super) fn forget(&mut self, peer: PeerId) {
        if self.peers.remove(&peer).is_some() {
            self.taking_part.remove(&peer);
            self.drop_presence(peer);
            self.leave_play(peer);
            self.drop_candidates(peer);
            self.roster_changed();
        }
    }
}
