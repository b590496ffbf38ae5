//! The archive's packs: the lessons, and the levels of any pack.

use rustc_hash::FxHashMap;
use tilejam_core::GameId;

use super::Archive;
use crate::entry::{self, Entry, PackOutline, PackSource};
use crate::store::{PackEdition, StoreError};

impl Archive {
    /// Adds each game's starter levels, except any that was once removed, as its pack of lessons.
    pub async fn add_starters(&self) -> Result<(), StoreError> {
        let withdrawn = self.store.withdrawn().await?;
        for &game in GameId::ALL.iter() {
            let mut entries = Vec::from_iter(entry::starters(game));
            let levels = Vec::from_iter(entries.iter().map(|one| (one.id(), one.name.clone())));
            entries.retain(|entry| !withdrawn.contains(&entry.id().to_string()));
            let lessons = PackEdition {
                source: PackSource::Lessons(game),
                game,
                title: &format!("{} lessons", game.info().name),
                levels: &levels,
                entries: &entries,
            };
            self.store.archive_pack(lessons).await?;
        }
        Ok(())
    }

    /// In order, each under its name in the pack.
    pub async fn levels_of(&self, pack: &PackOutline) -> Result<Vec<Entry>, StoreError> {
        let numbers = Vec::from_iter(pack.levels.iter().map(|level| level.number));
        let entries = self.store.levels(&numbers).await?;
        let by_id = FxHashMap::from_iter(entries.into_iter().map(|entry| (entry.id(), entry)));
        let named = pack.levels.iter().filter_map(|level| {
            Some(Entry {
                name: level.name.clone(),
                ..by_id.get(&level.id)?.clone()
            })
        });
        Ok(named.collect())
    }
}
