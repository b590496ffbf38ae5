//! Deleting rooms.

use anyhow::ensure;
use tilejam_room::RoomId;

use crate::cli::arguments::{id_in, print};
use crate::cli::database::Database;
use crate::clock::{self, Millis};

pub const DAY_MILLIS: u64 = 24 * 60 * 60 * 1000;

#[derive(clap::Args)]
pub struct Remove {
    /// A room's link, or the id in it
    #[arg(value_name = "ID", required = true)]
    ids: Vec<String>,
    #[command(flatten)]
    database: Database,
}

impl Remove {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.database.open_existing().await?;
        let delete = async |id: &str| match RoomId::parse(id) {
            Some(room) => Ok(store.delete_room(&room).await?),
            None => Ok(false),
        };
        remove_each("room", &self.ids, delete).await
    }
}

/// Deletes what each link names, and only then fails for those that `delete` did not find.
pub async fn remove_each(
    noun: &str,
    links: &[String],
    delete: impl AsyncFn(&str) -> anyhow::Result<bool>,
) -> anyhow::Result<()> {
    let (mut removed, mut missing) = (Vec::new(), Vec::new());
    for id in links.iter().map(|link| id_in(link)) {
        match delete(id).await? {
            true => removed.push(format!("Removed the {noun} {id}")),
            false => missing.push(format!("{id:?}")),
        }
    }
    print(removed.into_iter())?;
    ensure!(
        missing.is_empty(),
        "there is no {noun} {}",
        missing.join(", ")
    );
    Ok(())
}

#[derive(clap::Args)]
pub struct Prune {
    /// How long they must have gone unopened
    #[arg(long, value_name = "DAYS")]
    idle_days: u32,
    /// Only list them
    #[arg(long)]
    pub dry_run: bool,
    #[command(flatten)]
    pub database: Database,
}

impl Prune {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.database.open_existing().await?;
        let since = self.since();
        let mut rooms = Vec::new();
        // One at a time, so that a running server's commits get their turn.
        for room in store.idle_rooms(since).await? {
            if self.dry_run || store.delete_idle_room(&room, since).await? {
                rooms.push(room);
            }
        }
        self.report("room", &rooms)
    }

    pub fn since(&self) -> Millis {
        clock::now().saturating_sub(u64::from(self.idle_days) * DAY_MILLIS)
    }

    pub fn report(&self, what: &str, ids: &[String]) -> anyhow::Result<()> {
        let verb = if self.dry_run {
            "Would remove"
        } else {
            "Removed"
        };
        print(ids.iter().map(|id| format!("{verb} the {what} {id}")))?;
        eprintln!("Idle {what}s: {}", ids.len());
        Ok(())
    }
}
