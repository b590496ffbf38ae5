//! Accounts, and the browsers that belong to them.
//!
//! Work is credited to a browser's cookie. Signing in issues a new cookie, and links both the old
//! and the new one to the account for good; only the new one is signed in. When an account is
//! deleted, the browsers that were signed in to it can still withdraw its levels.

use tilejam_room::VisitorId;

use super::{Store, StoreError};
use crate::clock::{self, Millis};

const SIGNED_IN_MILLIS: Millis = 90 * 24 * 60 * 60 * 1000;

pub struct Account {
    pub name: String,
    pub password_hash: String,
    pub created_at: Millis,
}

impl Store {
    /// Gives `false` if the name is taken, in any case.
    pub async fn add_account(&self, name: &str, password_hash: &str) -> Result<bool, StoreError> {
        let done = sqlx::query("INSERT INTO accounts (name, folded, password, created_at) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING")
            .bind(name)
            .bind(name.to_lowercase())
            .bind(password_hash)
            .bind(clock::now() as i64)
            .execute(&self.writes)
            .await?;
        Ok(done.rows_affected() > 0)
    }

    /// By its name, in any case.
    pub async fn account(&self, name: &str) -> Result<Option<Account>, StoreError> {
        if crate::accounts::check_name(name).is_err() {
            return Ok(None);
        }
        let query =
            sqlx::query_as("SELECT name, password, created_at FROM accounts WHERE folded = $1");
        let row: Option<(_, _, i64)> = query
            .bind(name.to_lowercase())
            .fetch_optional(&self.reads)
            .await?;
        Ok(row.map(|(name, password_hash, created_at)| Account {
            name,
            password_hash,
            created_at: created_at as Millis,
        }))
    }

    /// The name of the account that a browser is signed in to.
    pub async fn signed_in(&self, visitor: &VisitorId) -> Result<Option<String>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT account FROM visitors WHERE id = $1 AND signed_in_until > $2 AND account IS NOT NULL",
        );
        Ok(query
            .bind(visitor.as_str())
            .bind(clock::now() as i64)
            .fetch_optional(&self.reads)
            .await?)
    }

    /// The browsers whose work this one may withdraw. Once it has belonged to an account, its cookie
    /// counts only if it is signed in, or was when the account was deleted.
    pub async fn acts_for(&self, visitor: &VisitorId) -> Result<Vec<VisitorId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT other.id FROM visitors own JOIN visitors other ON other.account = own.account
             WHERE own.id = $1 AND own.signed_in_until > $2
             UNION SELECT other.id FROM visitors own JOIN visitors other ON other.former_account = own.former_account
             WHERE own.id = $1 AND own.signed_in_until > 0
             UNION SELECT $1 WHERE NOT EXISTS (
                 SELECT 1 FROM visitors WHERE id = $1 AND (account IS NOT NULL OR former_account IS NOT NULL)
             )",
        );
        let query = query.bind(visitor.as_str()).bind(clock::now() as i64);
        let ids = query.fetch_all(&self.reads).await?;
        Ok(ids.into_iter().map(VisitorId::stored).collect())
    }

    pub async fn sign_in(
        &self,
        account: &str,
        guest: Option<&VisitorId>,
        fresh: &VisitorId,
    ) -> Result<(), StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        if let Some(guest) = guest {
            let inherit = sqlx::query(
                "UPDATE visitors SET account = $2, former_account = NULL, signed_in_until = 0, revision = $3
                 WHERE former_account = (SELECT former_account FROM visitors WHERE id = $1 AND signed_in_until > 0)",
            );
            let inherit = inherit.bind(guest.as_str()).bind(account).bind(revision);
            inherit.execute(&mut *transaction).await?;
        }
        let guest = guest.map(|guest| (guest, 0));
        for (visitor, until) in guest
            .into_iter()
            .chain([(fresh, clock::now() + SIGNED_IN_MILLIS)])
        {
            sqlx::query(
                "INSERT INTO visitors (id, account, signed_in_until, revision) VALUES ($1, $2, $3, $4)
                 ON CONFLICT (id) DO UPDATE SET account = COALESCE(visitors.account, excluded.account), former_account = NULL,
                 signed_in_until = excluded.signed_in_until, revision = excluded.revision",
            )
            .bind(visitor.as_str())
            .bind(account)
            .bind(until as i64)
            .bind(revision)
            .execute(&mut *transaction)
            .await?;
        }
        Ok(transaction.commit().await?)
    }

    pub async fn sign_out(&self, visitor: &VisitorId) -> Result<(), StoreError> {
        let query = sqlx::query("UPDATE visitors SET signed_in_until = 0 WHERE id = $1");
        query.bind(visitor.as_str()).execute(&self.writes).await?;
        Ok(())
    }

    /// Signs every browser out.
    pub async fn set_password(&self, account: &str, password_hash: &str) -> Result<(), StoreError> {
        let mut transaction = self.writes.begin().await?;
        let set = sqlx::query("UPDATE accounts SET password = $2 WHERE name = $1");
        set.bind(account)
            .bind(password_hash)
            .execute(&mut *transaction)
            .await?;
        let sign_out = sqlx::query("UPDATE visitors SET signed_in_until = 0 WHERE account = $1");
        sign_out.bind(account).execute(&mut *transaction).await?;
        Ok(transaction.commit().await?)
    }

    /// Its levels stay, under the names that they were made under.
    pub async fn remove_account(&self, account: &str) -> Result<(), StoreError> {
        let (mut transaction, revision) = self.revise().await?;
        let release = sqlx::query(
            "UPDATE visitors SET account = NULL, former_account = $3, revision = $2,
             signed_in_until = CASE WHEN signed_in_until > $4 THEN signed_in_until ELSE 0 END WHERE account = $1",
        );
        release
            .bind(account)
            .bind(revision)
            // The account's name cannot be the key, as someone else may now take it.
            .bind(format!("{:032x}", rand::random::<u128>()))
            .bind(clock::now() as i64)
            .execute(&mut *transaction)
            .await?;
        let delete = sqlx::query("DELETE FROM accounts WHERE name = $1");
        delete.bind(account).execute(&mut *transaction).await?;
        Ok(transaction.commit().await?)
    }
}
