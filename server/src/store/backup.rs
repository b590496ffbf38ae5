//! Copying an SQLite database while a server is using it.

use std::fs::{self, File};
use std::path::{self, Path};

use anyhow::{Context, bail, ensure};
use sqlx::{AnyConnection, Connection};

use super::{Location, postgres, sqlite};

/// Writes a consistent copy. The file has its name only once it is whole and on disk.
pub async fn back_up(location: &Location, to: &Path) -> anyhow::Result<()> {
    let Location::Sqlite(from) = location else {
        bail!("this command is for SQLite; back up PostgreSQL with pg_dump");
    };
    ensure!(
        from.is_file(),
        "there is no database at {location}; name it with --database"
    );
    ensure!(
        to.symlink_metadata().is_err(),
        "{} is there already; choose another name",
        to.display()
    );

    let partial = sqlite::beside(to, &format!(".{}.partial", std::process::id()));
    let file =
        sqlite::private_file(&partial).with_context(|| format!("cannot write {}", to.display()))?;
    let copying = async {
        postgres::install_drivers();
        let from = sqlite::url(&sqlite::resolve(from)?)?;
        let mut source = AnyConnection::connect(from.as_str()).await?;
        sqlx::query("SELECT 1 FROM rooms LIMIT 1")
            .execute(&mut source)
            .await
            .context("it is not Tilejam's")?;
        // As a URL, since the connection reads every file name as one.
        let target = sqlite::file_url(&partial)?;
        sqlx::query("VACUUM INTO $1")
            .bind(target.as_str())
            .execute(&mut source)
            .await?;
        source.close().await?;
        file.sync_all()?;
        drop(file);
        fs::rename(&partial, to)?;
        // The name is on disk only once its folder is. Not every system can open a folder.
        if let Some(Ok(folder)) = path::absolute(to)?.parent().map(File::open) {
            folder.sync_all().ok();
        }
        anyhow::Ok(())
    };
    let copied = copying
        .await
        .inspect_err(|_| drop(fs::remove_file(&partial)));
    copied.with_context(|| format!("cannot copy the database {location}"))
}
