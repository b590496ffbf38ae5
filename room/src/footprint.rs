//! Estimates of a room's memory, by which its driver keeps to the server's limit.

use std::ops::Add;

use bytes::Bytes;
use tilejam_crdt::control::{ChatLine, Proposal, Role};
use tilejam_crdt::{Document, Message, footprint};

use crate::Saved;

/// How many copies there can be of a record or a control message: as JSON, parsed, and on its way out.
const COPIES: usize = 3;
/// History, the verdict, the lobby and a play keep the level too.
const LEVEL_COPIES: usize = 5;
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

    pub(crate) fn of_room<'a>(
        document: &Document,
        chat: impl Iterator<Item = &'a ChatLine>,
        proposals: impl Iterator<Item = &'a Proposal>,
        play_bytes: usize,
    ) -> Self {
        let chat: usize = chat.map(|line| BYTES_PER_CHAT_LINE + line.text.len()).sum();
        let size = |proposal: &Proposal| BYTES_PER_PROPOSAL + size_of_val(&proposal.changes[..]);
        let proposals: usize = proposals.map(size).sum();
        let level = document.level().footprint();
        Self {
            document: document.footprint() + level,
            rest: chat + proposals + LEVEL_COPIES * level + play_bytes,
        }
    }

    /// The most that a peer's frame can add.
    pub(crate) fn of_frame(frame: &Bytes, role: Role, document: &Document) -> Self {
        let mut growth = Self::default();
        if Message::is_control(frame) {
            growth.rest = frame.len() * COPIES;
        } else if role >= Role::Edit
            && Message::is_sync(frame)
            && let Ok(Message::SyncStep2(update) | Message::Update(update)) = Message::decode(frame)
        {
            // Every editor answers a sync, mostly with no writes but all the deletions that it
            // knows. That must not keep it out of a room that cannot grow.
            if !update.starts_with(&[0]) || update.len() > document.footprint() / 50 + 2 {
                growth.document = footprint(&update);
            }
        }
        growth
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
