//! The archive's levels in the database.

use serde::de::DeserializeOwned;
use sqlx::any::AnyRow;
use sqlx::{Any, AnyConnection, AssertSqlSafe, Row, Transaction};
use tilejam_core::archive::Place;
use tilejam_core::{GameId, Level};

use super::{Store, StoreError};
use crate::archive::{self, Card, Entry, MadeBy, News, Number};
use crate::ids::{LevelId, VisitorId};
use crate::room::Contributor;

/// How many levels one query asks for.
const FETCH_LEVELS: usize = 500;

impl Store {
    /// Begins a change to the archive, and gives its revision. Changes wait for each other here, so
    /// they are committed in the order of their revisions.
    pub(super) async fn revise(&self) -> Result<(Transaction<'static, Any>, i64), StoreError> {
        let mut transaction = self.writes.begin().await?;
        // By a random step, so that a restored database does not give out the same numbers again.
        let next =
            sqlx::query_scalar("UPDATE archive SET revision = revision + $1 RETURNING revision")
                .bind(rand::random_range(1..1_i64 << 24));
        let revision = next.fetch_one(&mut *transaction).await?;
        Ok((transaction, revision))
    }

    /// Gives `false`, and changes nothing, if the level is there already.
    pub async fn add_level(&self, entry: &Entry) -> Result<bool, StoreError> {
        Ok(self.add_levels(std::slice::from_ref(entry)).await? > 0)
    }

    /// Gives how many were not there yet.
    pub async fn add_levels(&self, entries: &[Entry]) -> Result<usize, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let mut added = 0;
        for entry in entries {
            added += usize::from(insert(&mut transaction, entry, revision).await?);
        }
        if added > 0 {
            transaction.commit().await?;
        }
        Ok(added)
    }

    /// One that the operator has removed stays so.
    pub(super) async fn add_starters(&self) -> Result<(), StoreError> {
        let withdrawn: Vec<String> = sqlx::query_scalar("SELECT id FROM withdrawals")
            .fetch_all(&self.reads)
            .await?;
        let wanted =
            archive::starters().filter(|entry| !withdrawn.contains(&entry.id().to_string()));
        self.add_levels(&Vec::from_iter(wanted)).await.map(drop)
    }

    /// Gives `false` if there is no such level.
    pub async fn remove_level(&self, id: &LevelId) -> Result<bool, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        sqlx::query("INSERT INTO withdrawals (number, id, revision) SELECT number, id, $2 FROM levels WHERE id = $1")
            .bind(id.as_str())
            .bind(revision)
            .execute(&mut *transaction)
            .await?;
        let delete = sqlx::query("DELETE FROM levels WHERE id = $1").bind(id.as_str());
        let done = delete.execute(&mut *transaction).await?;
        transaction.commit().await?;
        Ok(done.rows_affected() > 0)
    }

    pub async fn level(&self, id: &LevelId) -> Result<Option<Entry>, StoreError> {
        let query = sqlx::query("SELECT * FROM levels WHERE id = $1").bind(id.as_str());
        let row = query.fetch_optional(&self.reads).await?;
        row.as_ref().map(entry).transpose()
    }

    /// In the order asked for, without any that has been withdrawn meanwhile.
    pub async fn levels(&self, numbers: &[Number]) -> Result<Vec<Entry>, StoreError> {
        let mut entries = Vec::new();
        for numbers in numbers.chunks(FETCH_LEVELS) {
            let list = Vec::from_iter(numbers.iter().map(Number::to_string)).join(",");
            let sql = AssertSqlSafe(format!("SELECT * FROM levels WHERE number IN ({list})"));
            let rows = sqlx::query(sql)
                .persistent(false)
                .fetch_all(&self.reads)
                .await?;
            for &number in numbers {
                let row = rows
                    .iter()
                    .find(|row| row.try_get("number").ok() == Some(number));
                entries.extend(row.map(entry).transpose()?);
            }
        }
        Ok(entries)
    }

    pub async fn archive_revision(&self) -> Result<i64, StoreError> {
        Ok(sqlx::query_scalar("SELECT revision FROM archive")
            .fetch_one(&self.reads)
            .await?)
    }

    /// Whether anything still bears a revision's mark, which proves that the archive went through it.
    pub async fn has_revision(&self, revision: i64) -> Result<bool, StoreError> {
        let query = sqlx::query(
            "SELECT revision FROM levels WHERE revision = $1
             UNION ALL SELECT revision FROM withdrawals WHERE revision = $1
             UNION ALL SELECT revision FROM visitors WHERE revision = $1 LIMIT 1",
        );
        let row = query.bind(revision).fetch_optional(&self.reads).await?;
        Ok(row.is_some())
    }

    /// All that changed after a revision.
    pub async fn archive_news(&self, after: i64) -> Result<News, StoreError> {
        let since =
            async |sql: &'static str| sqlx::query(sql).bind(after).fetch_all(&self.reads).await;
        let mut news = News::default();
        let levels = "SELECT number, game, name, cell, authors, lesson, parent, moves, ratings FROM levels WHERE revision > $1";
        for row in since(levels).await? {
            news.cards.push(card(&row)?);
        }
        news.cards.sort_by_key(|card| card.number);
        for row in since("SELECT number FROM withdrawals WHERE revision > $1").await? {
            news.withdrawn.push(row.try_get(0)?);
        }
        for row in since("SELECT id, account FROM visitors WHERE revision > $1").await? {
            news.visitors
                .push((VisitorId::stored(row.try_get(0)?), row.try_get(1)?));
        }
        Ok(news)
    }
}

