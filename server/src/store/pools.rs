//! The connections to an open database.

use std::fmt::Display;
use std::time::Duration;

use sqlx::any::{AnyConnectOptions, AnyPoolOptions};
use sqlx::{AnyPool, ConnectOptions, Executor};
use url::Url;

/// How long a query waits for a connection before it fails.
pub(super) const PATIENCE: Duration = Duration::from_secs(5);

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
    pub(super) fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

/// An open database. Clones share its connections.
#[derive(Clone)]
pub struct Store {
    pub(super) reads: AnyPool,
    /// SQLite has one writer at a time, so there this is one connection and writers queue for it.
    pub(super) writes: AnyPool,
    /// For PostgreSQL, which several servers can share: a connection that no other work can hold up.
    pub(super) leases: Option<AnyPool>,
}

impl Store {
    /// Whether the database answers.
    pub async fn ping(&self) -> Result<(), StoreError> {
        let query = sqlx::query("SELECT 1 FROM rooms LIMIT 1");
        Ok(query.fetch_optional(&self.reads).await.map(drop)?)
    }

    pub async fn close(&self) {
        self.reads.close().await;
        self.writes.close().await;
        if let Some(leases) = &self.leases {
            leases.close().await;
        }
    }
}

pub(super) fn options(url: &Url) -> sqlx::Result<AnyConnectOptions> {
    Ok(AnyConnectOptions::from_url(url)?.disable_statement_logging())
}

pub(super) fn pool(connections: u32, settings: &'static str) -> AnyPoolOptions {
    let pool = AnyPoolOptions::new()
        .max_connections(connections)
        .acquire_timeout(PATIENCE);
    pool.after_connect(move |connection, _| {
        Box::pin(async move { connection.execute(settings).await.map(drop) })
    })
}
