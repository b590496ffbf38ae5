//! Where a database is, and how to connect to it.

use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::pools::{options, pool};
use super::postgres::{self, Address};
use super::{Store, sqlite};

const SQLITE_READERS: u32 = 4;
/// `FULL` has every commit reach the disk before it returns.
const SQLITE_SETTINGS: &str = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON";

#[derive(Clone)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(Address),
}

/// No error repeats the text, which may hold a password.
impl FromStr for Location {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const ADVICE: &str = "give a file's path or a postgres:// URL";
        if Address::is_keyword_list(text) {
            if Path::new(text).exists() {
                return Err("--database holds settings for PostgreSQL, but an SQLite file here has \
                            that very name. Rename the file, and give its new name to go on using it"
                    .to_owned());
            }
            return Address::from_keywords(text).map(Self::Postgres);
        }
        match text.split_once("://") {
            None if text.is_empty() => Err(ADVICE.to_owned()),
            None if is_mangled_address(text) && !Path::new(text).exists() => Err(format!(
                "--database looks like a server's address; {ADVICE}. For a file of that name, put ./ before it"
            )),
            None => Ok(Self::Sqlite(
                text.strip_prefix("sqlite:").unwrap_or(text).into(),
            )),
            Some(("sqlite", path)) => {
                Ok(Self::Sqlite(path.split('?').next().unwrap_or(path).into()))
            }
            Some(("postgres" | "postgresql", _)) => Address::from_url(text).map(Self::Postgres),
            Some((scheme, _)) if scheme.chars().all(|c| c.is_alphanumeric() || c == '+') => {
                Err(format!("{scheme}:// is not supported; {ADVICE}"))
            }
            Some(_) => Err(format!("--database is not understood; {ADVICE}")),
        }
    }
}

/// Such as `postgres:/host/name`, `user:password@host`, `localhost:5432/name` or `Server=host;...`.
fn is_mangled_address(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '"', '\'']).to_lowercase();
    let start = text.split(['/', '\\']).next().unwrap_or_default();
    let has_server = start.split_once(':').is_some_and(|(name, rest)| {
        name != "sqlite"
            && (name.starts_with("postgres") || rest.contains('@') || rest.parse::<u16>().is_ok())
    });
    has_server
        || Address::is_keyword_list(&text)
        || start.contains("password=")
        || (start.contains('=') && start.contains(';'))
}

/// Leaves out passwords.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sqlite(path) => path.display().fmt(f),
            Self::Postgres(address) => address.fmt(f),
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
        postgres::install_drivers();
        match self {
            Self::Sqlite(file) => {
                let options = options(&sqlite::url(&sqlite::resolve(file)?)?)?;
                // A file's connection cannot break, so it is not tested before each use.
                let pool =
                    |connections| pool(connections, SQLITE_SETTINGS).test_before_acquire(false);
                // One that was opened again while the file was read-only would stay so.
                let writer = pool(1).idle_timeout(None).max_lifetime(None);
                Ok(Store {
                    writes: writer.connect_with(options.clone()).await?,
                    reads: pool(SQLITE_READERS).connect_with(options).await?,
                    leases: None,
                })
            }
            Self::Postgres(address) => postgres::connect(address).await,
        }
    }
}
