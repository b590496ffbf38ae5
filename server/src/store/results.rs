//! Reading back what testers have sent.

use std::collections::HashMap;

use futures_util::{StreamExt, TryStreamExt};
use sqlx::any::AnyRow;
use sqlx::{AssertSqlSafe, Row};
use tilejam_core::Moves;
use tilejam_room::{LevelId, PackId, PackLevelId};

use super::levels::json;
use super::lists::id_list;
use super::{Store, StoreError};
use crate::clock::Millis;
use crate::pack::Pack;
use crate::playtest::reports::{AttemptReplay, AttemptStatus, LeaderboardRow, TesterComment};
use crate::playtest::{Heat, Outline, PlayedLevel, PlayedVersion, Source, Way};

const WAYS_SHOWN: i64 = 50;
const COMMENTS_SHOWN: i64 = 500;
const LEADERS_SHOWN: i64 = 1000;

/// The columns that [`outline`] reads.
macro_rules! select_outlines {
    ($rest:literal) => {
        concat!(
            "SELECT a.number, played, tester, source, player, bot, ended, way, moves, undos, restarts,
                 millis, posted_at, bytes",
            $rest
        )
    };
}

impl Store {
    /// The shortest of the testers' wins of one version of a level.
    pub async fn shortest_win(
        &self,
        pack: &PackId,
        version: &LevelId,
    ) -> Result<Option<Moves>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT line FROM attempts JOIN played_versions v ON v.number = played
             WHERE pack = $1 AND version = $2 AND way IS NOT NULL ORDER BY moves LIMIT 1",
        );
        let query = query.bind(pack.as_str()).bind(version.as_str());
        let line: Option<String> = query.fetch_optional(&self.reads).await?;
        (line.map(|line| line.parse().map_err(StoreError::damaged))).transpose()
    }

    /// A pack's levels in order, or just one of them.
    pub async fn played_levels(
        &self,
        pack: &Pack,
        only: Option<&PackLevelId>,
    ) -> Result<Vec<PlayedLevel>, StoreError> {
        let rows = sqlx::query(
            "SELECT l.id, l.name, l.version AS latest, v.number, v.version, v.given_at,
                 (SELECT COUNT(*) FROM comments WHERE played = v.number) AS comments
             FROM pack_levels l LEFT JOIN played_versions v ON v.pack = l.pack AND v.level = l.id
             WHERE l.pack = $1 AND l.id = COALESCE($2, l.id) ORDER BY v.number DESC",
        )
        .bind(pack.id.as_str())
        .bind(only.map(PackLevelId::as_str))
        .fetch_all(&self.reads)
        .await?;
        let mut levels = HashMap::new();
        for row in rows {
            let id: String = row.try_get("id")?;
            let level = levels.entry(id.clone()).or_insert(PlayedLevel {
                id,
                name: row.try_get("name")?,
                version: row.try_get("latest")?,
                given: Vec::new(),
            });
            if let Some(number) = row.try_get("number")? {
                level.given.push(PlayedVersion {
                    number,
                    version: row.try_get("version")?,
                    given_at: whole(&row, "given_at")?,
                    comments: whole(&row, "comments")?,
                });
            }
        }
        let shown = pack.order.shown();
        Ok(shown.filter_map(|id| levels.remove(id.as_str())).collect())
    }

    /// The attempts at a pack, or at just one of its levels, in no order.
    pub async fn outlines(
        &self,
        pack: &PackId,
        only: Option<&PackLevelId>,
    ) -> Result<Vec<Outline>, StoreError> {
        let query = sqlx::query(select_outlines!(
            " FROM attempts a JOIN played_versions v ON v.number = played
             WHERE pack = $1 AND level = COALESCE($2, level)"
        ));
        let rows = (query.bind(pack.as_str()))
            .bind(only.map(PackLevelId::as_str))
            .fetch(&self.reads);
        rows.map(|row| outline(&row?)).try_collect().await
    }

    /// Where people went on a version.
    pub async fn heat(&self, played: i64, now: Millis) -> Result<Heat, StoreError> {
        let query = select_outlines!(", trail FROM attempts a WHERE played = $1 AND bot = 0");
        let mut rows = sqlx::query(query).bind(played).fetch(&self.reads);
        let mut heat = Heat::default();
        while let Some(row) = rows.try_next().await? {
            let gave_up = outline(&row)?.status(now) == AttemptStatus::GaveUp;
            heat.add(row.try_get("trail")?, gave_up);
        }
        Ok(heat)
    }

    /// The commonest ways in which a version was won, each with its shortest win and its count.
    pub async fn ways(&self, played: i64) -> Result<Vec<(Way, u32)>, StoreError> {
        let rows = sqlx::query(
            "SELECT way, way_text, line, wins FROM attempts JOIN (
                 SELECT number AS example, COUNT(*) OVER (PARTITION BY way) AS wins,
                     ROW_NUMBER() OVER (PARTITION BY way ORDER BY moves, number) AS place
                 FROM attempts WHERE played = $1 AND way IS NOT NULL
             ) AS ranked ON number = example WHERE place = 1 ORDER BY wins DESC, number LIMIT $2",
        )
        .bind(played)
        .bind(WAYS_SHOWN)
        .fetch_all(&self.reads)
        .await?;
        let read = |row: &AnyRow| {
            let way = Way {
                key: row.try_get("way")?,
                text: row.try_get("way_text")?,
                example: line(row)?,
            };
            Ok((way, whole(row, "wins")?))
        };
        rows.iter().map(read).collect()
    }

    /// The latest on a version, newest first.
    pub async fn comments(&self, played: i64) -> Result<Vec<TesterComment>, StoreError> {
        let query = "SELECT number, player, text, line, cell, posted_at FROM comments
             WHERE played = $1 ORDER BY number DESC LIMIT $2";
        let query = sqlx::query(query).bind(played).bind(COMMENTS_SHOWN);
        let read = |row: &AnyRow| {
            Ok(TesterComment {
                number: row.try_get("number")?,
                player: row.try_get("player")?,
                text: row.try_get("text")?,
                moves: line(row)?,
                at: json(row, "cell")?,
                posted_at: whole(row, "posted_at")?,
            })
        };
        query
            .fetch_all(&self.reads)
            .await?
            .iter()
            .map(read)
            .collect()
    }

    pub async fn attempt(
        &self,
        pack: &PackId,
        number: i64,
    ) -> Result<Option<AttemptReplay>, StoreError> {
        let query = sqlx::query(
            "SELECT version, line, COALESCE(inputs, line) AS pressed
             FROM attempts a JOIN played_versions v ON v.number = played
             WHERE pack = $1 AND a.number = $2",
        );
        let read = |row: AnyRow| {
            Ok(AttemptReplay {
                version: row.try_get("version")?,
                moves: line(&row)?,
                inputs: row.try_get("pressed")?,
            })
        };
        let query = query.bind(pack.as_str()).bind(number);
        query
            .fetch_optional(&self.reads)
            .await?
            .map(read)
            .transpose()
    }

    /// The best scores on some versions.
    pub async fn leaders(&self, versions: &[i64]) -> Result<Vec<LeaderboardRow>, StoreError> {
        if versions.is_empty() {
            return Ok(Vec::new());
        }
        let sql = format!(
            "SELECT player, bot, won, total, RANK() OVER (ORDER BY won DESC, total) AS place FROM (
                 SELECT COUNT(best) AS won, CAST(COALESCE(SUM(best), 0) AS BIGINT) AS total,
                     MIN(oldest) AS began
                 FROM (
                     SELECT tester, MIN(CASE WHEN way IS NOT NULL THEN moves END) AS best,
                         MIN(number) AS oldest
                     FROM attempts WHERE played IN ({}) GROUP BY played, tester
                 ) AS bests GROUP BY tester ORDER BY won DESC, total, began LIMIT {LEADERS_SHOWN}
             ) AS scores JOIN attempts ON number = began ORDER BY place, began",
            id_list(versions)
        );
        let query = sqlx::query(AssertSqlSafe(sql)).persistent(false);
        let read = |row: &AnyRow| {
            Ok(LeaderboardRow {
                rank: whole(row, "place")?,
                player: row.try_get("player")?,
                bot: flag(row, "bot")?,
                won: whole(row, "won")?,
                moves: whole(row, "total")?,
            })
        };
        query
            .fetch_all(&self.reads)
            .await?
            .iter()
            .map(read)
            .collect()
    }
}

