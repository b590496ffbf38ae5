//! Packs. Every change first locks the pack's row and raises its revision, so changes from any
//! number of servers happen one after another.
//!
//! A transaction that locks both locks rooms before packs, and packs before their levels.

mod changes;
mod levels;
mod rooms;

use sqlx::AssertSqlSafe;
use tilejam_room::PackId;

use self::changes::Change;
pub use self::changes::LevelEdit;
use super::lists::id_list;
use super::pack_rows as rows;
use super::removals::{CHECK_ROWS, TOUCH_MILLIS};
use super::{Store, StoreError};
use crate::clock::{self, Millis};
use crate::pack::{After, Pack, PackLevel};

impl Store {
    /// Stores a new pack with its first levels, whole or not at all.
    pub async fn create_pack(&self, pack: &Pack, levels: &[PackLevel]) -> Change {
        let mut transaction = self.writes.begin().await?;
        sqlx::query(
            "INSERT INTO packs (id, game, title, keys, level_order, revision, created_at, updated_at)
             VALUES ($1, $2, '', '', '', $3, $4, $4)",
        )
        .bind(pack.id.as_str())
        .bind(pack.game.to_string())
        .bind(pack.revision)
        .bind(pack.updated_at as i64)
        .execute(&mut *transaction)
        .await?;
        changes::add(transaction, pack.clone(), levels, &After::End).await
    }

    pub async fn pack(&self, id: &PackId) -> Result<Option<Pack>, StoreError> {
        let query = sqlx::query("SELECT * FROM packs WHERE id = $1").bind(id.as_str());
        let row = query.fetch_optional(&self.reads).await?;
        row.as_ref().map(rows::pack).transpose()
    }

    /// Notes that a pack is in use, so that it is not pruned.
    pub async fn touch_pack(&self, pack: &Pack) -> Result<(), StoreError> {
        let now = clock::now();
        if pack.updated_at + TOUCH_MILLIS < now {
            let touch = sqlx::query("UPDATE packs SET updated_at = $2 WHERE id = $1");
            let touch = touch.bind(pack.id.as_str()).bind(now as i64);
            touch.execute(&self.writes).await?;
        }
        Ok(())
    }

    /// The revisions of those of some packs that exist.
    pub async fn pack_revisions(&self, ids: &[PackId]) -> Result<Vec<(String, i64)>, StoreError> {
        let mut revisions = Vec::new();
        for ids in ids.chunks(CHECK_ROWS) {
            let list = id_list(ids);
            let sql = format!("SELECT id, revision FROM packs WHERE id IN ({list})");
            let query = sqlx::query_as::<_, (String, i64)>(AssertSqlSafe(sql)).persistent(false);
            revisions.extend(query.fetch_all(&self.reads).await?);
        }
        Ok(revisions)
    }

    /// All packs, or those that nobody has opened since some time. The longest unused come first.
    pub async fn packs(&self, idle_since: Option<Millis>) -> Result<Vec<Pack>, StoreError> {
        let since = idle_since.map_or(i64::MAX, |since| since as i64);
        let query = sqlx::query("SELECT * FROM packs WHERE updated_at < $1 ORDER BY updated_at");
        let found = query.bind(since).fetch_all(&self.reads).await?;
        found.iter().map(rows::pack).collect()
    }

    /// Deletes a pack with its rooms. Gives `false` if there is no such pack, or if it has been
    /// opened since `idle_since`.
    pub async fn delete_pack(
        &self,
        id: &PackId,
        idle_since: Option<Millis>,
    ) -> Result<bool, StoreError> {
        let since = idle_since.map_or(i64::MAX, |since| since as i64);
        let delete = |sql| sqlx::query(sql).bind(id.as_str()).bind(since);
        // The cascade would lock the pack before its rooms. If the server dies between the two, the
        // levels are still whole.
        delete("DELETE FROM rooms WHERE pack = (SELECT id FROM packs WHERE id = $1 AND updated_at < $2)")
            .execute(&self.writes)
            .await?;
        let pack = delete("DELETE FROM packs WHERE id = $1 AND updated_at < $2");
        Ok(pack.execute(&self.writes).await?.rows_affected() > 0)
    }
}
