//! The archive's levels in the database.

use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use sqlx::any::AnyRow;
use sqlx::{Any, AnyConnection, AssertSqlSafe, Row, Transaction};
use tilejam_core::archive::Place;
use tilejam_core::{GameId, Level};
use tilejam_room::{Contributor, LevelId, RoomId, VisitorId};

use super::{Store, StoreError};
use crate::entry::{Card, Entry, MadeBy, News, Number, Score};

/// How many levels one query asks for.
const FETCH_LEVELS: usize = 500;

/// What became of a level that was to be added.
#[derive(Debug, PartialEq, Eq)]
pub enum Addition {
    Added,
    /// It is there already, under this name.
    Known(String),
    /// The operator keeps it out.
    Removed,
}

impl Store {
    /// Begins a change to the archive, and gives its revision. Changes wait for each other here, so
    /// they are committed in the order of their revisions.
    pub(super) async fn revise(&self) -> Result<(Transaction<'static, Any>, i64), StoreError> {
        let mut transaction = self.writes.begin().await?;
        // The step is random, so that a restored database does not give out the same numbers again.
        let next =
            sqlx::query_scalar("UPDATE archive SET revision = revision + $1 RETURNING revision")
                .bind(rand::random_range(1..1_i64 << 24));
        let revision = next.fetch_one(&mut *transaction).await?;
        Ok((transaction, revision))
    }

    /// Levels that a `room` publishes take the place of the same ones from a copy of it, and keep
    /// their ratings.
    pub async fn add_levels(
        &self,
        entries: &[Entry],
        room: Option<&RoomId>,
    ) -> Result<Vec<Addition>, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let additions = add(&mut transaction, entries, room, revision).await?;
        if additions.contains(&Addition::Added) {
            transaction.commit().await?;
        }
        Ok(additions)
    }

    /// The ids of the levels that were ever taken out.
    pub async fn withdrawn(&self) -> Result<Vec<String>, StoreError> {
        Ok(sqlx::query_scalar("SELECT id FROM withdrawals")
            .fetch_all(&self.reads)
            .await?)
    }

    pub async fn level(&self, id: &LevelId) -> Result<Option<Entry>, StoreError> {
        let query = sqlx::query("SELECT * FROM levels WHERE id = $1 AND removed_at IS NULL")
            .bind(id.as_str());
        let row = query.fetch_optional(&self.reads).await?;
        row.as_ref().filter(is_of_known_game).map(entry).transpose()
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
            let mut by_number = FxHashMap::default();
            for row in rows.iter().filter(is_of_known_game) {
                by_number.insert(row.try_get::<Number, _>("number")?, row);
            }
            for row in numbers.iter().filter_map(|number| by_number.get(number)) {
                entries.push(entry(row)?);
            }
        }
        Ok(entries)
    }

    /// The first levels after a number that have no score, each unless it is damaged.
    pub async fn unscored_levels(
        &self,
        after: Number,
        count: usize,
    ) -> Result<Vec<(Number, Option<Entry>)>, StoreError> {
        // A later release that shares the database scores the levels of its own games.
        let games = Vec::from_iter(GameId::ALL.iter().map(|game| format!("'{game}'"))).join(",");
        let query = sqlx::query(AssertSqlSafe(format!(
            "SELECT * FROM levels WHERE score IS NULL AND number > $1 AND removed_at IS NULL
             AND game IN ({games}) ORDER BY number LIMIT $2"
        )));
        let rows = query
            .bind(after)
            .bind(count as i64)
            .fetch_all(&self.reads)
            .await?;
        let level = |row: &AnyRow| Ok((row.try_get("number")?, entry(row).ok()));
        rows.iter().map(level).collect()
    }

    /// A level that has got a score meanwhile keeps it.
    pub async fn store_scores(&self, scores: &[(Number, Score)]) -> Result<(), StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let mut changed = 0;
        for &(number, score) in scores {
            let query = sqlx::query(
                "UPDATE levels SET score = $2, revision = $3 WHERE number = $1 AND score IS NULL",
            );
            let query = query.bind(number).bind(i64::from(score)).bind(revision);
            changed += query.execute(&mut *transaction).await?.rows_affected();
        }
        // A revision that no row has would make every server read the whole archive again.
        if changed > 0 {
            transaction.commit().await?;
        }
        Ok(())
    }

    pub async fn archive_revision(&self) -> Result<i64, StoreError> {
        Ok(sqlx::query_scalar("SELECT revision FROM archive")
            .fetch_one(&self.reads)
            .await?)
    }

    /// Whether any row has this revision, which proves that the database has not been restored past
    /// it.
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
            "SELECT id, number, game, name, cell, authors, lesson, collection, parent, moves, score, ratings
            FROM levels WHERE revision > $1 AND removed_at IS NULL";
        for row in since(levels).await?.iter().filter(is_of_known_game) {
            news.cards.push(card(row)?);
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

/// The one way in which levels are added, within a change that [`Store::revise`] began.
pub(super) async fn add(
    connection: &mut AnyConnection,
    entries: &[Entry],
    room: Option<&RoomId>,
    revision: i64,
) -> Result<Vec<Addition>, StoreError> {
    let mut additions = Vec::new();
    for entry in entries {
        let query = sqlx::query("SELECT name, copied_from, removed_at FROM levels WHERE id = $1");
        let known = query
            .bind(entry.id().to_string())
            .fetch_optional(&mut *connection)
            .await?;
        additions.push(match known {
            Some(row) if row.try_get::<Option<i64>, _>("removed_at")?.is_some() => {
                Addition::Removed
            }
            Some(row)
                if !json::<Vec<RoomId>>(&row, "copied_from")?
                    .iter()
                    .any(|source| Some(source) == room) =>
            {
                Addition::Known(row.try_get("name")?)
            }
            _ => {
                write(connection, entry, revision).await?;
                Addition::Added
            }
        });
    }
    Ok(additions)
}

async fn write(
    connection: &mut AnyConnection,
    entry: &Entry,
    revision: i64,
) -> Result<(), StoreError> {
    let game = entry.level.game();
    sqlx::query(
        "INSERT INTO levels (id, game, name, grid, solution, cell, authors, lesson, parent, moves, ratings, published_at, revision,
                             collection, copied_from, extras, score)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17) ON CONFLICT (id) DO UPDATE SET
         name = excluded.name, solution = excluded.solution, cell = excluded.cell, authors = excluded.authors,
         parent = excluded.parent, copied_from = excluded.copied_from, moves = excluded.moves, revision = excluded.revision,
         extras = excluded.extras, score = excluded.score",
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
    .bind(&entry.collection)
    .bind(serde_json::to_string(&entry.copied_from).expect("ids are plain data"))
    .bind(&entry.extras)
    .bind(entry.score.map(i64::from))
    .execute(connection)
    .await?;
    Ok(())
}

