//! A room as the store holds it, and the batches of changes that the store is given.

use std::collections::BTreeMap;

use bytes::Bytes;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tilejam_core::{GameId, Level};
use tilejam_crdt::Rejection;
use ts_rs::TS;
use utoipa::ToSchema;

use crate::card::PackCard;

/// Records whose names start with this are not loaded when their room opens.
pub const COLD_PREFIX: &str = "cold/";
/// The level's [extras](tilejam_core::Record::extras). The room has no use for them.
pub const EXTRAS_RECORD: &str = "cold/extras";

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub game: GameId,
    /// The document: a snapshot, then the updates since.
    pub updates: Vec<Bytes>,
    /// Everything else but the cold records, as JSON by name.
    pub records: BTreeMap<String, String>,
}

impl Saved {
    /// With nothing in it yet.
    pub fn new(game: GameId) -> Self {
        Self {
            game,
            updates: Vec::new(),
            records: BTreeMap::new(),
        }
    }

    /// Does what the store does with a batch, for those who have no database.
    pub fn apply(&mut self, batch: Batch) {
        if let Some(snapshot) = batch.snapshot {
            self.updates = vec![snapshot];
        }
        self.updates.extend(batch.updates);
        for (name, json) in batch.records {
            match json.filter(|_| !name.starts_with(COLD_PREFIX)) {
                Some(json) => self.records.insert(name, json),
                None => self.records.remove(&name),
            };
        }
    }

    pub(crate) fn get<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, Damaged> {
        (self.records.get(name).map(|json| parse(name, json))).transpose()
    }

    /// Every record whose name starts with `prefix`.
    pub(crate) fn all<T: DeserializeOwned>(&self, prefix: &str) -> Result<Vec<T>, Damaged> {
        let named = (self.records.iter()).filter(|(name, _)| name.starts_with(prefix));
        named.map(|(name, json)| parse(name, json)).collect()
    }
}

fn parse<T: DeserializeOwned>(name: &str, json: &str) -> Result<T, Damaged> {
    serde_json::from_str(json).map_err(|source| Damaged::Record {
        name: name.to_owned(),
        source,
    })
}

/// Stored data that this release cannot read. It is left as it is.
#[derive(Debug, thiserror::Error)]
pub enum Damaged {
    #[error("its document is damaged: {0}")]
    Document(#[from] Rejection),
    #[error("its record {name:?} is damaged: {source}")]
    Record {
        name: String,
        source: serde_json::Error,
    },
}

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
    /// What the room's pack is to show of it.
    pub card: Option<Box<PackCard>>,
    /// Overrides everything else.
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

    pub(crate) fn append(&mut self, later: Self) {
        self.delete_room |= later.delete_room;
        if later.snapshot.is_some() {
            self.snapshot = later.snapshot;
            self.updates.clear();
        }
        self.updates.extend(later.updates);
        self.records.extend(later.records);
        self.listing = later.listing.or(self.listing.take());
        self.card = later.card.or(self.card.take());
    }
}

/// What the lobby shows of a room.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Listing {
    /// The key to watch with.
    pub key: String,
    pub title: String,
    pub level: Level,
    /// How many people take part.
    pub people: usize,
    pub spectators: usize,
    /// Whether anyone is in the play.
    pub playing: bool,
}
