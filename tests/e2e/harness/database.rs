//! The database behind a test's server, which the test can reach too.

use std::path::PathBuf;
use std::sync::Arc;

use bytes::{Buf, Bytes};
use sqlx::{AnyConnection, AssertSqlSafe, Connection};
use tempfile::TempDir;

use super::{Room, postgres};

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
        Some(Self::at(postgres::new_database().await?))
    }

    pub fn at(location: String) -> Self {
        Self {
            location,
            ..Self::sqlite()
        }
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

    async fn connect(&self) -> AnyConnection {
        sqlx::any::install_default_drivers();
        let scheme = if self.location.contains("://") {
            ""
        } else {
            "sqlite://"
        };
        AnyConnection::connect(&format!("{scheme}{}", self.location))
            .await
            .unwrap()
    }

    pub async fn execute(&self, sql: &str) {
        let mut connection = self.connect().await;
        sqlx::raw_sql(AssertSqlSafe(sql))
            .execute(&mut connection)
            .await
            .unwrap();
        connection.close().await.unwrap();
    }

    /// The one number that a query gives.
    pub async fn count(&self, sql: &'static str) -> i64 {
        let query = sqlx::query_scalar(sql);
        query.fetch_one(&mut self.connect().await).await.unwrap()
    }

    /// A room's document as it is stored: a snapshot, then the updates since.
    pub async fn log(&self, room: &Room) -> Vec<Bytes> {
        let mut connection = self.connect().await;
        let rows: Vec<Vec<u8>> =
            sqlx::query_scalar("SELECT updates FROM room_log WHERE room = $1 ORDER BY seq")
                .bind(room.id.as_str())
                .fetch_all(&mut connection)
                .await
                .unwrap();
        connection.close().await.unwrap();
        let mut packed = Bytes::from(rows.concat());
        let mut updates = Vec::new();
        while let Ok(length) = packed.try_get_u32() {
            updates.push(packed.split_to(length as usize));
        }
        updates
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
