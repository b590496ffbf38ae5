//! Where a database is, and how to connect to it.

use std::fmt;
use std::fs::File;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use sqlx::any::{AnyConnectOptions, AnyPoolOptions};
use sqlx::{AnyPool, ConnectOptions, Executor};
use url::Url;

use super::{Store, sqlite};

const SQLITE_READERS: u32 = 4;
const POSTGRES_CONNECTIONS: u32 = 10;
/// How long a query waits for a connection before it fails.
const PATIENCE: Duration = Duration::from_secs(5);

/// `FULL` has every commit reach the disk before it returns.
const SQLITE_SETTINGS: &str = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON";
/// The same for a server that is set not to wait for its disk. A stronger setting stands.
const POSTGRES_SETTINGS: &str = "SET client_min_messages = warning;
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
                let writes = pool(&url, 1, SQLITE_SETTINGS).await?;
                Ok(Store {
                    reads: pool(&url, SQLITE_READERS, SQLITE_SETTINGS).await?,
                    writes,
                })
            }
            Self::Postgres(url) => {
                let pool = pool(url, POSTGRES_CONNECTIONS, POSTGRES_SETTINGS).await?;
                Ok(Store {
                    reads: pool.clone(),
                    writes: pool,
                })
            }
        }
    }
}

async fn pool(url: &Url, connections: u32, settings: &'static str) -> sqlx::Result<AnyPool> {
    let options = AnyConnectOptions::from_url(url)?.disable_statement_logging();
    let pool = AnyPoolOptions::new()
        .max_connections(connections)
        .acquire_timeout(PATIENCE);
    let pool = pool.after_connect(move |connection, _| {
        Box::pin(async move { connection.execute(settings).await.map(drop) })
    });
    pool.connect_with(options).await
}
