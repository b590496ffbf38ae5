//! `tilejam export`: writes the archive's levels as a file.

use std::path::PathBuf;

use tilejam_core::{GameId, Record, write_files};

use super::arguments::write_out;
use super::database::Database;
use super::destination::Plan;
use crate::archive::Archive;

#[derive(clap::Args)]
pub struct Export {
    /// The game whose levels to write
    #[arg(long, default_value_t)]
    game: GameId,
    /// The file to write. For the full Baba its name gives the format, as for convert [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    database: Database,
}

impl Export {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.database.open_existing().await?;
        let catalogue = Archive::new(store.clone()).catalogue().await?;
        let numbers = Vec::from_iter(catalogue.of(self.game).map(|card| card.number));
        let records = Vec::from_iter(store.levels(&numbers).await?.into_iter().map(Record::from));
        store.close().await;
        let has_own_files = write_files(self.game, &[]).is_some();
        match self.out.as_deref() {
            Some(out) if has_own_files && out.as_os_str() != "-" => {
                Plan::new(out, self.game, &records)?.write()?;
            }
            out => write_out(out, self.game.write_records(&records))?,
        }
        eprintln!("Levels written: {}", records.len());
        Ok(())
    }
}