async fn insert(
    connection: &mut AnyConnection,
    entry: &Entry,
    revision: i64,
) -> Result<bool, StoreError> {
    let game = entry.level.game();
    let done = sqlx::query(
        "INSERT INTO levels (id, game, name, grid, solution, cell, authors, lesson, parent, moves, ratings, published_at, revision)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13) ON CONFLICT (id) DO NOTHING",
    )
    .bind(entry.id().as_str())
    .bind(game.to_string())
    .bind(&entry.name)
    .bind(entry.level.rows().join("\n"))
    .bind(entry.solution.to_string())
    .bind(entry.place.cell(game).to_string())
    .bind(serde_json::to_string(&entry.authors).expect("authors are plain data"))
    .bind(&entry.lesson)
    .bind(entry.parent.as_ref().map(LevelId::to_string))
    .bind(entry.moves as i64)
    .bind(serde_json::to_string(&entry.ratings).expect("ratings are plain data"))
    .bind(entry.published_at as i64)
    .bind(revision)
    .execute(connection)
    .await?;
    Ok(done.rows_affected() > 0)
}

pub(super) fn json<T: DeserializeOwned>(row: &AnyRow, column: &str) -> Result<T, StoreError> {
    serde_json::from_str(&row.try_get::<String, _>(column)?).map_err(StoreError::damaged)
}

fn card(row: &AnyRow) -> Result<Card, StoreError> {
    let text = |column| row.try_get::<String, _>(column);
    let game: GameId = text("game")?.parse().map_err(StoreError::damaged)?;
    let authors: Vec<Contributor> = json(row, "authors")?;
    let names: Vec<_> = authors
        .iter()
        .map(|credit| credit.author.name.as_str())
        .collect();
    Ok(Card {
        number: row.try_get("number")?,
        game,
        place: Place::parse(game, &text("cell")?)
            .ok_or_else(|| StoreError::damaged("an archive cell"))?,
        folded_name: text("name")?.to_lowercase().into(),
        folded_authors: names.join("\n").to_lowercase().into(),
        made_by: MadeBy::of(&authors),
        authors: authors.into(),
        is_starter: row.try_get::<Option<String>, _>("lesson")?.is_some(),
        parent: row
            .try_get::<Option<String>, _>("parent")?
            .as_deref()
            .and_then(LevelId::parse),
        moves: row.try_get::<i64, _>("moves")? as u32,
        ratings: json(row, "ratings")?,
    })
}

fn entry(row: &AnyRow) -> Result<Entry, StoreError> {
    let text = |column| row.try_get::<String, _>(column);
    let card = card(row)?;
    let grid = text("grid")?;
    Ok(Entry {
        name: text("name")?,
        level: Level::from_rows(card.game, &Vec::from_iter(grid.lines()))
            .map_err(StoreError::damaged)?,
        solution: text("solution")?.parse().map_err(StoreError::damaged)?,
        place: card.place,
        authors: card.authors.into(),
        lesson: row.try_get("lesson")?,
        parent: card.parent,
        moves: card.moves as usize,
        ratings: card.ratings,
        published_at: row.try_get::<i64, _>("published_at")? as u64,
    })
}
