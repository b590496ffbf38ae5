//! The rooms of packs' levels.

use sqlx::{AssertSqlSafe, Row};
use tilejam_crdt::control::{Keys, Role};
use tilejam_room::{Batch, KEYS_RECORD, Membership, PACK_RECORD, PackId, RoomId, SharedKeys};

use crate::pack::{Pack, PackLevel, shared_keys};
use crate::store::levels::json;
use crate::store::lists::id_list;
use crate::store::pack_rows as rows;
use crate::store::removals::CHECK_ROWS;
use crate::store::rooms::insert_room;
use crate::store::{Store, StoreError};

impl Store {
    /// Gives a level the room that `batch` starts. Gives `false`, and does nothing, if the level has
    /// got a room, another name or another intended solution since it was read.
    pub async fn create_pack_room(
        &self,
        pack: &Pack,
        level: &PackLevel,
        room: &RoomId,
        batch: Batch,
    ) -> Result<bool, StoreError> {
        let mut transaction = self.writes.begin().await?;
        let Some(revision) = rows::raise_revision(&mut transaction, &pack.id).await? else {
            return Ok(false);
        };
        insert_room(&mut transaction, room, pack.game, Some(&pack.id), batch).await?;
        let done = sqlx::query(
            "UPDATE pack_levels SET room = $3, revision = $4
             WHERE pack = $1 AND id = $2 AND room IS NULL AND name = $5 AND version = $6
                 AND COALESCE(given, '') = $7",
        )
        .bind(pack.id.as_str())
        .bind(level.id.as_str())
        .bind(room.as_str())
        .bind(revision)
        .bind(&level.name)
        .bind(level.version.as_str())
        .bind(level.given.clone().unwrap_or_default().to_string())
        .execute(&mut *transaction)
        .await?;
        if done.rows_affected() == 0 {
            return Ok(false);
        }
        transaction.commit().await?;
        Ok(true)
    }

    /// The level of a pack that a room is, if it is one.
    pub async fn membership(&self, room: &RoomId) -> Result<Option<Membership>, StoreError> {
        self.room_record(room, PACK_RECORD).await
    }

    /// A pack's rooms, each with whether a node of a cluster may have it open.
    pub async fn pack_rooms(&self, pack: &PackId) -> Result<Vec<(RoomId, bool)>, StoreError> {
        let query = sqlx::query_as(match self.leases {
            Some(_) => "SELECT id, owner FROM rooms WHERE pack = $1",
            None => "SELECT id, NULL FROM rooms WHERE pack = $1",
        });
        let rooms: Vec<(String, Option<String>)> =
            query.bind(pack.as_str()).fetch_all(&self.reads).await?;
        let read = |(id, owner): &(String, Option<_>)| Some((RoomId::parse(id)?, owner.is_some()));
        Ok(rooms.iter().filter_map(read).collect())
    }

    /// Those of some rooms whose stored keys are not their pack's, with the keys to adopt.
    pub async fn rooms_with_old_keys(
        &self,
        rooms: &[RoomId],
    ) -> Result<Vec<(RoomId, SharedKeys)>, StoreError> {
        let mut behind = Vec::new();
        for rooms in rooms.chunks(CHECK_ROWS) {
            let sql = format!(
                "SELECT rooms.id, packs.keys, packs.revision, room_records.json FROM rooms
                 JOIN packs ON packs.id = rooms.pack
                 JOIN room_records ON room_records.room = rooms.id AND room_records.name = $1
                 WHERE rooms.id IN ({})",
                id_list(rooms)
            );
            let query = sqlx::query(AssertSqlSafe(sql)).persistent(false);
            for row in query.bind(KEYS_RECORD).fetch_all(&self.reads).await? {
                let own: Keys = json(&row, "json")?;
                let shared = shared_keys(&json(&row, "keys")?, row.try_get("revision")?);
                if own.range(Role::Edit..).ne(shared.keys.range(Role::Edit..)) {
                    behind.push((rows::id(&row, "id", RoomId::parse)?, shared));
                }
            }
        }
        Ok(behind)
    }
}