pub(super) fn json<T: DeserializeOwned>(row: &AnyRow, column: &str) -> Result<T, StoreError> {
    serde_json::from_str(&row.try_get::<String, _>(column)?).map_err(StoreError::damaged)
}

/// A later release that shares the database may have more games.
fn is_of_known_game(row: &&AnyRow) -> bool {
    (row.try_get("game")).is_ok_and(|game: String| game.parse::<GameId>().is_ok())
}

fn card(row: &AnyRow) -> Result<Card, StoreError> {
    let text = |column| row.try_get::<String, _>(column);
    let optional = |column| row.try_get::<Option<String>, _>(column);
    let game: GameId = text("game")?.parse().map_err(StoreError::damaged)?;
    let authors: Vec<Contributor> = json(row, "authors")?;
    let names: Vec<_> = authors
        .iter()
        .map(|credit| credit.author.name.as_str())
        .collect();
    Ok(Card {
        id: LevelId::parse(&text("id")?).ok_or_else(|| StoreError::damaged("a level's id"))?,
        number: row.try_get("number")?,
        game,
        place: Place::parse(game, &text("cell")?)
            .ok_or_else(|| StoreError::damaged("an archive cell"))?,
        folded_name: text("name")?.to_lowercase().into(),
        folded_authors: names.join("\n").to_lowercase().into(),
        made_by: MadeBy::of(&authors),
        authors: authors.into(),
        is_starter: optional("lesson")?.is_some(),
        is_loose: optional("lesson")?.is_none() && optional("collection")?.is_none(),
        parent: optional("parent")?.as_deref().and_then(LevelId::parse),
        moves: row.try_get::<i64, _>("moves")? as u32,
        score: (row.try_get::<Option<i64>, _>("score")?).map(|it| it as Score),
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
        extras: row.try_get("extras")?,
        lesson: row.try_get("lesson")?,
        parent: card.parent,
        copied_from: json(row, "copied_from")?,
        moves: card.moves as usize,
        score: card.score,
        ratings: card.ratings,
        published_at: row.try_get::<i64, _>("published_at")? as u64,
    })
}
