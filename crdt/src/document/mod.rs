//! One replica of a room's document.

mod maps;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use bytes::Bytes;
use tilejam_core::archive::Objectives;
use tilejam_core::{Change, GameId, Level, Pos};
use yrs::updates::decoder::Decode;
use yrs::updates::encoder::Encode;
use yrs::{ClientID, ReadTxn, StateVector, Transact, TransactionMut, Update};

use self::maps::Maps;
use crate::guard::{self, Entry, Root, Scan, WriteIndex};
use crate::limits::{CLIENT_BITS, MAX_CLIENTS, MAX_CONFLICTS, MAX_WRITES, message};
use crate::{MAX_DOCUMENT_BYTES, Malformed, Rejection};

/// The log is compacted into a snapshot once it outgrows both this and the last snapshot.
const MIN_LOG_BYTES: usize = 64 << 10;

/// What an update did to a document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edit {
    /// The change as the document itself encodes it. Store and pass on this, never a peer's bytes.
    pub update: Bytes,
    /// The cells that changed, among those on the grid both before and after.
    pub changes: Vec<Change>,
    /// Whether the grid's size changed.
    pub resized: bool,
    /// Set when the log was compacted: the whole document, which replaces all updates up to this
    /// one.
    pub snapshot: Option<Bytes>,
}

impl Edit {
    /// Whether the level changed.
    pub fn changed_level(&self) -> bool {
        self.resized || !self.changes.is_empty()
    }
}

/// A replica of a room's document, and the level that it holds.
pub struct Document {
    maps: Maps,
    index: WriteIndex,
    /// A cache of the level that `maps` holds.
    level: Level,
    /// A snapshot and the updates since. Applying is not atomic in yrs, so after a failure the
    /// document is built again from these.
    snapshot: Bytes,
    log: Vec<Bytes>,
    log_bytes: usize,
}

impl Document {
    /// An empty document. It writes as the Yjs client `client`, of which the low 53 bits count and
    /// which no other replica, past or present, may have used.
    pub fn new(game: GameId, client: u64) -> Self {
        let maps = Maps::new(game, client & ((1 << CLIENT_BITS) - 1));
        let level = maps.level(&maps.doc.transact());
        Self {
            maps,
            index: WriteIndex::default(),
            level,
            snapshot: Bytes::from_static(&[0, 0]),
            log: Vec::new(),
            log_bytes: 0,
        }
    }

    /// A document from what an earlier one emitted: a snapshot and the updates since, in order.
    /// Limits do not apply, so whatever was stored opens.
    pub fn load(game: GameId, client: u64, stored: Vec<Bytes>) -> Result<Self, Rejection> {
        let mut document = Self::new(game, client);
        for update in &stored {
            let (_, update) = document.enter(update)?;
            document.integrate(&update)?;
        }
        document.level = document.maps.level(&document.maps.doc.transact());
        let mut stored = stored.into_iter();
        document.snapshot = stored.next().unwrap_or(document.snapshot);
        document.log = stored.collect();
        document.log_bytes = document.log.iter().map(Bytes::len).sum();
        Ok(document)
    }

    /// The level as it stands.
    pub fn level(&self) -> &Level {
        &self.level
    }

    /// The level's title, or nothing.
    pub fn title(&self) -> String {
        self.note(maps::TITLE)
    }

    /// The text under a key of `meta`. Anything but text reads as nothing.
    pub fn note(&self, key: &str) -> String {
        self.maps.note(&self.maps.doc.transact(), key)
    }

    /// The places on the archive's map that the level is meant for.
    pub fn objectives(&self) -> Objectives {
        let axes = 0..self.level.game().info().axes.len();
        axes.fold(Objectives::default(), |all, axis| {
            let digits = self.note(&Self::objective_key(axis));
            let values = digits.chars().filter_map(|digit| digit.to_digit(8));
            all.with(axis, values.map(|value| value as u8))
        })
    }

