//! Rooms in the database: a snapshot, a log and some records each.

use bytes::{Buf, BufMut, Bytes};
use serde::de::DeserializeOwned;
use sqlx::AnyConnection;
use tilejam_core::GameId;

use super::{Store, StoreError};
use crate::clock;
use crate::ids::RoomId;
use crate::room::{Batch, COLD_PREFIX, Saved};

/// The place of a batch in its room's log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Seq(i64);

impl Seq {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// A batch on its way to the disk. After a failure, the next one for the room takes the same
/// place and holds all that this one did, so it does not matter whether this one arrived.
pub struct Commit {
    pub room: RoomId,
    pub seq: Seq,
    pub batch: Batch,
}

impl Store {
    pub async fn create_room(
        &self,
        room: &RoomId,
        game: GameId,
        batch: Batch,
    ) -> Result<(), StoreError> {
        let mut transaction = self.writes.begin().await?;
        sqlx::query("INSERT INTO rooms (id, game, created_at, updated_at) VALUES ($1, $2, $3, $3)")
            .bind(room.as_str())
            .bind(game.to_string())
            .bind(clock::now() as i64)
            .execute(&mut *transaction)
            .await?;
        write(
            &mut transaction,
            &Commit {
                room: room.clone(),
                seq: Seq::default(),
                batch,
            },
        )
        .await?;
        Ok(transaction.commit().await?)
    }

    /// A room, and the place of its next batch.
    pub async fn load_room(&self, room: &RoomId) -> Result<Option<(Saved, Seq)>, StoreError> {
        let mut connection = self.reads.acquire().await?;
        let game: Option<String> = sqlx::query_scalar("SELECT game FROM rooms WHERE id = $1")
            .bind(room.as_str())
            .fetch_optional(&mut *connection)
            .await?;
        let Some(game) = game else { return Ok(None) };
        let log: Vec<(i64, Vec<u8>)> =
            sqlx::query_as("SELECT seq, updates FROM room_log WHERE room = $1 ORDER BY seq")
                .bind(room.as_str())
                .fetch_all(&mut *connection)
                .await?;
        let records: Vec<(String, String)> = sqlx::query_as(
            "SELECT name, json FROM room_records WHERE room = $1 AND name NOT LIKE $2",
        )
        .bind(room.as_str())
        .bind(format!("{COLD_PREFIX}%"))
        .fetch_all(&mut *connection)
        .await?;

        let last = log
            .last()
            .ok_or_else(|| StoreError::damaged("a room has no document"))?;
        let next = Seq(last.0).next();
        let mut updates = Vec::new();
        for (_, packed) in log {
            unpack(packed.into(), &mut updates)?;
        }
        let game = game.parse().map_err(StoreError::damaged)?;
        Ok(Some((
            Saved {
                game,
                updates,
                records: records.into_iter().collect(),
            },
            next,
        )))
    }

    pub async fn room_record<T: DeserializeOwned>(
        &self,
        room: &RoomId,
        name: &str,
    ) -> Result<Option<T>, StoreError> {
        let json: Option<String> =
            sqlx::query_scalar("SELECT json FROM room_records WHERE room = $1 AND name = $2")
                .bind(room.as_str())
                .bind(name)
                .fetch_optional(&self.reads)
                .await?;
        json.map(|json| serde_json::from_str(&json).map_err(StoreError::damaged))
            .transpose()
    }

    /// Writes them all in one transaction, and so with one wait for the disk.
    pub(super) async fn commit(&self, commits: &[Commit]) -> Result<(), StoreError> {
        let mut transaction = self.writes.begin().await?;
        for commit in commits {
            if commit.batch.delete_room {
                sqlx::query("DELETE FROM rooms WHERE id = $1")
                    .bind(commit.room.as_str())
                    .execute(&mut *transaction)
                    .await?;
                continue;
            }
            sqlx::query("UPDATE rooms SET updated_at = $2 WHERE id = $1")
                .bind(commit.room.as_str())
                .bind(clock::now() as i64)
                .execute(&mut *transaction)
                .await?;
            write(&mut transaction, commit).await?;
        }
        Ok(transaction.commit().await?)
    }
}

async fn write(
    connection: &mut AnyConnection,
    Commit { room, seq, batch }: &Commit,
) -> sqlx::Result<()> {
    if batch.snapshot.is_some() {
        sqlx::query("DELETE FROM room_log WHERE room = $1")
            .bind(room.as_str())
            .execute(&mut *connection)
            .await?;
    }
    let packed = pack(batch.snapshot.iter().chain(&batch.updates));
    if !packed.is_empty() {
        sqlx::query(
            "INSERT INTO room_log (room, seq, updates) VALUES ($1, $2, $3)
             ON CONFLICT (room, seq) DO UPDATE SET updates = excluded.updates",
        )
        .bind(room.as_str())
        .bind(seq.0)
        .bind(packed)
        .execute(&mut *connection)
        .await?;
    }
    for (name, json) in &batch.records {
        let query = match json {
            Some(json) => sqlx::query(
                "INSERT INTO room_records (room, name, json) VALUES ($1, $2, $3)
                 ON CONFLICT (room, name) DO UPDATE SET json = excluded.json",
            )
            .bind(room.as_str())
            .bind(name)
            .bind(json),
            None => sqlx::query("DELETE FROM room_records WHERE room = $1 AND name = $2")
                .bind(room.as_str())
                .bind(name),
        };
        query.execute(&mut *connection).await?;
    }
    if let Some(listing) = &batch.listing {
        super::lobby::write(connection, room, listing.as_ref()).await?;
    }
    Ok(())
}

fn pack<'a>(updates: impl Iterator<Item = &'a Bytes>) -> Vec<u8> {
    let mut packed = Vec::new();
    for update in updates {
        packed.put_u32(update.len() as u32);
        packed.put_slice(update);
    }
    packed
}

fn unpack(mut packed: Bytes, updates: &mut Vec<Bytes>) -> Result<(), StoreError> {
    while !packed.is_empty() {
        let length = packed.try_get_u32().ok().map(|length| length as usize);
        let length = length.filter(|&length| length <= packed.len());
        updates.push(
            packed
                .split_to(length.ok_or_else(|| StoreError::damaged("a room's log is cut short"))?),
        );
    }
    Ok(())
}
