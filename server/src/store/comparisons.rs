//! Comparisons of two levels, and the ratings that follow from them.

use std::collections::HashSet;

use sqlx::Row;
use tilejam_core::archive::{Preference, Ratings};
use tilejam_room::LevelId;

use super::levels::json;
use super::{Store, StoreError};
use crate::clock;
use crate::entry::Number;

impl Store {
    /// Each pair has the lower number first.
    pub async fn compared_by(
        &self,
        account: &str,
    ) -> Result<HashSet<(Number, Number)>, StoreError> {
        let query = sqlx::query_as("SELECT first, second FROM comparisons WHERE account = $1")
            .bind(account);
        Ok(query.fetch_all(&self.reads).await?.into_iter().collect())
    }

    /// Gives `false`, and changes nothing, if the account has compared the two before or one is gone.
    pub async fn compare(
        &self,
        account: &str,
        pair: [&LevelId; 2],
        challenge: Preference,
        design: Preference,
    ) -> Result<bool, StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let rows = sqlx::query(
            "SELECT number, id, ratings FROM levels WHERE id IN ($1, $2) ORDER BY number",
        )
        .bind(pair[0].as_str())
        .bind(pair[1].as_str())
        .fetch_all(&mut *transaction)
        .await?;
        let [first, second] = &rows[..] else {
            return Ok(false);
        };
        let in_order = first.try_get::<String, _>("id")? == pair[0].as_str();
        let [challenge, design] =
            [challenge, design].map(|answer| if in_order { answer } else { answer.reversed() });
        let word = |answer| serde_json::json!(answer).as_str().map(str::to_owned);
        let numbers: [Number; 2] = [first.try_get("number")?, second.try_get("number")?];
        let noted = sqlx::query(
            "INSERT INTO comparisons (account, first, second, challenge, design, made_at)
             VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
        )
        .bind(account)
        .bind(numbers[0])
        .bind(numbers[1])
        .bind(word(challenge))
        .bind(word(design))
        .bind(clock::now() as i64)
        .execute(&mut *transaction)
        .await?;
        if noted.rows_affected() == 0 {
            return Ok(false);
        }
        let (mut first, mut second): (Ratings, Ratings) =
            (json(first, "ratings")?, json(second, "ratings")?);
        first.compare(&mut second, challenge, design);
        for (number, ratings) in numbers.into_iter().zip([first, second]) {
            sqlx::query("UPDATE levels SET ratings = $2, revision = $3 WHERE number = $1")
                .bind(number)
                .bind(serde_json::to_string(&ratings).expect("ratings are plain data"))
                .bind(revision)
                .execute(&mut *transaction)
                .await?;
        }
        transaction.commit().await?;
        Ok(true)
    }
}
