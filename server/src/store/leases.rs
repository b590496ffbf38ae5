//! Which server may write to a room. Leases run on the database's clock, so no two clocks are compared.

use std::time::Duration;

use rand::distr::{Alphanumeric, SampleString};
use tilejam_room::RoomId;
use tokio::time::{Instant, timeout_at};

use super::{Store, StoreError};

/// How long a renewal is waited for. A lease outlasts two.
const RENEWAL_PATIENCE: Duration = Duration::from_millis(1500);

const NODE_CHARS: usize = 16;

/// Names one process of a cluster, from its start to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeId(String);

impl NodeId {
    pub fn random() -> Self {
        Self(Alphanumeric.sample_string(&mut rand::rng(), NODE_CHARS))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// One opening of a room. The store takes writes only under the latest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Epoch(pub(super) i64);

#[derive(Debug, PartialEq, Eq)]
pub enum Claim {
    Ours(Epoch),
    /// Another node has the room, or had it a moment ago.
    Theirs(NodeId),
    NoRoom,
}

impl Store {
    /// Takes a room for a node, unless another holds it under a lease. A server outside a cluster
    /// always takes it, so that it need not wait after a crash.
    pub async fn claim_room(
        &self,
        room: &RoomId,
        node: Option<&NodeId>,
    ) -> Result<Claim, StoreError> {
        if self.leases.is_none() {
            return Ok(Claim::Ours(Epoch::default()));
        }
        loop {
            let epoch = sqlx::query_scalar(
                "UPDATE rooms SET owner = $2, epoch = epoch + 1
                 WHERE id = $1 AND ($2 IS NULL OR NOT EXISTS (
                     SELECT 1 FROM nodes
                     WHERE nodes.id = rooms.owner AND nodes.id <> $2 AND expires_at > clock_timestamp()
                 )) RETURNING epoch",
            )
            .bind(room.as_str())
            .bind(node.map(NodeId::as_str))
            .fetch_optional(&self.writes);
            if let Some(epoch) = epoch.await? {
                return Ok(Claim::Ours(Epoch(epoch)));
            }
            let owner = sqlx::query_scalar("SELECT owner FROM rooms WHERE id = $1")
                .bind(room.as_str())
                .fetch_optional(&self.reads);
            match owner.await? {
                None => return Ok(Claim::NoRoom),
                Some(Some(owner)) => return Ok(Claim::Theirs(NodeId(owner))),
                // Its owner let go between the two queries.
                Some(None) => {}
            }
        }
    }

    /// Lets the next node that is asked for a room have it.
    pub async fn release_room(&self, room: &RoomId, epoch: Epoch) -> Result<(), StoreError> {
        let query = sqlx::query("UPDATE rooms SET owner = NULL WHERE id = $1 AND epoch = $2");
        let query = query.bind(room.as_str()).bind(epoch.0);
        Ok(query.execute(&self.writes).await.map(drop)?)
    }

    /// Takes a lease or extends it, and forgets those that have expired.
    pub async fn renew_lease(&self, node: &NodeId, lasting: Duration) -> Result<(), StoreError> {
        let query = sqlx::query(
            "WITH forgotten AS (
                 DELETE FROM nodes WHERE id IN (
                     SELECT id FROM nodes WHERE id <> $1 AND expires_at < clock_timestamp()
                     FOR UPDATE SKIP LOCKED
                 )
             )
             INSERT INTO nodes (id, expires_at) VALUES ($1, clock_timestamp() + make_interval(secs => $2))
             ON CONFLICT (id) DO UPDATE SET expires_at = excluded.expires_at",
        );
        let query = query.bind(node.as_str()).bind(lasting.as_secs_f64());
        let pool = self.leases.as_ref().unwrap_or(&self.writes);
        let deadline = Instant::now() + RENEWAL_PATIENCE;
        let acquired = timeout_at(deadline, pool.acquire()).await;
        let mut connection = acquired.map_err(|_| StoreError::Hung)??;
        let Ok(renewed) = timeout_at(deadline, query.execute(&mut *connection)).await else {
            // The pool would wait for its answer, and open no other connection meanwhile.
            drop(connection.detach());
            return Err(StoreError::Hung);
        };
        Ok(renewed.map(drop)?)
    }

    /// Lets go of all of a node's rooms at once.
    pub async fn end_lease(&self, node: &NodeId) -> Result<(), StoreError> {
        let query = sqlx::query("DELETE FROM nodes WHERE id = $1").bind(node.as_str());
        Ok(query.execute(&self.writes).await.map(drop)?)
    }
}
