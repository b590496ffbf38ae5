//! The archive's packs in the database.

use rand::distr::{Alphanumeric, SampleString};
use sqlx::AnyConnection;
use tilejam_core::GameId;
use tilejam_room::LevelId;

use super::levels::{Addition, add};
use super::{Standing, Store, StoreError};
use crate::clock::{self, Millis};
use crate::entry::{Entry, Importer, Member, PackOutline, PackSource, Position};
use crate::limits::PACK_LEVELS;

const ID_CHARS: usize = 12;
/// The most packs that are named for one level.
const PACKS_OF_LEVEL: i64 = 20;

/// A whole pack, to take the place of any that its source has made before.
pub struct PackEdition<'a> {
    pub source: PackSource<'a>,
    pub game: GameId,
    pub title: &'a str,
    /// In order, each with its name in the pack.
    pub levels: &'a [(LevelId, String)],
    /// Those of them that may not be in the archive yet.
    pub entries: &'a [Entry],
}

/// What became of a level that was to join its collection's pack.
#[derive(Debug, PartialEq, Eq)]
pub enum Joining {
    /// It is in the pack with this id, or was already.
    Joined(String),
    Full,
    /// The operator keeps the pack out.
    Removed,
}

impl Store {
    /// Adds a pack and its levels, all or nothing, and gives its id. `None` if the operator keeps
    /// the pack out.
    pub async fn archive_pack(&self, pack: PackEdition<'_>) -> Result<Option<String>, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let additions = add(&mut transaction, pack.entries, None, revision).await?;
        if !additions.contains(&Addition::Added) {
            // A revision that marks no level would make every catalogue read everything again.
            transaction.rollback().await?;
            transaction = self.writes.begin().await?;
        }
        let Some(id) = lock(&mut transaction, pack.source, pack.game, pack.title).await? else {
            return Ok(None);
        };
        let clear = sqlx::query("DELETE FROM archived_pack_levels WHERE pack = $1");
        clear.bind(&id).execute(&mut *transaction).await?;
        for ((level, name), rank) in pack.levels.iter().zip(0..) {
            insert(&mut transaction, &id, level, rank, name).await?;
        }
        transaction.commit().await?;
        Ok(Some(id))
    }

    /// Puts an archive level in the pack of its collection, which is made if need be. Nothing
    /// changes if the level is in any pack of that title, so a pack's own file makes no second.
    pub async fn join_collection(
        &self,
        (game, title, importer): (GameId, &str, &Importer),
        level: &LevelId,
        name: &str,
        position: &Position,
    ) -> Result<Joining, StoreError> {
        let mut transaction = self.writes.begin().await?;
        let source = PackSource::Collection(game, title, importer);
        let Some(id) = lock(&mut transaction, source, game, title).await? else {
            return Ok(Joining::Removed);
        };
        let holder = sqlx::query_as(
            "SELECT id, removed_at FROM archived_packs JOIN archived_pack_levels ON pack = id
             WHERE level = $1 AND title = $2 ORDER BY published_at LIMIT 1",
        );
        let holder = holder.bind(level.as_str()).bind(title);
        match holder.fetch_optional(&mut *transaction).await? {
            Some((id, None::<i64>)) => return Ok(Joining::Joined(id)),
            Some(_) => return Ok(Joining::Removed),
            None => {}
        }
        let after = match position {
            Position::After(level) => level.as_str(),
            Position::First | Position::Last => "",
        };
        let ranks = sqlx::query_as(
            "SELECT COUNT(*), COALESCE(MAX(rank), 0), MAX(CASE WHEN level = $2 THEN rank END)
             FROM archived_pack_levels WHERE pack = $1",
        );
        let (count, last, after): (i64, i64, Option<i64>) =
            (ranks.bind(&id).bind(after).fetch_one(&mut *transaction)).await?;
        if count >= PACK_LEVELS as i64 {
            return Ok(Joining::Full);
        }
        let rank = match position {
            Position::First => 0,
            Position::After(_) | Position::Last => after.unwrap_or(last) + 1,
        };
        let make_way = sqlx::query(
            "UPDATE archived_pack_levels SET rank = rank + 1 WHERE pack = $1 AND rank >= $2",
        );
        (make_way.bind(&id).bind(rank).execute(&mut *transaction)).await?;
        insert(&mut transaction, &id, level, rank, name).await?;
        transaction.commit().await?;
        Ok(Joining::Joined(id))
    }

