//! What every room's task works with.

use std::sync::Arc;
use std::time::Duration;

use tilejam_bots::Pool;

use crate::cluster::Cluster;
use crate::hub::Hub;
use crate::store::{Committer, Store};

pub struct Host {
    pub hub: Arc<Hub>,
    pub store: Store,
    pub cluster: Option<Arc<Cluster>>,
    pub bot_pool: Pool,
    pub(super) committer: Committer,
    /// How long a room with nobody in it stays open.
    pub(super) linger: Duration,
}

impl Host {
    /// Sends every peer away, and returns once every room is saved and free for another node.
    pub async fn shut_down(&self) {
        self.hub.stopping.cancel();
        self.hub.tasks.close();
        self.hub.tasks.wait().await;
        if let Some(cluster) = &self.cluster {
            cluster.leave().await;
        }
    }
}
