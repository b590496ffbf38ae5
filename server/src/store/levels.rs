//! The archive's levels in the database.

use sqlx::any::AnyRow;
use sqlx::{Any, Executor, Row};
use tilejam_core::{GameId, Level};

use super::{Store, StoreError};
use crate::archive::{self, Entry};
use crate::ids::LevelId;

const PAGE_LEVELS: usize = 48;

/// Which levels to list.
pub struct Listing {
    pub game: Option<GameId>,
    /// Only the starter levels, in teaching order; or only the others. Else all, newest first.
    pub starters: Option<bool>,
    /// The `next` of the page before.
    pub after: Option<i64>,
}

pub struct Page {
    pub entries: Vec<Entry>,
    pub next: Option<i64>,
}

impl Store {
    /// Gives `false`, and changes nothing, if the level is there already.
    pub async fn add_level(&self, entry: &Entry) -> Result<bool, StoreError> {
        insert(&self.writes, entry).await
    }

    pub(super) async fn add_starters(&self) -> Result<(), StoreError> {
        let mut transaction = self.writes.begin().await?;
        for entry in archive::starters() {
            insert(&mut *transaction, &entry).await?;
        }
        Ok(transaction.commit().await?)
    }

    pub async fn level(&self, id: &LevelId) -> Result<Option<Entry>, StoreError> {
        let query = sqlx::query("SELECT * FROM levels WHERE id = $1").bind(id.as_str());
        query
            .fetch_optional(&self.reads)
            .await?
            .as_ref()
            .map(entry)
            .transpose()
    }

    pub async fn levels(&self, listing: &Listing) -> Result<Page, StoreError> {
        let (sql, start) = match listing.starters {
            Some(true) => (
                "SELECT * FROM levels WHERE $1 IN (game, '') AND lesson IS NOT NULL AND number > $2 ORDER BY number LIMIT $3",
                0,
            ),
            Some(false) => (
                "SELECT * FROM levels WHERE $1 IN (game, '') AND lesson IS NULL AND number < $2 ORDER BY number DESC LIMIT $3",
                i64::MAX,
            ),
            None => (
                "SELECT * FROM levels WHERE $1 IN (game, '') AND number < $2 ORDER BY number DESC LIMIT $3",
                i64::MAX,
            ),
        };
        let mut rows = sqlx::query(sql)
            .bind(
                listing
                    .game
                    .map(|game| game.to_string())
                    .unwrap_or_default(),
            )
            .bind(listing.after.unwrap_or(start))
            .bind(PAGE_LEVELS as i64 + 1)
            .fetch_all(&self.reads)
            .await?;
        let more = rows.len() > PAGE_LEVELS;
        rows.truncate(PAGE_LEVELS);
        Ok(Page {
            next: rows
                .last()
                .filter(|_| more)
                .map(|row| row.try_get("number"))
                .transpose()?,
            entries: rows.iter().map(entry).collect::<Result<_, _>>()?,
        })
    }
}

async fn insert(
    executor: impl Executor<'_, Database = Any>,
    entry: &Entry,
) -> Result<bool, StoreError> {
    let done = sqlx::query(
        "INSERT INTO levels (id, game, name, grid, solution, cell, authors, lesson, published_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (id) DO NOTHING",
    )
    .bind(entry.id().as_str())
    .bind(entry.level.game().to_string())
    .bind(&entry.name)
    .bind(entry.level.rows().join("\n"))
    .bind(entry.solution.to_string())
    .bind(entry.cell.to_string())
    .bind(serde_json::to_string(&entry.authors).expect("authors are plain data"))
    .bind(&entry.lesson)
    .bind(entry.published_at as i64)
    .execute(executor)
    .await?;
    Ok(done.rows_affected() > 0)
}

fn entry(row: &AnyRow) -> Result<Entry, StoreError> {
    let text = |column| row.try_get::<String, _>(column);
    let game = text("game")?.parse().map_err(StoreError::damaged)?;
    let grid = text("grid")?;
    Ok(Entry {
        name: text("name")?,
        level: Level::from_rows(game, &grid.lines().collect::<Vec<_>>())
            .map_err(StoreError::damaged)?,
        solution: text("solution")?.parse().map_err(StoreError::damaged)?,
        cell: serde_json::from_value(text("cell")?.into()).map_err(StoreError::damaged)?,
        authors: serde_json::from_str(&text("authors")?).map_err(StoreError::damaged)?,
        lesson: row.try_get("lesson")?,
        published_at: row.try_get::<i64, _>("published_at")? as u64,
    })
}