    /// `None` if there is no such pack, if the operator keeps it out, or if it has no levels left.
    pub async fn archived_pack(&self, id: &str) -> Result<Option<PackOutline>, StoreError> {
        // PostgreSQL takes a NUL in any text for an error.
        if id.contains('\0') {
            return Ok(None);
        }
        let pack = sqlx::query_as(
            "SELECT title, game, published_at FROM archived_packs WHERE id = $1 AND removed_at IS NULL",
        );
        let pack: Option<(String, String, i64)> = pack.bind(id).fetch_optional(&self.reads).await?;
        let Some((title, game, published_at)) = pack else {
            return Ok(None);
        };
        // A later release that shares the database may have more games.
        let Ok(game) = game.parse() else {
            return Ok(None);
        };
        let rows = sqlx::query_as(
            "SELECT id, number, archived_pack_levels.name FROM archived_pack_levels JOIN levels ON id = level
             WHERE pack = $1 AND removed_at IS NULL ORDER BY rank",
        );
        let mut levels = Vec::new();
        for (id, number, name) in rows.bind(id).fetch_all(&self.reads).await? {
            let id: String = id;
            let id = LevelId::parse(&id).ok_or_else(|| StoreError::damaged("a level's id"))?;
            levels.push(Member { id, number, name });
        }
        Ok((!levels.is_empty()).then(|| PackOutline {
            id: id.to_owned(),
            title,
            game,
            published_at: published_at as Millis,
            levels,
        }))
    }

    /// The ids of some of the packs that have levels to show, newest first.
    pub async fn archived_pack_ids(
        &self,
        game: Option<GameId>,
        skip: u32,
        take: usize,
    ) -> Result<Vec<String>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM archived_packs WHERE removed_at IS NULL AND $1 IN ('', game) AND EXISTS (
                 SELECT 1 FROM archived_pack_levels JOIN levels ON levels.id = level
                 WHERE pack = archived_packs.id AND levels.removed_at IS NULL
             ) ORDER BY published_at DESC, id LIMIT $2 OFFSET $3",
        );
        let query = query
            .bind(game.map(|game| game.to_string()).unwrap_or_default())
            .bind(take as i64)
            .bind(i64::from(skip));
        Ok(query.fetch_all(&self.reads).await?)
    }

    /// The ids and titles of the oldest packs that have a level.
    pub async fn packs_with(&self, level: &LevelId) -> Result<Vec<(String, String)>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, title FROM archived_packs WHERE removed_at IS NULL
             AND id IN (SELECT pack FROM archived_pack_levels WHERE level = $1)
             ORDER BY published_at, id LIMIT $2",
        );
        let query = query.bind(level.as_str()).bind(PACKS_OF_LEVEL);
        Ok(query.fetch_all(&self.reads).await?)
    }

    /// The id of the pack that a source has made, unless the operator keeps it out.
    pub async fn pack_from(&self, source: PackSource<'_>) -> Result<Option<String>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM archived_packs WHERE source = $1 AND removed_at IS NULL",
        );
        let query = query.bind(source.to_string());
        Ok(query.fetch_optional(&self.reads).await?)
    }

    /// The ids and titles of the packs that the operator keeps out.
    pub async fn removed_packs(&self) -> Result<Vec<(String, String)>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, title FROM archived_packs WHERE removed_at IS NOT NULL ORDER BY published_at",
        );
        Ok(query.fetch_all(&self.reads).await?)
    }

    /// Removes a pack or puts it back. Gives `false` if there is no such pack.
    pub async fn set_pack_standing(
        &self,
        id: &str,
        standing: Standing,
    ) -> Result<bool, StoreError> {
        let removed_at = (standing == Standing::Removed).then(|| clock::now() as i64);
        let update = sqlx::query("UPDATE archived_packs SET removed_at = $2 WHERE id = $1");
        let done = update.bind(id).bind(removed_at).execute(&self.writes);
        Ok(done.await?.rows_affected() > 0)
    }

    /// Leaves its levels, and lets it be added again. Gives `false` if there is no such pack.
    pub async fn delete_archived_pack(&self, id: &str) -> Result<bool, StoreError> {
        let delete = sqlx::query("DELETE FROM archived_packs WHERE id = $1").bind(id);
        Ok(delete.execute(&self.writes).await?.rows_affected() > 0)
    }
}

/// Makes or retitles a source's pack, which locks its row, and gives its id. `None` if the operator
/// keeps it out.
async fn lock(
    connection: &mut AnyConnection,
    source: PackSource<'_>,
    game: GameId,
    title: &str,
) -> sqlx::Result<Option<String>> {
    let new_id = match source {
        PackSource::Lessons(game) => format!("lessons-{game}"),
        _ => Alphanumeric.sample_string(&mut rand::rng(), ID_CHARS),
    };
    sqlx::query_scalar(
        "INSERT INTO archived_packs (id, source, game, title, published_at) VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (source) DO UPDATE SET title = excluded.title WHERE archived_packs.removed_at IS NULL
         RETURNING id",
    )
    .bind(new_id)
    .bind(source.to_string())
    .bind(game.to_string())
    .bind(title)
    .bind(clock::now() as i64)
    .fetch_optional(connection)
    .await
}

/// Passes over a level that is not in the archive.
async fn insert(
    connection: &mut AnyConnection,
    pack: &str,
    level: &LevelId,
    rank: i64,
    name: &str,
) -> sqlx::Result<()> {
    let insert = sqlx::query(
        "INSERT INTO archived_pack_levels (pack, level, rank, name) SELECT $1, id, $3, $4 FROM levels WHERE id = $2",
    );
    let insert = insert.bind(pack).bind(level.as_str()).bind(rank).bind(name);
    insert.execute(connection).await.map(drop)
}
