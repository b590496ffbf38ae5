//! Estimates of a room's memory, by which its driver keeps to the server's limit.

use std::ops::Add;

use bytes::Bytes;
use tilejam_crdt::control::{PeerId, Role};
use tilejam_crdt::{Message, footprint};

use super::{Room, Saved, play};

/// How many copies there can be of a record or a control message: as JSON, parsed, and on its way out.
const COPIES: usize = 3;
const BYTES_PER_CHAT_LINE: usize = 200;
const BYTES_PER_PROPOSAL: usize = 4_000;

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    /// Each replica takes this again.
    pub document: usize,
    pub rest: usize,
}

impl Footprint {
    pub fn total(self) -> usize {
        self.document + self.rest
    }

    /// What it takes to read a room of this size from the store.
    pub fn to_read(stored_bytes: usize) -> Self {
        Self {
            document: 0,
            rest: stored_bytes * COPIES,
        }
    }
}

impl Add for Footprint {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            document: self.document + other.document,
            rest: self.rest + other.rest,
        }
    }
}

impl Saved {
    /// What it takes to open it.
    pub fn footprint(&self) -> Footprint {
        Footprint {
            document: self.updates.iter().map(|update| footprint(update)).sum(),
            rest: self.records.values().map(String::len).sum::<usize>() * COPIES,
        }
    }
}

impl Room {
    pub fn footprint(&self) -> Footprint {
        let lines = self.chat.iter().map(|entry| entry.line.text.len());
        let chat: usize = lines.map(|bytes| BYTES_PER_CHAT_LINE + bytes).sum();
        let play = self.play.as_ref().map_or(0, play::Shared::footprint);
        Footprint {
            document: self.document.footprint(),
            rest: chat + play + self.proposals.len() * BYTES_PER_PROPOSAL,
        }
    }

    /// Whether the room itself may write to the document, as when a proposal is accepted.
    pub fn allow_growth(&mut self, may_grow: bool) {
        self.may_grow = may_grow;
    }

    /// The most that a frame can add.
    pub fn growth(&self, from: PeerId, frame: &Bytes) -> Footprint {
        let mut growth = Footprint::default();
        let Some(peer) = self.peers.get(&from) else {
            return growth;
        };
        if Message::is_control(frame) {
            growth.rest = frame.len() * COPIES;
        } else if peer.role >= Role::Edit
            && Message::is_sync(frame)
            && let Ok(Message::SyncStep2(update) | Message::Update(update)) = Message::decode(frame)
        {
            // Every editor answers a sync, mostly with no writes but all the deletions that it
            // knows. That must not keep it out of a room that cannot grow.
            if !update.starts_with(&[0]) || update.len() > self.document.footprint() / 50 + 2 {
                growth.document = footprint(&update);
            }
        }
        growth
    }
}
