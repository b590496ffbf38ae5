//! Several servers as one. PostgreSQL says which node owns a room, and NATS carries the rest.
//!
//! This knows nothing of rooms' insides: it keeps the node's [`Lease`], and opens [`Channel`]s.

mod channel;
mod lease;
mod nats;

use std::time::Duration;

use anyhow::Context;
use async_nats::connection::State;
use async_nats::{Client, Subscriber};
use futures_util::StreamExt;
use tilejam_room::RoomId;
use tokio::sync::Mutex;
use tokio::time::timeout;

pub use self::channel::Channel;
use self::channel::SUBJECTS;
pub use self::lease::{Lease, Term};
pub use self::nats::Nats;
use crate::store::{NodeId, Store};

/// How long a node that is stopping tries to release its lease.
const FAREWELL: Duration = Duration::from_secs(2);

pub struct Cluster {
    nats: Client,
    pub lease: Lease,
    /// Other nodes' requests for a channel.
    dials: Mutex<Subscriber>,
}

impl Cluster {
    pub async fn join(nats: &Nats, store: Store) -> anyhow::Result<Self> {
        let node = NodeId::random();
        let connecting = nats.connect(&node).await;
        let nats = connecting.with_context(|| format!("cannot reach NATS at {nats}"))?;
        let dials = Mutex::new(nats.subscribe(subject_of(&node)).await?);
        tracing::info!(node = node.as_str(), "joined the cluster");
        let lease = Lease::take(node, store)
            .await
            .context("cannot take a lease")?;
        Ok(Self { nats, lease, dials })
    }

    pub fn is_connected(&self) -> bool {
        self.nats.connection_state() == State::Connected
    }

    /// Opens a channel to a room on another node, if that answers at once.
    pub async fn dial(&self, node: &NodeId, room: &RoomId) -> Option<Channel> {
        Channel::dial(&self.nats, subject_of(node), room.to_string().into()).await
    }

    /// Waits for another node to ask for a channel to one of this node's rooms.
    pub async fn accept(&self) -> Option<(RoomId, Channel)> {
        loop {
            let dial = self.dials.lock().await.next().await?;
            if let Some(room) = str::from_utf8(&dial.payload).ok().and_then(RoomId::parse)
                && let Some(far_end) = dial.reply
                && let Some(channel) = Channel::answer(&self.nats, far_end).await
            {
                return Some((room, channel));
            }
        }
    }

    /// Lets the other nodes have this one's rooms. If it fails, they wait for the lease to expire.
    pub async fn leave(&self) {
        let leaving = async { tokio::join!(self.lease.end(), self.nats.flush()) };
        timeout(FAREWELL, leaving).await.ok();
    }
}

fn subject_of(node: &NodeId) -> String {
    format!("{SUBJECTS}.node.{}", node.as_str())
}
