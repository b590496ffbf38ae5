//! The `--database` flag, which several commands take.

use std::fs::File;
use std::path::PathBuf;

use anyhow::anyhow;

use super::log;
use crate::archive::Archive;
use crate::store::{Location, SharedSessions, Store};
use crate::waiting::log_if_slow;

#[derive(clap::Args)]
pub struct Database {
    /// An SQLite file, a postgres:// URL, or PostgreSQL's "host=... dbname=..."
    // Not parsed by clap, whose errors would repeat a password.
    #[arg(
        long,
        env = "TILEJAM_DATABASE",
        hide_env_values = true,
        value_name = "PATH_OR_URL",
        default_value = "tilejam.db"
    )]
    database: String,
}

impl Database {
    pub fn location(&self) -> anyhow::Result<Location> {
        self.database.parse().map_err(anyhow::Error::msg)
    }

    /// The file that opening it would make.
    pub fn missing_file(&self) -> Option<PathBuf> {
        match self.location() {
            Ok(Location::Sqlite(file)) if !file.exists() => Some(file),
            _ => None,
        }
    }

    /// Opens it beside any server that is using it.
    pub async fn open(&self) -> anyhow::Result<Store> {
        // Even a command that logs nothing else must say what it is waiting for.
        log::start(log::Format::Text);
        let location = self.location()?;
        let opening = async {
            let store = Store::open(&location).await?;
            let archive = Archive::new(store.clone());
            log_if_slow("a lock on the archive's tables", archive.add_starters()).await?;
            Ok(store)
        };
        (opening.await).map_err(|error| cannot_open(&location, &error))
    }

    /// The same, but that a mistyped path is an error and not a new, empty database.
    pub async fn open_existing(&self) -> anyhow::Result<Store> {
        anyhow::ensure!(
            self.missing_file().is_none(),
            "there is no database at {}; name one with --database",
            self.database
        );
        self.open().await
    }

    /// Opens it, and keeps other servers off an SQLite file while the claim is held.
    pub async fn open_to_serve(&self) -> anyhow::Result<(Store, Option<File>)> {
        let location = self.location()?;
        let claim = location
            .claim()
            .map_err(|error| cannot_open(&location, &error))?;
        Ok((self.open().await?, claim))
    }
}

fn cannot_open(location: &Location, error: &anyhow::Error) -> anyhow::Error {
    // sqlx repeats each error's cause in its own text.
    let (first, last) = (error.to_string(), error.root_cause().to_string());
    let cause = if first.contains(&last) {
        first
    } else {
        format!("{first}: {last}")
    };
    let advice = match location {
        _ if error.is::<SharedSessions>() => {
            "Set pool_mode = session, or connect to PostgreSQL itself"
        }
        Location::Sqlite(_) => "To use another, give --database FILE",
        Location::Postgres(_) => "Check the URL, and that PostgreSQL is running there",
    };
    anyhow!("cannot open the database {location}: {cause}. {advice}")
}
