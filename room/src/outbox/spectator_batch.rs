//! The edits and cursors that spectators have yet to be sent.
//!
//! A server's cost is nearly all in writes to sockets. So spectators get the edits of a short while
//! as one update, and the cursors as one message, in one write.

use std::collections::BTreeMap;
use std::mem;

use bytes::Bytes;
use tilejam_crdt::{Message, Presence, merge_updates};

use crate::time::{Millis, Throttle};

const PAUSE_MILLIS: Millis = 75;
/// More would be slow to merge, and is worth a write of its own.
const MAX_MERGED_BYTES: usize = 4 << 10;

#[derive(Default)]
pub struct SpectatorBatch {
    updates: Vec<Bytes>,
    update_bytes: usize,
    /// The latest of each Yjs client.
    presences: BTreeMap<u64, Presence>,
    throttle: Throttle,
}

impl SpectatorBatch {
    pub fn has_room_for(&self, update: &Bytes) -> bool {
        self.update_bytes + update.len() <= MAX_MERGED_BYTES
    }

    pub fn has_updates(&self) -> bool {
        !self.updates.is_empty()
    }

    pub fn add_update(&mut self, update: Bytes) {
        self.update_bytes += update.len();
        self.updates.push(update);
        self.throttle.ask();
    }

    pub fn add_presence(&mut self, presence: Presence) {
        self.presences.insert(presence.client, presence);
        self.throttle.ask();
    }

    pub fn due(&self) -> Option<Millis> {
        self.throttle.due()
    }

    pub fn take(&mut self, now: Millis) -> impl Iterator<Item = Message> + use<> {
        let mut updates = mem::take(&mut self.updates);
        let presences = mem::take(&mut self.presences);
        self.update_bytes = 0;
        self.throttle.pause_until(now + PAUSE_MILLIS);
        if updates.len() > 1
            && let Ok(merged) = merge_updates(&updates)
        {
            updates = vec![merged];
        }
        let cursors =
            (!presences.is_empty()).then(|| Message::Awareness(presences.into_values().collect()));
        updates.into_iter().map(Message::Update).chain(cursors)
    }
}