    /// Whether people have put a cell out of bounds to bots.
    pub fn is_locked(&self, at: Pos) -> bool {
        !self.note(&format!("lock.{at}")).is_empty()
    }

    /// The key in `meta` that holds an axis's accepted values, as digits.
    pub fn objective_key(axis: usize) -> String {
        format!("objective.{axis}")
    }

    /// What this replica has, for [`crate::Message::SyncStep1`].
    pub fn state_vector(&self) -> Bytes {
        self.maps.doc.transact().state_vector().encode_v1().into()
    }

    /// What a replica with this state vector lacks, for [`crate::Message::SyncStep2`].
    pub fn diff(&self, state_vector: &[u8]) -> Result<Bytes, Malformed> {
        let mut theirs = StateVector::default();
        guard::state_vector(state_vector, |client, clock| {
            let shared = clock.min(self.index.clock(client));
            if shared > 0 {
                theirs.set_max(ClientID::new(client), shared);
            }
        })?;
        Ok(self.maps.doc.transact().encode_diff_v1(&theirs).into())
    }

    /// Applies an update from anyone, whole or not at all. One that holds nothing new gives `None`.
    pub fn apply(&mut self, update: &[u8]) -> Result<Option<Edit>, Rejection> {
        let own = self.maps.doc.client_id().get();
        let own_clock = self.index.clock(own);
        let (entry, update) = self.enter(update)?;
        // A forger could use up this replica's clock, and leave it unable to write.
        if self.index.clock(own) != own_clock {
            self.index.revert(entry);
            return Err(Malformed("an update writes under its receiver's client id").into());
        }
        if entry.bytes > 0
            && let Some(limit) = self.limit_passed(entry.bytes)
        {
            self.index.revert(entry);
            return Err(Rejection::Full(limit));
        }
        let emitted = self.integrate(&update).inspect_err(|_| self.rebuild())?;
        let Some(emitted) = emitted else {
            return Ok(None);
        };
        let txn = self.maps.doc.transact();
        let mut changes = Vec::new();
        let mut resized = false;
        for (root, key) in self.index.touched(&entry) {
            if root == Root::Meta {
                resized = self.maps.size(&txn) != (self.level.width(), self.level.height());
            } else if let Some(at) = maps::position(key)
                && let Some(before) = self.level.get(at)
                && let after = self.maps.tile(&txn, key)
                && after != before
            {
                changes.push(Change { at, before, after });
            }
        }
        drop(txn);
        if resized {
            return Ok(Some(self.reread(emitted)));
        }
        for change in &changes {
            self.level.set(change.at, change.after);
        }
        Ok(Some(self.record(emitted, changes, false)))
    }

    /// Whether the document can take no further writes of a useful size.
    pub fn is_full(&self) -> bool {
        self.limit_passed(0).is_some()
    }

    /// An estimate of the most memory that it takes, in bytes.
    #[doc(hidden)]
    pub fn footprint(&self) -> usize {
        let encoded_bytes = self.snapshot.len() + self.log_bytes;
        self.index.counts().footprint(encoded_bytes)
    }

    /// Gives each change's cell its `after` tile.
    pub fn paint(&mut self, changes: &[Change]) -> Option<Edit> {
        self.write(|maps, txn| {
            for change in changes {
                maps.set_tile(txn, change.at, change.after);
            }
        })
    }

    /// Makes the document read as `level`.
    pub fn replace(&mut self, level: &Level) -> Option<Edit> {
        self.write(|maps, txn| {
            maps.set_size(txn, level.width(), level.height());
            for (at, tile) in level.cells() {
                maps.set_tile(txn, at, tile);
            }
        })
    }

    /// Sets the level's title.
    pub fn set_title(&mut self, title: &str) -> Option<Edit> {
        self.set_note(maps::TITLE, title)
    }

    /// Puts text under a key of `meta`.
    pub fn set_note(&mut self, key: &str, text: &str) -> Option<Edit> {
        self.write(|maps, txn| maps.set_note(txn, key, text))
    }

