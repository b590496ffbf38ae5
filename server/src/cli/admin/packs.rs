//! Listing and deleting packs.

use anyhow::ensure;
use tilejam_room::PackId;

use super::rooms::{DAY_MILLIS, Prune};
use crate::cli::arguments::{id_in, print};
use crate::cli::database::Database;
use crate::clock;
use crate::pack::Pack;

pub async fn list(database: Database) -> anyhow::Result<()> {
    let store = database.open_existing().await?;
    let line = |pack: &Pack| {
        let Pack {
            id, game, title, ..
        } = pack;
        let levels = pack.order.shown().count();
        let days = clock::now().saturating_sub(pack.updated_at) / DAY_MILLIS;
        format!("{id}  {game}  levels: {levels}  idle days: {days}  {title}")
    };
    print(store.packs(None).await?.iter().map(line))
}

#[derive(clap::Args)]
pub struct Remove {
    /// A pack's link, or the id in it
    #[arg(value_name = "ID", required = true)]
    ids: Vec<String>,
    #[command(flatten)]
    database: Database,
}

impl Remove {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.database.open_existing().await?;
        let (mut removed, mut missing) = (Vec::new(), Vec::new());
        for id in self.ids.iter().map(|link| id_in(link)) {
            match PackId::parse(id) {
                Some(pack) if store.delete_pack(&pack, None).await? => removed.push(pack),
                _ => missing.push(format!("{id:?}")),
            }
        }
        print(removed.iter().map(|id| format!("Removed the pack {id}")))?;
        ensure!(
            missing.is_empty(),
            "there is no pack {}",
            missing.join(", ")
        );
        Ok(())
    }
}

pub async fn prune(prune: Prune) -> anyhow::Result<()> {
    let (store, since) = (prune.database.open_existing().await?, Some(prune.since()));
    let mut packs = Vec::new();
    for Pack { id, .. } in store.packs(since).await? {
        if prune.dry_run || store.delete_pack(&id, since).await? {
            packs.push(id.to_string());
        }
    }
    prune.report("pack", &packs)
}
