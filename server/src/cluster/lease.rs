//! A node's right to own rooms, which it renews every second.
//!
//! The store's epoch check (a fencing token) is what keeps a room to one writer. The lease stops
//! nodes from competing for a room, and makes a node that may have been replaced stop serving it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use tokio::sync::watch;
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use crate::clock::{Millis, Steady};
use crate::store::{NodeId, Store, StoreError};

/// How long after its last renewal the other nodes take a node's rooms.
const LASTING: Duration = Duration::from_secs(5);
/// How long the node trusts its own lease. It is shorter, as clocks run at different rates.
const TRUSTED_MILLIS: Millis = 4800;
const RENEW_EVERY: Duration = Duration::from_secs(1);
const RETRY_AFTER: Duration = Duration::from_millis(200);

/// Unlike the monotonic clock, it counts the time that the machine was suspended.
static CLOCK: LazyLock<Steady> = LazyLock::new(Steady::start);

/// A period in which the lease was held without a break. A room closes when its term ends.
#[derive(Clone)]
pub struct Term {
    ends_at: Arc<AtomicU64>,
    ended: CancellationToken,
}

impl Term {
    /// The endless term of a server that is not in a cluster.
    pub fn endless() -> Self {
        Self::until(Millis::MAX)
    }

    fn until(ends_at: Millis) -> Self {
        Self {
            ends_at: Arc::new(ends_at.into()),
            ended: CancellationToken::new(),
        }
    }

    /// It reads the clock, so it is right even in the first moment after a stall.
    pub fn is_over(&self) -> bool {
        CLOCK.now() >= self.ends_at.load(Ordering::Relaxed)
    }

    /// Waits until the lease has seen that it is over, which can be a little later.
    pub async fn ended(&self) {
        self.ended.cancelled().await;
    }
}

pub struct Lease {
    pub node: NodeId,
    store: Store,
    term: watch::Receiver<Term>,
    given_up: CancellationToken,
}

impl Lease {
    pub(super) async fn take(node: NodeId, store: Store) -> Result<Self, StoreError> {
        let (terms, term) = watch::channel(Term::until(renew(&node, &store).await?));
        let given_up = CancellationToken::new();
        let keeping = keep(node.clone(), store.clone(), terms);
        tokio::spawn(given_up.clone().run_until_cancelled_owned(keeping));
        Ok(Self {
            node,
            store,
            term,
            given_up,
        })
    }

    /// `None` while the lease is not held.
    pub fn current(&self) -> Option<Term> {
        Some(self.term.borrow().clone()).filter(|term| !term.is_over())
    }

    /// Waits until the lease is held.
    pub async fn term(&self) -> Option<Term> {
        let mut terms = self.term.clone();
        let term = terms.wait_for(|term| !term.is_over()).await.ok()?;
        Some(term.clone())
    }

    pub(super) async fn end(&self) {
        self.given_up.cancel();
        if let Err(error) = self.store.end_lease(&self.node).await {
            tracing::warn!(%error, "cannot give up the lease");
        }
    }
}

async fn keep(node: NodeId, store: Store, terms: watch::Sender<Term>) {
    let mut pause = RENEW_EVERY;
    loop {
        sleep(pause).await;
        let renewed = renew(&node, &store).await;
        let term = terms.borrow().clone();
        let is_over = term.is_over();
        if is_over && !term.ended.is_cancelled() {
            tracing::warn!("the lease has lapsed, so this node closes its rooms");
            metrics::counter!("tilejam_lease_lapses_total").increment(1);
            term.ended.cancel();
        }
        let was_failing = pause == RETRY_AFTER;
        pause = if renewed.is_ok() {
            RENEW_EVERY
        } else {
            RETRY_AFTER
        };
        match renewed {
            Ok(ends_at) if is_over => drop(terms.send_replace(Term::until(ends_at))),
            Ok(ends_at) => terms.send_modify(|term| term.ends_at.store(ends_at, Ordering::Relaxed)),
            Err(error) if was_failing => tracing::debug!(%error, "cannot renew the lease"),
            Err(error) => tracing::warn!(%error, "cannot renew the lease"),
        }
    }
}

/// Gives the moment until which the lease can be trusted.
async fn renew(node: &NodeId, store: &Store) -> Result<Millis, StoreError> {
    let asked = CLOCK.now();
    store.renew_lease(node, LASTING).await?;
    Ok(asked + TRUSTED_MILLIS)
}
