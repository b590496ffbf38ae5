//! Closes the open rooms that an operator has deleted from another process.

use std::sync::Arc;
use std::time::Duration;

use super::{Hub, Input};

const CHECK_EVERY: Duration = Duration::from_secs(3);

pub async fn watch(hub: Arc<Hub>) {
    let watching = async {
        loop {
            tokio::time::sleep(CHECK_EVERY).await;
            let open = Vec::from_iter(hub.rooms().keys().cloned());
            // A database that is failing is reported by the rooms that cannot save.
            for room in hub.store.check_rooms(&open).await.unwrap_or_default() {
                if let Some(mailbox) = hub.rooms().get(&room) {
                    mailbox.try_send(Input::Removed).ok();
                }
            }
        }
    };
    hub.stopping.run_until_cancelled(watching).await;
}
