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
