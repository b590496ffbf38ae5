//! Estimates of a room's memory, by which its driver keeps to the server's limit.

use std::ops::Add;

use bytes::Bytes;
use tilejam_crdt::control::Role;
use tilejam_crdt::{Document, Message, footprint};

use crate::Saved;

/// How many copies there can be of a record or a control message: as JSON, parsed, and on its way out.
const COPIES: usize = 3;

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    /// Each built-in bot's replica takes as much again.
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

    /// The most that a peer's frame can add.
    pub(crate) fn of_frame(frame: &Bytes, role: Role, document: &Document) -> Self {
        let mut growth = Self::default();
        if Message::is_control(frame) {
            growth.rest = frame.len() * COPIES;
        } else if role >= Role::Edit
            && Message::is_sync(frame)
            && let Ok(Message::SyncStep2(update) | Message::Update(update)) = Message::decode(frame)
        {
            // An editor's sync reply usually has no writes, only the deletions that it knows of.
            // That counts as no growth, so that it can still join a room that cannot grow.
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
