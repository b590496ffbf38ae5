//! Making and reading rooms: a snapshot, a log and some records each.

use serde::de::DeserializeOwned;
use sqlx::AnyConnection;
use tilejam_core::GameId;
use tilejam_room::{Batch, COLD_PREFIX, EXTRAS_RECORD, PackId, RoomId, Saved};

use super::{Commit, Epoch, Seq, Store, StoreError, log};
use crate::clock;
use crate::packing::unpack;

impl Store {
    pub async fn create_room(
        &self,
        room: &RoomId,
        game: GameId,
        batch: Batch,
    ) -> Result<(), StoreError> {
        let mut transaction = self.writes.begin().await?;
        insert_room(&mut transaction, room, game, None, batch).await?;
        Ok(transaction.commit().await?)
    }

    /// A stored room, and the sequence number of its next batch.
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
        let mut saved = Saved::new(game.parse().map_err(StoreError::damaged)?);
        saved.records.extend(records);
        for (_, packed) in log {
            let cut_short = || StoreError::damaged("a room's log is cut short");
            saved
                .updates
                .extend(unpack(packed.into()).ok_or_else(cut_short)?);
        }
        Ok(Some((saved, next)))
    }

    /// What the file that a room was made from said that Tilejam does not edit.
    pub async fn room_extras(&self, room: &RoomId) -> Result<Option<String>, StoreError> {
        self.room_record(room, EXTRAS_RECORD).await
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
}

pub(super) async fn insert_room(
    connection: &mut AnyConnection,
    room: &RoomId,
    game: GameId,
    pack: Option<&PackId>,
    batch: Batch,
) -> sqlx::Result<()> {
    sqlx::query(
        "INSERT INTO rooms (id, game, created_at, updated_at, pack) VALUES ($1, $2, $3, $3, $4)",
    )
    .bind(room.as_str())
    .bind(game.to_string())
    .bind(clock::now() as i64)
    .bind(pack.map(PackId::as_str))
    .execute(&mut *connection)
    .await?;
    let initial = Commit {
        room: room.clone(),
        epoch: Epoch::default(),
        seq: Seq::default(),
        batch,
    };
    log::write(connection, [&initial]).await
}
