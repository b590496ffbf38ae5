//! The archive: levels that are proved to be winnable, with their makers and ratings.
//!
//! The store holds the levels. Each server keeps a [`Catalogue`] of them in memory, from which it
//! answers every list, search, map and statistic.

mod catalogue;
mod entry;
pub mod files;
pub mod listing;
pub mod map;
mod pairs;
pub mod preview;
pub mod statistics;

use std::sync::Arc;

use tokio::sync::{OwnedRwLockReadGuard, RwLock};

pub use self::catalogue::{Card, Catalogue, News};
pub use self::entry::{Entry, MadeBy, Number, measuring, starters};
use crate::store::{Store, StoreError};

#[derive(Clone)]
pub struct Archive {
    store: Store,
    catalogue: Arc<RwLock<Catalogue>>,
}

impl Archive {
    pub fn new(store: Store) -> Self {
        let catalogue = Arc::default();
        Self { store, catalogue }
    }

    /// The catalogue, with every change that any process had committed before this was called.
    pub async fn catalogue(&self) -> Result<OwnedRwLockReadGuard<Catalogue>, StoreError> {
        let revision = self.store.archive_revision().await?;
        let known = self.catalogue.clone().read_owned().await;
        if known.revision >= revision {
            return Ok(known);
        }
        drop(known);
        let mut catalogue = self.catalogue.clone().write_owned().await;
        if catalogue.revision < revision {
            // It may hold later changes too, which do no harm when they come again.
            let news = self.store.archive_news(catalogue.revision).await?;
            catalogue.take_in(news, revision);
        }
        Ok(catalogue.downgrade())
    }
}
