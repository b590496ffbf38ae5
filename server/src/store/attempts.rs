//! Storing what testers are given and what they send. It all goes with its pack.

use std::collections::HashSet;

use sqlx::any::AnyArguments;
use sqlx::query::Query;
use sqlx::{Any, AnyConnection, AssertSqlSafe, Executor, Transaction};
use tilejam_core::Level;
use tilejam_room::{LevelId, PackId, PackLevelId};

use super::lists::id_list;
use super::{Store, StoreError};
use crate::clock;
use crate::limits::{COMMENT_BYTES, COMMENT_BYTES_BY_ADDRESS, MEASURE_EVERY_BYTES, ROW_BYTES};
use crate::pack::{Pack, PackLevel};
use crate::playtest::{Attempt, Comment};

/// So that a long deletion does not hold up the rooms' commits.
const DELETED_AT_ONCE: usize = 500;

/// One version of one level of a pack.
#[derive(Clone, Copy)]
pub struct Played<'a> {
    pub pack: &'a PackId,
    pub id: &'a PackLevelId,
    pub level: &'a Level,
}

/// What became of a write for a playtest.
#[derive(Debug, PartialEq, Eq)]
#[must_use]
pub enum Kept {
    Yes,
    /// It is stored, and it falls to the caller to bring the pack back within its limits.
    TrimIsDue,
    NoRoom,
    PackIsGone,
}

impl Store {
    /// Remembers these versions, so that attempts at them can be judged after an edit.
    pub async fn give_levels(
        &self,
        pack: &PackId,
        levels: &[PackLevel],
    ) -> Result<Kept, StoreError> {
        if never_given(&self.reads, pack, levels).await?.is_empty() {
            return Ok(Kept::Yes);
        }
        let Some(mut writing) = Writing::begin(self, pack).await? else {
            return Ok(Kept::PackIsGone);
        };
        // Again, as many testers may have opened the link at once.
        for PackLevel { id, level, .. } in never_given(writing.connection(), pack, levels).await? {
            writing.version(Played { pack, id, level }).await?;
        }
        writing.commit().await
    }

    /// The grid of a version that a tester was given.
    pub async fn given_level(
        &self,
        pack: &Pack,
        id: &PackLevelId,
        version: &LevelId,
    ) -> Result<Option<Level>, StoreError> {
        let grid: Option<String> = sqlx::query_scalar(
            "SELECT grid FROM played_versions WHERE pack = $1 AND level = $2 AND version = $3",
        )
        .bind(pack.id.as_str())
        .bind(id.as_str())
        .bind(version.as_str())
        .fetch_optional(&self.reads)
        .await?;
        let read = |grid: String| Level::from_rows(pack.game, &Vec::from_iter(grid.split('\n')));
        grid.map(read).transpose().map_err(StoreError::damaged)
    }

