//! Tells open rooms what another process has done: that they are deleted, or that their pack's keys
//! are replaced.

use std::sync::Arc;
use std::time::Duration;

use tilejam_room::calls::AdoptKeys;

use crate::hub::Hub;
use crate::store::Store;

const CHECK_EVERY: Duration = Duration::from_secs(3);

pub async fn watch(hub: Arc<Hub>, store: Store) {
    let watching = async {
        loop {
            tokio::time::sleep(CHECK_EVERY).await;
            // A database that is failing is reported by the rooms that cannot save.
            let open = hub.open_rooms();
            for room in store.check_rooms(&open).await.unwrap_or_default() {
                hub.report_removed(&room);
            }
            for (room, shared) in store.rooms_with_old_keys(&open).await.unwrap_or_default() {
                let hub = hub.clone();
                tokio::spawn(async move { hub.call(&room, "", AdoptKeys { shared }).await });
            }
        }
    };
    hub.stopping.run_until_cancelled(watching).await;
}