fn outline(row: &AnyRow) -> Result<Outline, StoreError> {
    let millis: Option<i64> = row.try_get("millis")?;
    Ok(Outline {
        number: row.try_get("number")?,
        played: row.try_get("played")?,
        tester: row.try_get("tester")?,
        source: Source(whole(row, "source")?),
        player: row.try_get("player")?,
        bot: flag(row, "bot")?,
        ended: flag(row, "ended")?,
        way: row.try_get("way")?,
        moves: whole(row, "moves")?,
        undos: whole(row, "undos")?,
        restarts: whole(row, "restarts")?,
        millis: millis.and_then(|millis| millis.try_into().ok()),
        posted_at: whole(row, "posted_at")?,
        bytes: whole(row, "bytes")?,
    })
}

fn whole<T: TryFrom<i64>>(row: &AnyRow, column: &str) -> Result<T, StoreError> {
    let number: i64 = row.try_get(column)?;
    T::try_from(number).map_err(|_| StoreError::damaged(format!("{column} is {number}")))
}

fn flag(row: &AnyRow, column: &str) -> Result<bool, StoreError> {
    Ok(row.try_get::<i64, _>(column)? != 0)
}

fn line(row: &AnyRow) -> Result<Moves, StoreError> {
    let text: &str = row.try_get("line")?;
    text.parse().map_err(StoreError::damaged)
}
