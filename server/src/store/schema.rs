//! Opening a database, and bringing its schema up to date.

use anyhow::bail;
use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};
use sqlx::{AnyPool, SqlSafeStr};

use super::{Location, Store};
use crate::waiting::log_if_slow;

impl Store {
    /// Opens the database, making it or bringing its schema up to date if need be.
    pub async fn open(location: &Location) -> anyhow::Result<Self> {
        let store = log_if_slow("the database to answer", location.connect()).await?;
        migrate(&store.writes, location).await?;
        Ok(store)
    }
}

async fn migrate(pool: &AnyPool, location: &Location) -> anyhow::Result<()> {
    let migrations = tilejam_migrations::ALL.iter().map(|step| {
        let sql = match location {
            Location::Sqlite(_) => step.sqlite,
            Location::Postgres(_) => step.postgres,
        };
        Migration::new(
            step.version,
            step.name.into(),
            MigrationType::Simple,
            sql.into_sql_str(),
            false,
        )
    });
    let migrator = Migrator::with_migrations(migrations.collect());
    let awaited = match location {
        Location::Sqlite(_) => "the database's schema to be migrated",
        Location::Postgres(_) => {
            "the database's schema to be migrated. If no other Tilejam is doing so, a session \
             has kept the migration lock; find it with: SELECT pid FROM pg_locks WHERE \
             locktype = 'advisory' AND granted"
        }
    };
    match log_if_slow(awaited, migrator.run(pool)).await {
        Err(MigrateError::VersionMissing(version)) => bail!(
            "a newer release of Tilejam wrote it (schema version {version}); it is untouched, so upgrade to open it"
        ),
        other => other?,
    }
    if let Location::Sqlite(_) = location {
        // Only now, as this writes to the file. It lets readers work beside the writer.
        sqlx::raw_sql("PRAGMA journal_mode = WAL")
            .execute(pool)
            .await?;
    }
    Ok(())
}
