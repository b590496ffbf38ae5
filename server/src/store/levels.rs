//! The archive's levels in the database.

use serde::de::DeserializeOwned;
use sqlx::any::AnyRow;
use sqlx::{Any, AnyConnection, AssertSqlSafe, Row, Transaction};
use tilejam_core::archive::Place;
use tilejam_core::{GameId, Level};

use super::{Store, StoreError};
use crate::archive::{self, Card, Entry, MadeBy, News, Number};
use crate::ids::{LevelId, RoomId, VisitorId};
use crate::room::Contributor;

/// How many levels one query asks for.
const FETCH_LEVELS: usize = 500;
const SHOWN_LEVEL: &str = "SELECT * FROM levels WHERE id = $1 AND removed_at IS NULL";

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

    /// Gives `false`, and changes nothing, if the level is there already or is kept out.
    pub async fn add_level(&self, entry: &Entry) -> Result<bool, StoreError> {
        Ok(self.add_levels(std::slice::from_ref(entry)).await? > 0)
    }

    /// Gives how many were not there yet.
    pub async fn add_levels(&self, entries: &[Entry]) -> Result<usize, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let mut added = 0;
        for entry in entries {
            added += usize::from(insert(&mut transaction, entry, revision, "DO NOTHING").await?);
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

    /// Puts a room's level in the place of the same one that a copy of the room published. It keeps
    /// its ratings. Gives `false` if the one that is there came from no such copy.
    pub async fn replace_copy(&self, entry: &Entry, room: &RoomId) -> Result<bool, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let query = sqlx::query(SHOWN_LEVEL).bind(entry.id().to_string());
        let row = query.fetch_optional(&mut *transaction).await?;
        let known = row.as_ref().map(self::entry).transpose()?;
        if !known.is_some_and(|known| known.copied_from.contains(room)) {
            return Ok(false);
        }
        let replace = "DO UPDATE SET name = excluded.name, solution = excluded.solution, cell = excluded.cell,
            authors = excluded.authors, parent = excluded.parent, copied_from = excluded.copied_from,
            moves = excluded.moves, revision = excluded.revision";
        insert(&mut transaction, entry, revision, replace).await?;
        transaction.commit().await?;
        Ok(true)
    }

    pub async fn level(&self, id: &LevelId) -> Result<Option<Entry>, StoreError> {
        let query = sqlx::query(SHOWN_LEVEL).bind(id.as_str());
        let row = query.fetch_optional(&self.reads).await?;
        row.as_ref().map(entry).transpose()
    }

    /// In the order asked for, without any that has been withdrawn meanwhile.
    pub async fn levels(&self, numbers: &[Number]) -> Result<Vec<Entry>, StoreError> {
        let mut entries = Vec::new();
        for numbers in numbers.chunks(FETCH_LEVELS) {
            let list = Vec::from_iter(numbers.iter().map(Number::to_string)).join(",");
            let sql = AssertSqlSafe(format!(
                "SELECT * FROM levels WHERE number IN ({list}) AND removed_at IS NULL"
            ));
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
        let levels =
            "SELECT number, game, name, cell, authors, lesson, parent, moves, ratings FROM levels
            WHERE revision > $1 AND removed_at IS NULL";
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
    on_conflict: &'static str,
) -> Result<bool, StoreError> {
    let game = entry.level.game();
    let done = sqlx::query(AssertSqlSafe(format!(
        "INSERT INTO levels (id, game, name, grid, solution, cell, authors, lesson, parent, moves, ratings, published_at, revision,
                             collection, copied_from)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15) ON CONFLICT (id) {on_conflict}",
    )))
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
    .bind(&entry.collection)
    .bind(serde_json::to_string(&entry.copied_from).expect("ids are plain data"))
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
        collection: row.try_get("collection")?,
        lesson: row.try_get("lesson")?,
        parent: card.parent,
        copied_from: json(row, "copied_from")?,
        moves: card.moves as usize,
        ratings: card.ratings,
        published_at: row.try_get::<i64, _>("published_at")? as u64,
    })
}
