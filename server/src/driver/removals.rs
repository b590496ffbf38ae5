//! Closes the open rooms that an operator has deleted from another process.

use std::sync::Arc;
use std::time::Duration;

use crate::hub::Hub;
use crate::store::Store;

const CHECK_EVERY: Duration = Duration::from_secs(3);

pub async fn watch(hub: Arc<Hub>, store: Store) {
    let watching = async {
        loop {
            tokio::time::sleep(CHECK_EVERY).await;
            // A database that is failing is reported by the rooms that cannot save.
            for room in store
                .check_rooms(&hub.open_rooms())
                .await
                .unwrap_or_default()
            {
                hub.report_removed(&room);
            }
        }
    };
    hub.stopping.run_until_cancelled(watching).await;
}
