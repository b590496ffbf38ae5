//! Group commit: the batches of all rooms that arrive during one transaction share the next.

use std::slice;
use std::time::{Duration, Instant};

use tokio::sync::{mpsc, oneshot};
use tokio::time::timeout;

use super::{Commit, Outcome, Store, StoreError};

const MAX_GROUP: usize = 256;
/// A database that hangs counts as failing, so that people are told. A transaction given up on
/// cannot overtake its retry: if it may still commit, it holds the lock on its rooms.
const PATIENCE: Duration = Duration::from_secs(15);

type Request = (Commit, oneshot::Sender<Outcome>);

/// Hands batches to the one task that writes them.
#[derive(Clone)]
pub struct Committer {
    /// Unbounded, but each room has at most one batch in flight.
    requests: mpsc::UnboundedSender<Request>,
}

impl Committer {
    pub fn start(store: Store) -> Self {
        let (requests, queue) = mpsc::unbounded_channel();
        tokio::spawn(run(store, queue));
        Self { requests }
    }

    /// Queues a batch. The future gives its outcome.
    pub fn commit(&self, commit: Commit) -> oneshot::Receiver<Outcome> {
        let (reply, outcome) = oneshot::channel();
        self.requests.send((commit, reply)).ok();
        outcome
    }
}

async fn run(store: Store, mut queue: mpsc::UnboundedReceiver<Request>) {
    let mut group = Vec::new();
    while queue.recv_many(&mut group, MAX_GROUP).await > 0 {
        let (commits, replies): (Vec<_>, Vec<_>) = group.drain(..).unzip();
        let outcomes = attempt(&store, &commits).await;
        // Retry each room alone, so that one bad batch fails no other, unless the database is down.
        let try_alone = outcomes[0] == Outcome::Failed
            && commits.len() > 1
            && matches!(timeout(PATIENCE, store.ping()).await, Ok(Ok(())));
        // A database may answer and yet hang on every write.
        let began = Instant::now();
        for ((commit, reply), mut outcome) in commits.iter().zip(replies).zip(outcomes) {
            if try_alone && began.elapsed() < PATIENCE {
                outcome = attempt(&store, slice::from_ref(commit)).await[0];
            }
            reply.send(outcome).ok();
        }
    }
}

/// If one has failed, all have.
async fn attempt(store: &Store, commits: &[Commit]) -> Vec<Outcome> {
    let started = Instant::now();
    let outcome = timeout(PATIENCE, store.commit(commits))
        .await
        .unwrap_or(Err(StoreError::Hung));
    metrics::histogram!("tilejam_commit_seconds").record(started.elapsed());
    outcome.unwrap_or_else(|error| {
        metrics::counter!("tilejam_commit_failures_total").increment(1);
        tracing::error!(%error, rooms = commits.len(), "cannot save");
        vec![Outcome::Failed; commits.len()]
    })
}
