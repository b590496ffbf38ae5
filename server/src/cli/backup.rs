//! `tilejam backup`.

use std::path::PathBuf;

use super::database::Database;
use crate::store;

#[derive(clap::Args)]
pub struct Backup {
    /// The file to write. To restore it, serve with it as the --database
    file: PathBuf,
    #[command(flatten)]
    database: Database,
}

impl Backup {
    pub async fn run(self) -> anyhow::Result<()> {
        let location = self.database.location()?;
        store::back_up(&location, &self.file).await?;
        println!("Backed up {location} to {}", self.file.display());
        Ok(())
    }
}
