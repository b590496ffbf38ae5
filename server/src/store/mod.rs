//! The database: SQLite or PostgreSQL, behind queries that are written once.

mod accounts;
mod backup;
mod commit;
mod comparisons;
mod leases;
mod levels;
mod lobby;
mod location;
mod log;
mod postgres;
mod removals;
mod rooms;
mod schema;
mod sqlite;
#[cfg(test)]
mod tests;

use std::fmt::Display;

use sqlx::AnyPool;

pub use self::accounts::Account;
pub use self::backup::back_up;
pub use self::commit::Committer;
pub use self::leases::{Claim, Epoch};
pub use self::location::Location;
pub use self::log::{Commit, Outcome, Seq};
pub use self::postgres::SharedSessions;
pub use self::removals::{Heading, Standing};
use crate::waiting::aloud;

/// Why the database did not do what was asked.
#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(transparent)]
    Database(#[from] sqlx::Error),
    #[error("stored data is damaged: {0}")]
    Damaged(String),
    #[error("the database does not answer")]
    Hung,
}

impl StoreError {
    fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

/// An open database. Clones share its connections.
#[derive(Clone)]
pub struct Store {
    reads: AnyPool,
    /// SQLite has one writer at a time, so there this is one connection and writers queue for it.
    writes: AnyPool,
    /// For PostgreSQL, which several servers can share: a connection that no other work can hold up.
    leases: Option<AnyPool>,
}

impl Store {
    /// Opens the database, making it or bringing its schema up to date if need be.
    pub async fn open(location: &Location) -> anyhow::Result<Self> {
        let store = aloud("the database to answer", location.connect()).await?;
        schema::migrate(&store.writes, location).await?;
        aloud("a lock on the archive's tables", store.add_starters()).await?;
        Ok(store)
    }

    /// Whether the database answers.
    pub async fn ping(&self) -> Result<(), StoreError> {
        sqlx::query("SELECT 1 FROM rooms LIMIT 1")
            .fetch_optional(&self.reads)
            .await?;
        Ok(())
    }

    pub async fn close(&self) {
        self.reads.close().await;
        self.writes.close().await;
        if let Some(leases) = &self.leases {
            leases.close().await;
        }
    }
}
