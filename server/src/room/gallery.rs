//! What waits for the spectators.
//!
//! A server's cost is nearly all in writes to sockets. So spectators get the edits of a short while
//! as one update, and the cursors as one message, in one write each.

use std::collections::BTreeMap;
use std::mem;

use bytes::Bytes;
use tilejam_crdt::control::Role;
use tilejam_crdt::{Message, Presence, merge_updates};

use super::Room;
use super::outbox::Audience;
use super::throttle::Throttle;
use crate::clock::Millis;

const PAUSE_MILLIS: Millis = 75;
/// More would be slow to merge, and is worth a write of its own.
const MAX_MERGED_BYTES: usize = 4 << 10;

#[derive(Default)]
pub struct Gallery {
    updates: Vec<Bytes>,
    update_bytes: usize,
    /// The latest of each Yjs client.
    presences: BTreeMap<u64, Presence>,
    pub throttle: Throttle,
}

impl Room {
    pub(super) fn gather_update(&mut self, update: Bytes) {
        if !self.has_spectators() {
            return;
        }
        if self.gallery.update_bytes + update.len() > MAX_MERGED_BYTES {
            self.flush_gallery();
        }
        self.gallery.update_bytes += update.len();
        self.gallery.updates.push(update);
        self.gallery.throttle.ask();
    }

    pub(super) fn gather_presence(&mut self, presence: &Presence) {
        if self.has_spectators() {
            let latest = &mut self.gallery.presences;
            latest.insert(presence.client, presence.clone());
            self.gallery.throttle.ask();
        }
    }

    /// A control message may refer to the level, so it must not overtake an update.
    pub(super) fn flush_gallery_before_news(&mut self) {
        let mut peers = self.peers.values();
        if !self.gallery.updates.is_empty()
            && peers.any(|peer| peer.greeted && peer.role == Role::Watch)
        {
            self.flush_gallery();
        }
    }

    pub(super) fn flush_gallery(&mut self) {
        let Gallery {
            mut updates,
            presences,
            ..
        } = mem::take(&mut self.gallery);
        self.gallery.throttle.close_until(self.now + PAUSE_MILLIS);
        if updates.len() > 1
            && let Ok(merged) = merge_updates(&updates)
        {
            updates = vec![merged];
        }
        for update in updates {
            self.send(Audience::Spectators, &Message::Update(update));
        }
        if !presences.is_empty() {
            let presences = presences.into_values().collect();
            self.send(Audience::Spectators, &Message::Awareness(presences));
        }
    }

    fn has_spectators(&self) -> bool {
        self.peers.len() > self.taking_part.len()
    }
}
