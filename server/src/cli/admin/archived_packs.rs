//! Removing packs from the archive, and putting them back.

use std::iter;

use anyhow::ensure;

use crate::cli::arguments::{id_in, print};
use crate::cli::database::Database;
use crate::store::Standing;

#[derive(clap::Args)]
pub struct Choice {
    /// The link to a pack of the archive, or the id at the end of it
    #[arg(value_name = "ID")]
    id: String,
    #[command(flatten)]
    database: Database,
}

#[derive(clap::Args)]
pub struct Remove {
    #[command(flatten)]
    choice: Choice,
    /// Erase it instead: there is no undoing that, and it can be added again
    #[arg(long)]
    erase: bool,
}

impl Remove {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.choice.database.open_existing().await?;
        let id = id_in(&self.choice.id);
        if self.erase {
            report("Erased", id, store.delete_archived_pack(id).await?)
        } else {
            let found = store.set_pack_standing(id, Standing::Removed).await?;
            report("Removed", id, found)
        }
    }
}

impl Choice {
    pub async fn restore(self) -> anyhow::Result<()> {
        let (store, id) = (self.database.open_existing().await?, id_in(&self.id));
        let found = store.set_pack_standing(id, Standing::Shown).await?;
        report("Restored", id, found)
    }
}

fn report(verb: &str, id: &str, found: bool) -> anyhow::Result<()> {
    ensure!(found, "the archive has no pack {id:?}");
    print(iter::once(format!("{verb} the archived pack {id}")))
}
