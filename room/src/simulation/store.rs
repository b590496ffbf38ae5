//! One room's rows in the database, in memory. It writes and reads as the server's store does.

use std::collections::BTreeMap;

use bytes::Bytes;
use tilejam_core::GameId;

use crate::{Batch, COLD_PREFIX, Saved};

pub struct Store {
    game: GameId,
    /// By place. A batch that is tried again takes the same place.
    log: BTreeMap<u64, Vec<Bytes>>,
    records: BTreeMap<String, String>,
}

impl Store {
    pub fn new(game: GameId, initial: Batch) -> Self {
        let mut store = Self {
            game,
            log: BTreeMap::new(),
            records: BTreeMap::new(),
        };
        store.commit(0, initial);
        store
    }

    pub fn commit(&mut self, place: u64, batch: Batch) {
        if batch.snapshot.is_some() {
            self.log.clear();
        }
        let updates: Vec<_> = batch.snapshot.into_iter().chain(batch.updates).collect();
        if !updates.is_empty() {
            self.log.insert(place, updates);
        }
        for (name, json) in batch.records {
            match json {
                Some(json) => self.records.insert(name, json),
                None => self.records.remove(&name),
            };
        }
    }

    /// The room, and the place of its next batch.
    pub fn load(&self) -> (Saved, u64) {
        let mut records = self.records.clone();
        records.retain(|name, _| !name.starts_with(COLD_PREFIX));
        let saved = Saved {
            game: self.game,
            updates: self.log.values().flatten().cloned().collect(),
            records,
        };
        let last = self.log.keys().last().expect("a room has a document");
        (saved, last + 1)
    }
}
