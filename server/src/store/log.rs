//! Writing rooms' batches. However many rooms share a transaction, their edits take two statements.

use sqlx::{AnyConnection, AssertSqlSafe};
use tilejam_room::{Batch, RoomId};

use super::lists::placeholders;
use super::{Epoch, Store, StoreError};
use crate::clock;
use crate::packing::pack;

/// A statement for more rows is not cached, or the cache would hold one for every row count.
const KEPT_ROWS: usize = 8;

/// A batch's sequence number in its room's log. Only a batch with edits uses one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Seq(pub(super) i64);

impl Seq {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// A batch on its way to the disk. A retry has the same sequence number and includes the failed
/// batch, so it does not matter whether that one was written.
pub struct Commit {
    pub room: RoomId,
    pub epoch: Epoch,
    pub seq: Seq,
    pub batch: Batch,
}

/// What became of a [`Commit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Stored,
    /// It may or may not be on disk.
    Failed,
    /// Nothing was written, as the room has been opened again or deleted since the epoch began, or
    /// the database has been restored to before the last batch.
    Fenced,
}

impl Store {
    /// Writes them all in one transaction, and so with one wait for the disk.
    pub(super) async fn commit(&self, commits: &[Commit]) -> Result<Vec<Outcome>, StoreError> {
        let mut transaction = self.writes.begin().await?;
        let held = lock_rooms(&mut transaction, commits).await?;
        let is_held = |commit: &&Commit| held.iter().any(|room| room == commit.room.as_str());
        write(&mut transaction, commits.iter().filter(is_held)).await?;
        transaction.commit().await?;
        let outcome = |commit| match is_held(&commit) {
            true => Outcome::Stored,
            false => Outcome::Fenced,
        };
        Ok(commits.iter().map(outcome).collect())
    }

    /// Commits a write to the tables that an edit needs, and leaves nothing in them.
    pub async fn try_writing(&self) -> Result<(), StoreError> {
        let room = RoomId::random();
        let mut transaction = self.writes.begin().await?;
        for sql in [
            "INSERT INTO rooms (id, game, created_at, updated_at) VALUES ($1, '', 0, 0)",
            "INSERT INTO room_log (room, seq, updates) VALUES ($1, 0, '')",
            "INSERT INTO room_records (room, name, json) VALUES ($1, '', '')",
            "DELETE FROM rooms WHERE id = $1",
        ] {
            let query = sqlx::query(sql).bind(room.as_str());
            query.execute(&mut *transaction).await?;
        }
        Ok(transaction.commit().await?)
    }

    /// The size of a room's log, told without reading it.
    pub async fn document_bytes(&self, room: &RoomId) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT COALESCE(SUM(length(updates)), 0) FROM room_log WHERE room = $1",
        );
        let bytes: i64 = query.bind(room.as_str()).fetch_one(&self.reads).await?;
        Ok(bytes as usize)
    }
}

/// Returns the rooms whose epoch is still current (the fencing check), and locks them until the end
/// of the transaction. A room is also left out if its batch would leave a gap in its log.
async fn lock_rooms(
    connection: &mut AnyConnection,
    commits: &[Commit],
) -> sqlx::Result<Vec<String>> {
    let sql = format!(
        "UPDATE rooms SET updated_at = ${} FROM (VALUES {}) AS held
         WHERE rooms.id = held.column1 AND rooms.epoch = held.column2
         AND EXISTS (SELECT 1 FROM room_log WHERE room = rooms.id AND seq >= held.column3 - 1)
         RETURNING id",
        commits.len() * 3 + 1,
        placeholders(commits.len(), 3),
    );
    let mut query = sqlx::query_scalar(AssertSqlSafe(sql)).persistent(commits.len() <= KEPT_ROWS);
    for commit in commits {
        query = query
            .bind(commit.room.as_str())
            .bind(commit.epoch.0)
            .bind(commit.seq.0);
    }
    query.bind(clock::now() as i64).fetch_all(connection).await
}

pub(super) async fn write(
    connection: &mut AnyConnection,
    commits: impl IntoIterator<Item = &Commit>,
) -> sqlx::Result<()> {
    let (mut rows, mut cards) = (Vec::new(), Vec::new());
    for Commit {
        room, seq, batch, ..
    } in Vec::from_iter(commits)
    {
        let of_room = |sql: &'static str| sqlx::query(sql).bind(room.as_str());
        if batch.delete_room {
            of_room("DELETE FROM rooms WHERE id = $1")
                .execute(&mut *connection)
                .await?;
            continue;
        }
        if batch.snapshot.is_some() {
            of_room("DELETE FROM room_log WHERE room = $1")
                .execute(&mut *connection)
                .await?;
        }
        let packed = pack(batch.snapshot.iter().chain(&batch.updates));
        if !packed.is_empty() {
            rows.push((room, *seq, packed));
        }
        for (name, json) in &batch.records {
            let query = match json {
                Some(json) => of_room(
                    "INSERT INTO room_records (room, name, json) VALUES ($1, $2, $3)
                     ON CONFLICT (room, name) DO UPDATE SET json = excluded.json",
                )
                .bind(name)
                .bind(json),
                None => {
                    of_room("DELETE FROM room_records WHERE room = $1 AND name = $2").bind(name)
                }
            };
            query.execute(&mut *connection).await?;
        }
        if let Some(listing) = &batch.listing {
            super::lobby::write(connection, room, listing.as_ref()).await?;
        }
        cards.extend(batch.card.as_deref());
    }
    super::pack_cards::write_cards(connection, cards).await?;
    append(connection, rows).await
}

async fn append(
    connection: &mut AnyConnection,
    rows: Vec<(&RoomId, Seq, Vec<u8>)>,
) -> sqlx::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let sql = format!(
        "INSERT INTO room_log (room, seq, updates) VALUES {}
         ON CONFLICT (room, seq) DO UPDATE SET updates = excluded.updates",
        placeholders(rows.len(), 3),
    );
    let mut query = sqlx::query(AssertSqlSafe(sql)).persistent(rows.len() <= KEPT_ROWS);
    for (room, seq, packed) in rows {
        query = query.bind(room.as_str()).bind(seq.0).bind(packed);
    }
    query.execute(connection).await.map(drop)
}
