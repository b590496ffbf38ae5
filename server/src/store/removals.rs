//! Taking levels and rooms out of the database.

use rustc_hash::FxHashMap;
use sqlx::any::AnyRow;
use sqlx::{AnyConnection, AssertSqlSafe, Row};
use tilejam_room::{Contributor, LevelId, RoomId};

use super::levels::json;
use super::lists::id_list;
use super::{Store, StoreError};
use crate::clock::{self, Millis};

/// How many rooms or packs one query asks about.
pub(super) const CHECK_ROWS: usize = 500;
/// How far a room's or pack's time of last use may fall behind while it is open.
pub(super) const TOUCH_MILLIS: Millis = 60 * 60 * 1000;

/// Whether the operator keeps a level out of the archive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Shown,
    Removed,
}

impl Standing {
    fn of(removed_at: Option<i64>) -> Self {
        removed_at.map_or(Self::Shown, |_| Self::Removed)
    }
}

/// What an operator chooses a level by.
pub struct Heading {
    pub id: LevelId,
    pub name: String,
    pub authors: Vec<Contributor>,
    pub collection: Option<String>,
    pub is_starter: bool,
    pub published_at: Millis,
    pub standing: Standing,
}

impl Store {
    /// Of every level, oldest first.
    pub async fn headings(&self) -> Result<Vec<Heading>, StoreError> {
        let query = sqlx::query(
            "SELECT id, name, authors, collection, lesson, published_at, removed_at FROM levels ORDER BY number",
        );
        let heading = |row: &AnyRow| {
            Ok(Heading {
                id: LevelId::parse(&row.try_get::<String, _>("id")?)
                    .ok_or_else(|| StoreError::damaged("a level's id"))?,
                name: row.try_get("name")?,
                authors: json(row, "authors")?,
                collection: row.try_get("collection")?,
                is_starter: row.try_get::<Option<String>, _>("lesson")?.is_some(),
                published_at: row.try_get::<i64, _>("published_at")? as Millis,
                standing: Standing::of(row.try_get("removed_at")?),
            })
        };
        let rows = query.fetch_all(&self.reads).await?;
        rows.iter().map(heading).collect()
    }

    /// `None` if the archive has no trace of the level.
    pub async fn standing(&self, id: &LevelId) -> Result<Option<Standing>, StoreError> {
        let query = sqlx::query_scalar("SELECT removed_at FROM levels WHERE id = $1");
        let removed_at = query.bind(id.as_str()).fetch_optional(&self.reads).await?;
        Ok(removed_at.map(Standing::of))
    }

    /// Removes levels, or puts them back with their ratings.
    pub async fn set_standing(
        &self,
        ids: &[LevelId],
        standing: Standing,
    ) -> Result<(), StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let removed_at = (standing == Standing::Removed).then(|| clock::now() as i64);
        for id in ids {
            if standing == Standing::Removed {
                note_withdrawal(&mut transaction, id, revision).await?;
            } else {
                let forget = sqlx::query(
                    "DELETE FROM withdrawals WHERE number = (SELECT number FROM levels WHERE id = $1)",
                );
                forget.bind(id.as_str()).execute(&mut *transaction).await?;
            }
            sqlx::query("UPDATE levels SET removed_at = $2, revision = $3 WHERE id = $1")
                .bind(id.as_str())
                .bind(removed_at)
                .bind(revision)
                .execute(&mut *transaction)
                .await?;
        }
        Ok(transaction.commit().await?)
    }

    /// Leaves nothing of them, so they can be published again.
    pub async fn delete_levels(&self, ids: &[LevelId]) -> Result<(), StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        for id in ids {
            note_withdrawal(&mut transaction, id, revision).await?;
            let delete = sqlx::query("DELETE FROM levels WHERE id = $1").bind(id.as_str());
            delete.execute(&mut *transaction).await?;
        }
        Ok(transaction.commit().await?)
    }

    /// Gives `false` if there is no such room.
    pub async fn delete_room(&self, room: &RoomId) -> Result<bool, StoreError> {
        let delete = sqlx::query("DELETE FROM rooms WHERE id = $1").bind(room.as_str());
        Ok(delete.execute(&self.writes).await?.rows_affected() > 0)
    }

    /// The rooms that nobody has opened since some time. A pack's rooms go only with the pack.
    pub async fn idle_rooms(&self, since: Millis) -> Result<Vec<String>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM rooms WHERE updated_at < $1 AND pack IS NULL ORDER BY updated_at",
        );
        Ok(query.bind(since as i64).fetch_all(&self.reads).await?)
    }

    /// Gives `false`, and leaves the room, if it has been opened since that time after all.
    pub async fn delete_idle_room(&self, room: &str, since: Millis) -> Result<bool, StoreError> {
        let delete = sqlx::query("DELETE FROM rooms WHERE id = $1 AND updated_at < $2");
        let done = delete
            .bind(room)
            .bind(since as i64)
            .execute(&self.writes)
            .await?;
        Ok(done.rows_affected() > 0)
    }

    /// Notes that some rooms are in use, and gives those of them that are gone.
    pub async fn check_rooms(&self, open: &[RoomId]) -> Result<Vec<RoomId>, StoreError> {
        let (mut gone, now) = (Vec::new(), clock::now());
        for rooms in open.chunks(CHECK_ROWS) {
            let list = id_list(rooms);
            let sql = AssertSqlSafe(format!(
                "SELECT id, updated_at FROM rooms WHERE id IN ({list})"
            ));
            let found = sqlx::query_as(sql)
                .persistent(false)
                .fetch_all(&self.reads)
                .await?;
            let used_at = FxHashMap::<String, i64>::from_iter(found);
            for room in rooms {
                match used_at.get(room.as_str()) {
                    None => gone.push(room.clone()),
                    Some(&at) if at as Millis + TOUCH_MILLIS < now => {
                        let touch = sqlx::query("UPDATE rooms SET updated_at = $2 WHERE id = $1");
                        touch
                            .bind(room.as_str())
                            .bind(now as i64)
                            .execute(&self.writes)
                            .await?;
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(gone)
    }
}

/// Raising the revision tells each server's catalogue of the change.
async fn note_withdrawal(
    connection: &mut AnyConnection,
    id: &LevelId,
    revision: i64,
) -> sqlx::Result<()> {
    let note = sqlx::query(
        "INSERT INTO withdrawals (number, id, revision) SELECT number, id, $2 FROM levels WHERE id = $1
         ON CONFLICT (number) DO UPDATE SET revision = excluded.revision",
    );
    note.bind(id.as_str())
        .bind(revision)
        .execute(connection)
        .await
        .map(drop)
}
