//! What a room has yet to store, gathered into batches that are committed one at a time.

use std::collections::BTreeMap;

use bytes::Bytes;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tilejam_crdt::Edit;

use super::{Damaged, Listing};
use crate::clock::Millis;

/// How long changes are gathered when nobody is waiting to hear that they are saved.
const LINGER_MILLIS: Millis = 200;
/// Batches that can wait fall due on multiples of this, so that many rooms share a transaction.
pub const BEAT_MILLIS: Millis = 50;
/// How long to wait after a failure before trying again.
const RETRY_MILLIS: Millis = 500;

/// Records whose names start with this stay in the store when their room opens.
pub const COLD_PREFIX: &str = "cold/";

/// Changes to a stored room. Committing a batch twice does no harm.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    /// Replaces all of the document that was stored before.
    pub snapshot: Option<Bytes>,
    pub updates: Vec<Bytes>,
    /// JSON by name; `None` deletes the record.
    pub records: BTreeMap<String, Option<String>>,
    /// The room's new entry in the lobby, or that it is to have none.
    pub listing: Option<Option<Listing>>,
    /// Overrides all else.
    pub delete_room: bool,
}

impl Batch {
    pub fn put(&mut self, name: impl Into<String>, value: &impl Serialize) {
        let json = serde_json::to_string(value).expect("records are plain data");
        self.records.insert(name.into(), Some(json));
    }

    pub fn delete(&mut self, name: impl Into<String>) {
        self.records.insert(name.into(), None);
    }

    fn absorb(&mut self, later: Self) {
        self.delete_room |= later.delete_room;
        if later.snapshot.is_some() {
            self.snapshot = later.snapshot;
            self.updates.clear();
        }
        self.updates.extend(later.updates);
        self.records.extend(later.records);
        self.listing = later.listing.or(self.listing.take());
    }
}

/// Counts batches. A change is on disk once the batch that it went into is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark(u64);

#[derive(Default)]
pub struct Journal {
    /// The batch being filled, and when it is to be handed over.
    pending: Option<(Batch, Millis)>,
    /// The batch that the store has. It is kept in case the store fails.
    in_flight: Option<Batch>,
    /// The last batch handed over.
    handed: Mark,
    committed: Mark,
    /// Set from a failure until the next success.
    retry_at: Option<Millis>,
}

impl Journal {
    pub fn edit(&mut self, edit: &Edit, now: Millis) {
        let batch = self.batch(now);
        match &edit.snapshot {
            Some(snapshot) => {
                batch.snapshot = Some(snapshot.clone());
                batch.updates.clear();
            }
            None => batch.updates.push(edit.update.clone()),
        }
    }

    pub fn put(&mut self, name: impl Into<String>, value: &impl Serialize, now: Millis) {
        self.batch(now).put(name, value);
    }

    pub fn delete(&mut self, name: impl Into<String>, now: Millis) {
        self.batch(now).delete(name);
    }

    /// Asks for everything so far to be committed by a moment, and gives the mark that covers it.
    pub fn hurry(&mut self, by: Millis) -> Mark {
        match &mut self.pending {
            Some((_, due)) => {
                *due = by.min(*due);
                Mark(self.handed.0 + 1)
            }
            None => self.handed,
        }
    }

    pub fn has_committed(&self, mark: Mark) -> bool {
        self.committed >= mark
    }

    pub fn is_clean(&self) -> bool {
        self.pending.is_none() && self.in_flight.is_none()
    }

    pub fn is_failing(&self) -> bool {
        self.retry_at.is_some()
    }

    pub fn due(&self) -> Option<Millis> {
        let (_, due) = self.pending.as_ref().filter(|_| self.in_flight.is_none())?;
        Some(self.retry_at.unwrap_or(*due))
    }

    pub fn take_due(&mut self, now: Millis) -> Option<Batch> {
        self.due().filter(|&due| due <= now)?;
        self.handed.0 += 1;
        self.in_flight = self.pending.take().map(|(batch, _)| batch);
        self.in_flight.clone()
    }

    pub fn succeeded(&mut self) {
        self.in_flight = None;
        self.committed = self.handed;
        self.retry_at = None;
    }

    pub fn failed(&mut self, now: Millis) {
        let mut batch = self.in_flight.take().unwrap_or_default();
        if let Some((later, _)) = self.pending.take() {
            batch.absorb(later);
        }
        self.pending = Some((batch, now));
        self.retry_at = Some(now + RETRY_MILLIS);
    }

    /// The batch being filled.
    pub fn batch(&mut self, now: Millis) -> &mut Batch {
        let due = (now + LINGER_MILLIS).next_multiple_of(BEAT_MILLIS);
        let fresh = || (Batch::default(), due);
        &mut self.pending.get_or_insert_with(fresh).0
    }
}

/// A stored room's records, being read.
pub struct Records(pub BTreeMap<String, String>);

impl Records {
    pub fn get<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Damaged> {
        self.0.get(name).map(|json| parse(name, json)).transpose()
    }

    /// Every record whose name starts with `prefix`.
    pub fn all<T: DeserializeOwned>(&self, prefix: &str) -> Result<Vec<T>, Damaged> {
        let named = self.0.iter().filter(|(name, _)| name.starts_with(prefix));
        named.map(|(name, json)| parse(name, json)).collect()
    }
}

fn parse<T: DeserializeOwned>(name: &str, json: &str) -> Result<T, Damaged> {
    serde_json::from_str(json).map_err(|source| Damaged::Record {
        name: name.to_owned(),
        source,
    })
}
