//! Removing levels from the archive, and putting them back.

use anyhow::{bail, ensure};
use tilejam_room::LevelId;

use crate::archive::Archive;
use crate::archive::files::byline;
use crate::cli::arguments::{id_in, print};
use crate::cli::database::Database;
use crate::clock;
use crate::store::{Heading, Standing, Store};

const HOUR_MILLIS: u64 = 60 * 60 * 1000;

/// The levels that meet all that is given.
#[derive(clap::Args)]
#[group(required = true, multiple = true)]
struct Choice {
    /// A level's link, or the id at the end of it
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    /// Choose the levels by this author or account, in any case
    #[arg(long, value_name = "NAME")]
    author: Option<String>,
    /// Choose the levels of this collection, in any case
    #[arg(long, value_name = "NAME")]
    collection: Option<String>,
    /// Choose the levels that came in during the last hours, but for the starters
    #[arg(long, value_name = "HOURS")]
    last_hours: Option<u32>,
}

impl Choice {
    /// Fails if an id names no level of the standing, or if no level is chosen.
    async fn find(
        &self,
        store: &Store,
        standing: Option<Standing>,
    ) -> anyhow::Result<Vec<Heading>> {
        let mut levels = store.headings().await?;
        levels.retain(|level| standing.is_none_or(|standing| level.standing == standing));
        let sort = match standing {
            Some(Standing::Removed) => "removed level",
            _ => "level",
        };
        let ids = Vec::from_iter(self.ids.iter().map(|link| id_in(link)));
        levels.retain(|level| ids.is_empty() || ids.contains(&level.id.as_str()));
        let is_known = |id: &str| levels.iter().any(|level| level.id.as_str() == id);
        if let Some(id) = ids.iter().find(|id| !is_known(id)) {
            bail!("the archive has no {sort} {id:?}");
        }
        let is = |name: &str, wanted: &str| name.to_lowercase() == wanted.to_lowercase();
        if let Some(wanted) = &self.author {
            let catalogue = Archive::new(store.clone()).catalogue().await?;
            levels.retain(|level| {
                level.authors.iter().any(|credit| {
                    let account = catalogue.account_of(credit);
                    is(&credit.author.name, wanted) || account.is_some_and(|name| is(name, wanted))
                })
            });
        }
        if let Some(wanted) = &self.collection {
            levels.retain(|level| {
                level
                    .collection
                    .as_ref()
                    .is_some_and(|name| is(name, wanted))
            });
        }
        if let Some(hours) = self.last_hours {
            let since = clock::now().saturating_sub(u64::from(hours) * HOUR_MILLIS);
            levels.retain(|level| level.published_at >= since && !level.is_starter);
        }
        ensure!(!levels.is_empty(), "the archive has no such {sort}");
        Ok(levels)
    }
}

#[derive(clap::Args)]
pub struct Remove {
    #[command(flatten)]
    choice: Choice,
    /// Erase them instead: there is no undoing that, and they can be added again
    #[arg(long)]
    erase: bool,
    /// Only list them
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    database: Database,
}

impl Remove {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.database.open_existing().await?;
        let standing = (!self.erase).then_some(Standing::Shown);
        let levels = self.choice.find(&store, standing).await?;
        if self.dry_run {
            list("Would remove the level ", &levels)
        } else if self.erase {
            store.delete_levels(&ids(&levels)).await?;
            list("Erased the level ", &levels)
        } else {
            store.set_standing(&ids(&levels), Standing::Removed).await?;
            print(
                levels
                    .iter()
                    .map(|level| format!("Removed the level {}", level.id)),
            )
        }
    }
}

#[derive(clap::Args)]
pub struct Restore {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    database: Database,
}

impl Restore {
    pub async fn run(self) -> anyhow::Result<()> {
        let store = self.database.open_existing().await?;
        let levels = self.choice.find(&store, Some(Standing::Removed)).await?;
        store.set_standing(&ids(&levels), Standing::Shown).await?;
        list("Restored the level ", &levels)
    }
}

pub async fn list_removed(database: Database) -> anyhow::Result<()> {
    let store = database.open_existing().await?;
    let mut levels = store.headings().await?;
    levels.retain(|level| level.standing == Standing::Removed);
    list("", &levels)?;
    let packs = store.removed_packs().await?.into_iter();
    print(packs.map(|(id, title)| format!("{id}: the pack {title:?}")))
}

fn ids(levels: &[Heading]) -> Vec<LevelId> {
    levels.iter().map(|level| level.id.clone()).collect()
}

fn list(lead: &str, levels: &[Heading]) -> anyhow::Result<()> {
    print(levels.iter().map(|level| {
        let by = byline(&level.authors).map(|names| format!(" by {names:?}"));
        format!(
            "{lead}{}: {:?}{}",
            level.id,
            level.name,
            by.unwrap_or_default()
        )
    }))
}