    /// A win is replaced only by a shorter one. Any other attempt is replaced by a win, or by a
    /// post that did not set out before it. All the tester's attempts take this one's name.
    pub async fn add_attempt(
        &self,
        played: Played<'_>,
        attempt: &Attempt,
    ) -> Result<Kept, StoreError> {
        let Some(mut writing) = Writing::begin(self, played.pack).await? else {
            return Ok(Kept::PackIsGone);
        };
        let outline = &attempt.outline;
        sqlx::query(
            "INSERT INTO attempts (played, tester, token, source, player, bot, ended, way, moves,
                 undos, restarts, millis, posted_at, bytes, way_text, trail, line, inputs)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18)
             ON CONFLICT (played, tester, token) DO UPDATE SET source = $4, player = $5, ended = $7,
                 way = $8, moves = $9, undos = $10, restarts = $11, millis = $12, posted_at = $13,
                 bytes = $14, way_text = $15, trail = $16, line = $17, inputs = $18
             WHERE CASE WHEN excluded.way IS NOT NULL
                 THEN attempts.way IS NULL OR excluded.moves < attempts.moves
                 ELSE attempts.way IS NULL AND COALESCE(excluded.millis >= attempts.millis, TRUE) END",
        )
        .bind(writing.version(played).await?)
        .bind(outline.tester)
        .bind(attempt.token)
        .bind(i64::from(outline.source.0))
        .bind(&outline.player)
        .bind(i64::from(outline.bot))
        .bind(i64::from(outline.ended))
        .bind(outline.way)
        .bind(i64::from(outline.moves))
        .bind(i64::from(outline.undos))
        .bind(i64::from(outline.restarts))
        .bind(outline.millis.map(i64::from))
        .bind(outline.posted_at as i64)
        .bind(outline.bytes as i64)
        .bind(attempt.way_text.as_deref())
        .bind(&attempt.trail)
        .bind(attempt.line.to_string())
        .bind(attempt.inputs.as_deref())
        .execute(writing.connection())
        .await?;
        sqlx::query(
            "UPDATE attempts SET player = $3, bytes = bytes - LENGTH(player) + LENGTH($3)
             WHERE tester = $2 AND player <> $3
                 AND played IN (SELECT number FROM played_versions WHERE pack = $1)",
        )
        .bind(played.pack.as_str())
        .bind(outline.tester)
        .bind(&outline.player)
        .execute(writing.connection())
        .await?;
        writing.unmeasured += outline.bytes;
        writing.commit().await
    }

    pub async fn add_comment(
        &self,
        played: Played<'_>,
        comment: &Comment,
    ) -> Result<Kept, StoreError> {
        let Some(mut writing) = Writing::begin(self, played.pack).await? else {
            return Ok(Kept::PackIsGone);
        };
        let (all, own): (i64, i64) = sqlx::query_as(
            "SELECT CAST(COALESCE(SUM(bytes), 0) AS BIGINT),
                 CAST(COALESCE(SUM(CASE WHEN source = $2 THEN bytes END), 0) AS BIGINT)
             FROM comments JOIN played_versions v ON v.number = played WHERE pack = $1",
        )
        .bind(played.pack.as_str())
        .bind(i64::from(comment.source.0))
        .fetch_one(writing.connection())
        .await?;
        let fits = |held: i64, limit| held as usize + comment.bytes() <= limit;
        if !fits(all, COMMENT_BYTES) || !fits(own, COMMENT_BYTES_BY_ADDRESS) {
            return Ok(Kept::NoRoom);
        }
        sqlx::query(
            "INSERT INTO comments (played, source, bytes, posted_at, cell, player, text, line)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
        )
        .bind(writing.version(played).await?)
        .bind(i64::from(comment.source.0))
        .bind(comment.bytes() as i64)
        .bind(clock::now() as i64)
        .bind(serde_json::json!(comment.at).to_string())
        .bind(&comment.player)
        .bind(&comment.text)
        .bind(comment.line.to_string())
        .execute(writing.connection())
        .await?;
        writing.commit().await
    }

    /// What a pack's attempts count for against its limit.
    pub async fn attempt_bytes(&self, pack: &PackId) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, i64>(
            "SELECT CAST(COALESCE(SUM(bytes), 0) AS BIGINT)
             FROM attempts JOIN played_versions v ON v.number = played WHERE pack = $1",
        );
        Ok(query.bind(pack.as_str()).fetch_one(&self.reads).await? as usize)
    }

    pub async fn delete_attempts(&self, pack: &PackId, numbers: &[i64]) -> Result<(), StoreError> {
        for some in numbers.chunks(DELETED_AT_ONCE) {
            let sql = format!("DELETE FROM attempts WHERE number IN ({})", id_list(some));
            let query = sqlx::query(AssertSqlSafe(sql)).persistent(false);
            self.with_pack_locked(pack, query).await?;
        }
        Ok(())
    }

    /// Keeps the earlier versions of a pack's levels within so many bytes. Those that nobody played
    /// go first, and then the oldest.
    pub async fn trim_versions(&self, pack: &PackId, limit: usize) -> Result<(), StoreError> {
        let query = sqlx::query(
            "DELETE FROM played_versions WHERE number IN (SELECT number FROM (
                 SELECT v.number, SUM(LENGTH(v.grid) + $2) OVER (ORDER BY
                     EXISTS (SELECT 1 FROM attempts WHERE played = v.number)
                         OR EXISTS (SELECT 1 FROM comments WHERE played = v.number) DESC,
                     v.number DESC) AS held
                 FROM played_versions v JOIN pack_levels l ON l.pack = v.pack AND l.id = v.level
                 WHERE v.pack = $1 AND v.version <> l.version) AS earlier WHERE held > $3)",
        );
        let query = (query.bind(pack.as_str()))
            .bind(ROW_BYTES as i64)
            .bind(limit as i64);
        self.with_pack_locked(pack, query).await
    }

    pub async fn delete_comments(&self, pack: &PackId) -> Result<(), StoreError> {
        let query = sqlx::query(
            "DELETE FROM comments WHERE played IN (SELECT number FROM played_versions WHERE pack = $1)",
        );
        self.with_pack_locked(pack, query.bind(pack.as_str())).await
    }

    async fn with_pack_locked(
        &self,
        pack: &PackId,
        query: Query<'_, Any, AnyArguments>,
    ) -> Result<(), StoreError> {
        if let Some(mut writing) = Writing::begin(self, pack).await? {
            query.execute(writing.connection()).await?;
            writing.transaction.commit().await?;
        }
        Ok(())
    }
}

