//! The task of each open room. It finds out which node owns the room, and then runs it or relays.

mod bots;
mod document_size;
mod event_loop;
mod host;
mod removals;
mod room_memory;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

use tilejam_bots::Pool;
use tilejam_room::RoomId;
use tokio::time::{sleep, timeout};

pub use self::host::Host;
use crate::cluster::{Channel, Cluster, Term};
use crate::hub::{Hub, Inbox, Unopened};
use crate::relay::{gateway, outbound};
use crate::store::{Claim, Committer, Epoch, Store};

/// How long peers wait for a room whose owner does not answer. It outlasts a lease.
const PATIENCE: Duration = Duration::from_secs(8);
const LOOK_AGAIN_AFTER: Duration = Duration::from_millis(250);

enum Owner {
    Here(Epoch, Term),
    Elsewhere(Channel),
}

/// Starts serving the rooms of a new hub.
pub fn start(
    store: Store,
    cluster: Option<Cluster>,
    bot_pool: Pool,
    linger: Duration,
) -> Arc<Host> {
    let ((hub, mut inboxes), cluster) = (Hub::new(), cluster.map(Arc::new));
    tokio::spawn(removals::watch(hub.clone(), store.clone()));
    if let Some(cluster) = &cluster {
        tokio::spawn(gateway::accept_all(hub.clone(), cluster.clone()));
    }
    let committer = Committer::start(store.clone());
    let host = Arc::new(Host {
        hub,
        store,
        cluster,
        bot_pool,
        committer,
        linger,
    });
    let serving = host.clone();
    tokio::spawn(async move {
        while let Some(inbox) = inboxes.recv().await {
            tokio::spawn(run(serving.clone(), inbox));
        }
    });
    host
}

async fn run(host: Arc<Host>, mut inbox: Inbox) {
    let hub = &host.hub;
    let finding = timeout(PATIENCE, find_owner(&host, &inbox.room));
    let found = hub.stopping.run_until_cancelled(finding).await;
    let found = found.and_then(Result::ok);
    let ended = match found.unwrap_or(Err(Unopened::Unavailable)) {
        Ok(Owner::Here(epoch, term)) => event_loop::run(&host, &mut inbox, epoch, term).await,
        Ok(Owner::Elsewhere(channel)) => {
            metrics::gauge!("tilejam_relayed_rooms").increment(1);
            outbound::run(hub, &mut inbox, channel).await;
            metrics::gauge!("tilejam_relayed_rooms").decrement(1);
            Ok(())
        }
        Err(unopened) => Err(unopened),
    };
    let unopened = ended.err().unwrap_or(Unopened::Unavailable);
    inbox.refuse_all(hub, unopened).await;
}

async fn find_owner(host: &Host, room: &RoomId) -> Result<Owner, Unopened> {
    let lease = host.cluster.as_ref().map(|cluster| &cluster.lease);
    loop {
        let term = match lease {
            Some(lease) => lease.term().await.ok_or(Unopened::Unavailable)?,
            None => Term::endless(),
        };
        let node = lease.map(|lease| &lease.node);
        let claim = host.store.claim_room(room, node).await;
        match claim.map_err(|error| Unopened::because(room, error))? {
            Claim::Ours(epoch) => return Ok(Owner::Here(epoch, term)),
            Claim::NoRoom => return Err(Unopened::NoRoom),
            Claim::Theirs(owner) => {
                if let Some(cluster) = &host.cluster
                    && let Some(channel) = cluster.dial(&owner, room).await
                {
                    return Ok(Owner::Elsewhere(channel));
                }
                sleep(LOOK_AGAIN_AFTER).await;
            }
        }
    }
}
