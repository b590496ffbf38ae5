//! The database behind a test's server, which the test can reach too.

use std::path::PathBuf;
use std::sync::Arc;

use sqlx::{AnyConnection, Connection};
use tempfile::TempDir;

use super::postgres;

#[derive(Clone)]
pub struct Database {
    /// As `--database` takes it.
    pub location: String,
    folder: Arc<TempDir>,
}

impl Database {
    pub fn sqlite() -> Self {
        let folder = Arc::new(TempDir::new().unwrap());
        Self {
            location: folder.path().join("tilejam.db").display().to_string(),
            folder,
        }
    }

    /// `None`, and a word on standard error, if there is no PostgreSQL to test with.
    pub async fn postgres() -> Option<Self> {
        Some(Self {
            location: postgres::new_database().await?,
            ..Self::sqlite()
        })
    }

    /// One of each sort that can be had.
    pub async fn each() -> impl Iterator<Item = Self> {
        [Some(Self::sqlite()), Self::postgres().await]
            .into_iter()
            .flatten()
    }

    /// A path that is deleted with the database.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub async fn execute(&self, sql: &'static str) {
        sqlx::any::install_default_drivers();
        let scheme = if self.location.contains("://") {
            ""
        } else {
            "sqlite://"
        };
        let mut connection = AnyConnection::connect(&format!("{scheme}{}", self.location))
            .await
            .unwrap();
        sqlx::raw_sql(sql).execute(&mut connection).await.unwrap();
        connection.close().await.unwrap();
    }

    /// Makes every load of a room and every write of an edit fail.
    pub async fn break_down(&self) {
        self.execute("ALTER TABLE room_log RENAME TO out_of_order")
            .await;
    }

    pub async fn recover(&self) {
        self.execute("ALTER TABLE out_of_order RENAME TO room_log")
            .await;
    }
}
