//! The archive: levels that are proved to be winnable, with their makers and ratings.
//!
//! The store holds the levels. Each server keeps a [`Catalogue`] of them in memory, from which it
//! answers every list, search, map and statistic.

mod catalogue;
pub mod files;
mod likeness;
pub mod listing;
pub mod map;
mod pack_proofs;
mod packs;
mod pairs;
pub mod preview;
mod publish;
mod scoring;
pub mod statistics;

use std::sync::Arc;

use tilejam_room::RoomId;
use tokio::sync::{OwnedRwLockReadGuard, RwLock};

pub use self::catalogue::Catalogue;
pub use self::pack_proofs::{LeftOut, ProofError};
pub use self::publish::{Publication, Unpublished};
use crate::entry::Entry;
use crate::store::{Addition, Store, StoreError};

#[derive(Clone)]
pub struct Archive {
    store: Store,
    catalogue: Arc<RwLock<Catalogue>>,
}

impl Archive {
    pub fn new(store: Store) -> Self {
        Self {
            store,
            catalogue: Arc::default(),
        }
    }

    /// Adds a level that has been proved. `room` is the one that publishes it, if any does.
    pub async fn add(&self, entry: &Entry, room: Option<&RoomId>) -> Result<Addition, StoreError> {
        let additions = self.store.add_levels(std::slice::from_ref(entry), room);
        Ok(additions.await?.remove(0))
    }

    /// The catalogue, with every change that any process had committed before this was called.
    pub async fn catalogue(&self) -> Result<OwnedRwLockReadGuard<Catalogue>, StoreError> {
        let revision = self.store.archive_revision().await?;
        let known = self.catalogue.clone().read_owned().await;
        if known.revision == revision {
            return Ok(known);
        }
        drop(known);
        let mut catalogue = self.catalogue.clone().write_owned().await;
        // Checked again under the lock, as another request may have updated the catalogue.
        let revision = self.store.archive_revision().await?;
        if catalogue.revision != revision {
            // If the revision is unknown, the database may have been restored: read everything
            // again.
            let follows_on = catalogue.revision < revision
                && self.store.has_revision(catalogue.revision).await?;
            let after = if follows_on { catalogue.revision } else { 0 };
            // This may include later changes too. Applying them twice is harmless.
            let news = self.store.archive_news(after).await?;
            if !follows_on {
                *catalogue = Catalogue::default();
            }
            catalogue.take_in(news, revision);
        }
        Ok(catalogue.downgrade())
    }
}