    /// The whole document as one update.
    pub fn snapshot(&mut self) -> Bytes {
        if !self.log.is_empty() {
            let txn = self.maps.doc.transact();
            self.snapshot = txn.encode_diff_v1(&StateVector::default()).into();
            self.log.clear();
            self.log_bytes = 0;
        }
        self.snapshot.clone()
    }

    fn limit_passed(&self, more_bytes: usize) -> Option<&'static str> {
        let counts = self.index.counts();
        Some(
            if self.snapshot.len() + self.log_bytes + more_bytes > MAX_DOCUMENT_BYTES {
                message!("{} MiB", MAX_DOCUMENT_BYTES >> 20)
            } else if counts.writes > MAX_WRITES {
                message!("{} writes", MAX_WRITES)
            } else if counts.clients > MAX_CLIENTS {
                message!("{} writers", MAX_CLIENTS)
            } else if self.index.conflicts() > MAX_CONFLICTS as u64 {
                message!("{} conflicts between writes", MAX_CONFLICTS)
            } else {
                return None;
            },
        )
    }

    /// Validates and indexes an update, and returns the bytes to give to yrs. The scan, which can
    /// be large, is freed before yrs starts.
    fn enter<'a>(&mut self, update: &'a [u8]) -> Result<(Entry, Cow<'a, [u8]>), Rejection> {
        let scan = Scan::new(update)?;
        Ok((self.index.enter(&scan)?, scan.update))
    }

    /// Hands an update to yrs. After an error, `maps` cannot be trusted.
    fn integrate(&self, update: &[u8]) -> Result<Option<Bytes>, Malformed> {
        let attempt = || {
            let mut txn = self.maps.doc.transact_mut();
            txn.apply_update(Update::decode_v1(update).ok()?).ok()?;
            (!txn.has_missing_updates()).then(|| emit(txn))
        };
        let outcome = catch_unwind(AssertUnwindSafe(attempt)).ok().flatten();
        outcome.ok_or(Malformed("the update is damaged"))
    }

    fn rebuild(&mut self) {
        let accepted = [std::slice::from_ref(&self.snapshot), &self.log].concat();
        *self = Self::load(self.maps.game, self.maps.doc.client_id().get(), accepted)
            .expect("these updates were applied before");
    }

    fn write(&mut self, write: impl FnOnce(&Maps, &mut TransactionMut)) -> Option<Edit> {
        let mut txn = self.maps.doc.transact_mut();
        write(&self.maps, &mut txn);
        let emitted = emit(txn)?;
        self.enter(&emitted).expect("our own writes pass the guard");
        Some(self.reread(emitted))
    }

    fn reread(&mut self, update: Bytes) -> Edit {
        let level = self.maps.level(&self.maps.doc.transact());
        let before = std::mem::replace(&mut self.level, level);
        let resized =
            (before.width(), before.height()) != (self.level.width(), self.level.height());
        self.record(update, before.diff(&self.level), resized)
    }

    fn record(&mut self, update: Bytes, changes: Vec<Change>, resized: bool) -> Edit {
        self.log_bytes += update.len();
        self.log.push(update.clone());
        // Near the size limit the log is compacted sooner, so that overwritten values in it do not
        // count against the document.
        let headroom = MAX_DOCUMENT_BYTES.saturating_sub(self.snapshot.len()) / 2;
        let due = self.log_bytes > self.snapshot.len().min(headroom).max(MIN_LOG_BYTES);
        let snapshot = due.then(|| self.snapshot());
        Edit {
            update,
            changes,
            resized,
            snapshot,
        }
    }
}

/// Ends a transaction and encodes what it changed, if anything.
fn emit(mut txn: TransactionMut) -> Option<Bytes> {
    txn.commit();
    let changed = !txn.insert_set().is_empty() || !txn.delete_set().is_empty();
    // A copy, as yrs gives even the smallest update a kilobyte, and the log keeps thousands.
    changed.then(|| Bytes::copy_from_slice(&txn.encode_update_v1()))
}
