//! What rooms and the judge write of a pack's levels. A verdict never stands beside another version.

use sqlx::AnyConnection;
use tilejam_core::Verdict;
use tilejam_room::{LevelId, PackCard, PackId, PackLevelId, says_more};

use super::pack_rows::{self as rows, raise_revision, to_json};
use crate::clock;
use crate::pack::{Effort, PackLevel};
use crate::store::{Store, StoreError};

impl Store {
    /// Stores what the judge has made of some levels, but for those that have changed or got a
    /// better verdict meanwhile.
    pub async fn store_judgements(
        &self,
        pack: &PackId,
        levels: &[PackLevel],
    ) -> Result<(), StoreError> {
        let mut transaction = self.writes.begin().await?;
        let Some(revision) = raise_revision(&mut transaction, pack).await? else {
            return Ok(());
        };
        for level in levels {
            let stored = verdict_on(&mut transaction, pack, &level.id, &level.version).await?;
            if stored.is_none_or(|known| is_better(&known, &level.verdict)) {
                continue;
            }
            sqlx::query(
                "UPDATE pack_levels SET revision = $3, effort = $4, verdict = $5, profile = $6, caveats = $7
                 WHERE pack = $1 AND id = $2",
            )
            .bind(pack.as_str())
            .bind(level.id.as_str())
            .bind(revision)
            .bind(level.effort as i64)
            .bind(level.verdict.as_ref().map(to_json))
            .bind(level.profile.as_ref().map(to_json))
            .bind(to_json(&level.caveats))
            .execute(&mut *transaction)
            .await?;
        }
        Ok(transaction.commit().await?)
    }

    /// Stores a level's intended solution. Gives `false`, and does nothing, if the level has got a
    /// room since it was read.
    pub async fn store_intended(
        &self,
        pack: &PackId,
        level: &PackLevel,
    ) -> Result<bool, StoreError> {
        let mut transaction = self.writes.begin().await?;
        let Some(revision) = raise_revision(&mut transaction, pack).await? else {
            return Ok(false);
        };
        let done = sqlx::query(
            "UPDATE pack_levels SET revision = $3, given = $4, given_for = $5, given_fails_on = NULL
             WHERE pack = $1 AND id = $2 AND room IS NULL",
        )
        .bind(pack.as_str())
        .bind(level.id.as_str())
        .bind(revision)
        .bind(level.given.as_ref().map(ToString::to_string))
        .bind(level.given_for.as_str())
        .execute(&mut *transaction)
        .await?;
        transaction.commit().await?;
        Ok(done.rows_affected() > 0)
    }

    /// Takes off their cards the people that a server left there when it died.
    pub async fn forget_absent_people(&self, pack: &PackId) -> Result<(), StoreError> {
        let of_absent = |sql| (sqlx::query(sql).bind(pack.as_str())).bind(rows::present_since());
        let any =
            of_absent("SELECT 1 FROM pack_levels WHERE pack = $1 AND seen_at BETWEEN 1 AND $2");
        if any.fetch_optional(&self.reads).await?.is_none() {
            return Ok(());
        }
        let mut transaction = self.writes.begin().await?;
        if let Some(revision) = raise_revision(&mut transaction, pack).await? {
            let forget = of_absent(
                "UPDATE pack_levels SET people = '[]', seen_at = 0, revision = $3
                 WHERE pack = $1 AND seen_at BETWEEN 1 AND $2",
            );
            forget.bind(revision).execute(&mut *transaction).await?;
        }
        Ok(transaction.commit().await?)
    }
}

/// Writes the cards of the batches in one transaction.
pub async fn write_cards(
    connection: &mut AnyConnection,
    mut cards: Vec<&PackCard>,
) -> sqlx::Result<()> {
    // Two servers that lock packs in the same order cannot deadlock.
    cards.sort_by_key(|card| &card.of.pack);
    for card in cards {
        let (pack, id, version) = (&card.of.pack, &card.of.level, LevelId::of(&card.level));
        let Some(revision) = raise_revision(connection, pack).await? else {
            continue;
        };
        let of_level = |sql| sqlx::query(sql).bind(pack.as_str()).bind(id.as_str());
        let stored = verdict_on(connection, pack, id, &version).await?;
        if stored.is_none_or(|known| is_better(&card.verdict, &known)) {
            of_level(
                "UPDATE pack_levels SET version = $3, grid = $4, verdict = $5, effort = $6,
                 profile = NULL, caveats = '[]' WHERE pack = $1 AND id = $2",
            )
            .bind(version.as_str())
            .bind(card.level.rows().join("\n"))
            .bind(card.verdict.as_ref().map(to_json))
            .bind(Effort::Quick as i64)
            .execute(&mut *connection)
            .await?;
        }
        if let Some(intended) = card.intended.as_ref().map(Option::as_ref) {
            let won = intended.and_then(|it| it.won.as_ref());
            of_level(
                "UPDATE pack_levels SET given = $3, given_for = COALESCE($4, given_for)
                 WHERE pack = $1 AND id = $2",
            )
            .bind(intended.map(|it| it.solution.to_string()))
            .bind(won.map(|level| LevelId::of(level).to_string()))
            .execute(&mut *connection)
            .await?;
        }
        if let Some(fails) = card.intended_fails {
            of_level("UPDATE pack_levels SET given_fails_on = $3 WHERE pack = $1 AND id = $2")
                .bind(fails.then_some(version.as_str()))
                .execute(&mut *connection)
                .await?;
        }
        let seen_at = if card.people.is_empty() {
            0
        } else {
            clock::now()
        };
        of_level(
            "UPDATE pack_levels SET revision = $3, name = $4, authors = $5, people = $6, seen_at = $7
             WHERE pack = $1 AND id = $2",
        )
        .bind(revision)
        .bind(&card.name)
        .bind(to_json(&card.authors))
        .bind(to_json(&card.people))
        .bind(seen_at as i64)
        .execute(&mut *connection)
        .await?;
    }
    Ok(())
}

/// The verdict that is stored, or `None` if the level is not at that version.
async fn verdict_on(
    connection: &mut AnyConnection,
    pack: &PackId,
    id: &PackLevelId,
    version: &LevelId,
) -> sqlx::Result<Option<Option<Verdict>>> {
    let row =
        sqlx::query("SELECT verdict FROM pack_levels WHERE pack = $1 AND id = $2 AND version = $3")
            .bind(pack.as_str())
            .bind(id.as_str())
            .bind(version.as_str())
            .fetch_optional(connection)
            .await?;
    // One that cannot be read must not keep a room from saving.
    Ok(row.map(|row| rows::optional_json(&row, "verdict").unwrap_or_default()))
}

fn is_better(this: &Option<Verdict>, other: &Option<Verdict>) -> bool {
    (this.as_ref()).is_some_and(|this| other.as_ref().is_none_or(|other| says_more(this, other)))
}