async fn never_given<'a>(
    database: impl Executor<'_, Database = Any>,
    pack: &PackId,
    levels: &'a [PackLevel],
) -> sqlx::Result<Vec<&'a PackLevel>> {
    let given: Vec<(String, String)> =
        sqlx::query_as("SELECT level, version FROM played_versions WHERE pack = $1")
            .bind(pack.as_str())
            .fetch_all(database)
            .await?;
    let given: HashSet<_> = (given.iter())
        .map(|(id, version)| (&**id, &**version))
        .collect();
    let is_new = |level: &&PackLevel| !given.contains(&(level.id.as_str(), level.version.as_str()));
    Ok(levels.iter().filter(is_new).collect())
}

/// A transaction that holds its pack's row, as every change to a pack does first.
struct Writing<'a> {
    transaction: Transaction<'static, Any>,
    pack: &'a PackId,
    /// The bytes written since the pack was last measured.
    unmeasured: usize,
}

impl<'a> Writing<'a> {
    /// `None` if the pack is gone.
    async fn begin(store: &Store, pack: &'a PackId) -> sqlx::Result<Option<Self>> {
        let mut transaction = store.writes.begin().await?;
        let unmeasured: Option<i64> = sqlx::query_scalar(
            "UPDATE packs SET unmeasured_bytes = unmeasured_bytes WHERE id = $1
             RETURNING unmeasured_bytes",
        )
        .bind(pack.as_str())
        .fetch_optional(&mut *transaction)
        .await?;
        Ok(unmeasured.map(|bytes| Self {
            transaction,
            pack,
            unmeasured: bytes as usize,
        }))
    }

    fn connection(&mut self) -> &mut AnyConnection {
        &mut self.transaction
    }

    /// The number of a version, which is stored if it is new.
    async fn version(&mut self, Played { pack, id, level }: Played<'_>) -> sqlx::Result<i64> {
        let version = LevelId::of(level);
        let naming = |sql| {
            (sqlx::query_scalar(sql).bind(pack.as_str()))
                .bind(id.as_str())
                .bind(version.as_str())
        };
        let find = naming(
            "SELECT number FROM played_versions WHERE pack = $1 AND level = $2 AND version = $3",
        );
        if let Some(number) = find.fetch_optional(self.connection()).await? {
            return Ok(number);
        }
        let grid = level.rows().join("\n");
        self.unmeasured += ROW_BYTES + grid.len();
        let add = naming(
            "INSERT INTO played_versions (pack, level, version, grid, given_at)
             VALUES ($1, $2, $3, $4, $5) RETURNING number",
        );
        let add = add.bind(grid).bind(clock::now() as i64);
        add.fetch_one(self.connection()).await
    }

    async fn commit(mut self) -> Result<Kept, StoreError> {
        let (kept, unmeasured) = match self.unmeasured {
            MEASURE_EVERY_BYTES.. => (Kept::TrimIsDue, 0),
            bytes => (Kept::Yes, bytes),
        };
        sqlx::query("UPDATE packs SET unmeasured_bytes = $2 WHERE id = $1")
            .bind(self.pack.as_str())
            .bind(unmeasured as i64)
            .execute(self.connection())
            .await?;
        self.transaction.commit().await?;
        Ok(kept)
    }
}
