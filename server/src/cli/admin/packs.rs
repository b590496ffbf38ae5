//! Listing and deleting packs.

use tilejam_room::PackId;

use super::rooms::{DAY_MILLIS, Prune, remove_each};
use crate::cli::arguments::print;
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
        let delete = async |id: &str| match PackId::parse(id) {
            Some(pack) => Ok(store.delete_pack(&pack, None).await?),
            None => Ok(false),
        };
        remove_each("pack", &self.ids, delete).await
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
