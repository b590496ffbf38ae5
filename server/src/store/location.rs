//! Where a database is, and how to connect to it.

use std::fmt;
use std::fs::File;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use anyhow::Context;
use sqlx::any::{AnyConnectOptions, AnyPoolOptions};
use sqlx::{ConnectOptions, Connection, Executor};
use tokio::time::timeout;
use url::Url;

use super::{Store, sqlite};

const SQLITE_READERS: u32 = 4;
const POSTGRES_CONNECTIONS: u32 = 10;
/// How long a query waits for a connection before it fails.
const PATIENCE: Duration = Duration::from_secs(5);

/// `FULL` has every commit reach the disk before it returns.
const SQLITE_SETTINGS: &str = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON";
/// The same for a server that is set not to wait for its disk; a stronger setting stands. And a
/// node that stalls in a transaction must lose its locks before it loses its lease.
const POSTGRES_SETTINGS: &str = "SET client_min_messages = warning;
    SET idle_in_transaction_session_timeout = '4s';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";

#[derive(Clone)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(Url),
}

impl FromStr for Location {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once("://") {
            None if text.is_empty() => Err("give a file's path or a postgres:// URL".to_owned()),
            None => Ok(Self::Sqlite(
                text.strip_prefix("sqlite:").unwrap_or(text).into(),
            )),
            Some(("sqlite", path)) => {
                Ok(Self::Sqlite(path.split('?').next().unwrap_or(path).into()))
            }
            Some(("postgres" | "postgresql", _)) => text
                .parse()
                .map(Self::Postgres)
                .map_err(|error| format!("the database's URL is not valid: {error}")),
            Some((scheme, _)) => Err(format!(
                "{scheme}:// is not supported; give a file's path or a postgres:// URL"
            )),
        }
    }
}

/// Leaves out passwords.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sqlite(path) => path.display().fmt(f),
            Self::Postgres(url) => {
                let port = url
                    .port()
                    .map(|port| format!(":{port}"))
                    .unwrap_or_default();
                write!(
                    f,
                    "postgres://{}{port}{}",
                    url.host_str().unwrap_or_default(),
                    url.path()
                )
            }
        }
    }
}

impl Location {
    /// Keeps other servers off an SQLite file for as long as what this gives is held.
    pub fn claim(&self) -> anyhow::Result<Option<File>> {
        match self {
            Self::Sqlite(file) => sqlite::claim(file).map(Some),
            Self::Postgres(_) => Ok(None),
        }
    }

    pub(super) async fn connect(&self) -> anyhow::Result<Store> {
        sqlx::any::install_default_drivers();
        match self {
            Self::Sqlite(file) => {
                if !file.exists() {
                    sqlite::private_file(file)?;
                }
                let url = sqlite::url(file)?;
                // A file's connection cannot break, so it is not tested before each use.
                let pool =
                    |connections| pool(connections, SQLITE_SETTINGS).test_before_acquire(false);
                Ok(Store {
                    writes: pool(1).connect_with(options(&url)?).await?,
                    reads: pool(SQLITE_READERS).connect_with(options(&url)?).await?,
                    leases: None,
                })
            }
            Self::Postgres(url) => {
                // A pool would try again until it timed out, and then not say why.
                let first = timeout(PATIENCE, options(url)?.connect()).await;
                first.context("it does not answer")??.close().await?;
                let options = options(url)?;
                let pool = |connections| {
                    pool(connections, POSTGRES_SETTINGS).connect_lazy_with(options.clone())
                };
                let shared = pool(POSTGRES_CONNECTIONS);
                Ok(Store {
                    reads: shared.clone(),
                    writes: shared,
                    leases: Some(pool(1)),
                })
            }
        }
    }
}

fn options(url: &Url) -> sqlx::Result<AnyConnectOptions> {
    Ok(AnyConnectOptions::from_url(url)?.disable_statement_logging())
}

fn pool(connections: u32, settings: &'static str) -> AnyPoolOptions {
    let pool = AnyPoolOptions::new()
        .max_connections(connections)
        .acquire_timeout(PATIENCE);
    pool.after_connect(move |connection, _| {
        Box::pin(async move { connection.execute(settings).await.map(drop) })
    })
}
