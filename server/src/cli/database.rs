//! The `--database` flag, which several commands take.

use anyhow::Context;

use crate::store::{Location, Store};

#[derive(clap::Args)]
pub struct Database {
    /// An SQLite file, or a postgres:// URL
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

    /// Opens it beside any server that is using it.
    pub async fn open(&self) -> anyhow::Result<Store> {
        let location = self.location()?;
        let store = Store::open(&location).await;
        store.with_context(|| format!("cannot open the database {location}"))
    }

    /// The same, but that a mistyped path is an error and not a new, empty database.
    pub async fn open_existing(&self) -> anyhow::Result<Store> {
        let exists = self.database.contains("://") || std::path::Path::new(&self.database).exists();
        anyhow::ensure!(
            exists,
            "there is no database at {}; name one with --database",
            self.database
        );
        self.open().await
    }

    /// Opens it for the one server that may use it at a time.
    pub async fn open_to_serve(&self) -> anyhow::Result<(Store, impl Sized + use<>)> {
        let location = self.location()?;
        let opening = async { anyhow::Ok((location.claim()?, Store::open(&location).await?)) };
        let (claim, store) = opening
            .await
            .with_context(|| format!("cannot open the database {location}"))?;
        Ok((store, claim))
    }
}
