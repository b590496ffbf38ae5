//! A pool of low-priority threads for bots' computations, shared fairly between rooms.

mod queue;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use tilejam_core::solve::Cancel;
use tokio::sync::oneshot;

use self::queue::{Priority, Queue};

/// A bounded set of low-priority threads. They start as they are needed, and end once the pool
/// and its thinkers are dropped.
#[derive(Clone, Debug)]
pub struct Pool(Arc<Owner>);

/// Closes the queue on drop. The threads hold the queue too, so its own count never reaches zero.
#[derive(Debug)]
struct Owner(Arc<Queue>);

impl Drop for Owner {
    fn drop(&mut self) {
        self.0.close();
    }
}

impl Pool {
    /// A pool of up to `threads` threads, and at least one.
    pub fn new(threads: usize) -> Self {
        Self(Arc::new(Owner(Arc::new(Queue::new(threads.max(1))))))
    }

    /// A new share of the pool.
    pub fn thinker(&self) -> Thinker {
        Thinker {
            pool: Arc::clone(&self.0),
            last_turn: Arc::default(),
        }
    }
}

/// One share of a [`Pool`]. Shares take turns, however many jobs each has. Clones are one share.
#[derive(Clone, Debug)]
pub struct Thinker {
    pool: Arc<Owner>,
    last_turn: Arc<AtomicU64>,
}

/// A job gave no result: it panicked, or no thread could be started for it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the bot could not think: {0}")]
pub struct JobFailed(String);

impl Thinker {
    /// Runs a job of a fraction of a second. Dropping the future raises the job's [`Cancel`], or
    /// keeps the job from starting.
    pub async fn think<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Cancel) -> T + Send + 'static,
    ) -> Result<T, JobFailed> {
        self.run(Priority::Now, job).await
    }

    /// Runs a long job that short ones can preempt: when a short job finds no free thread, this
    /// job's [`Cancel`] is raised, its result is dropped, and it starts again later.
    pub async fn ponder<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Cancel) -> T + Clone + Send + 'static,
    ) -> Result<T, JobFailed> {
        loop {
            let job = job.clone();
            let whole = |cancel: &Cancel| Some(job(cancel)).filter(|_| !cancel.is_cancelled());
            if let Some(result) = self.run(Priority::WhenFree, whole).await? {
                return Ok(result);
            }
        }
    }

    async fn run<T: Send + 'static>(
        &self,
        priority: Priority,
        job: impl FnOnce(&Cancel) -> T + Send + 'static,
    ) -> Result<T, JobFailed> {
        let (done, result) = oneshot::channel();
        let work = Box::new(move |cancel: &Cancel| {
            let _ = catch_unwind(AssertUnwindSafe(|| drop(done.send(job(cancel)))));
        });
        let _ticket = (self.pool.0.push(priority, &self.last_turn, work))
            .map_err(|error| JobFailed(format!("no thread can be started: {error}")))?;
        result.await.map_err(|_| JobFailed("it panicked".into()))
    }
}
