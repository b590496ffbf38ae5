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

/// For so many of its threads, a pool has a further one for jobs of minutes.
const THREADS_PER_DWELLER: usize = 4;

/// Closes the queues on drop. The threads hold them too, so their own counts never reach zero.
#[derive(Debug)]
struct Owner {
    queue: Arc<Queue>,
    dwelling: Arc<Queue>,
}

impl Drop for Owner {
    fn drop(&mut self) {
        self.queue.close();
        self.dwelling.close();
    }
}

impl Pool {
    /// A pool of up to `threads` threads, and at least one. A built-in bot that is asked to think
    /// for minutes does so on further threads: one for every four.
    pub fn new(threads: usize) -> Self {
        let threads = threads.max(1);
        Self(Arc::new(Owner {
            queue: Arc::new(Queue::new(threads)),
            dwelling: Arc::new(Queue::new(threads.div_ceil(THREADS_PER_DWELLER))),
        }))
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
        let queue = &self.pool.queue;
        run(queue, Priority::Now, &self.last_turn, job).await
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
            let queue = &self.pool.queue;
            if let Some(result) = run(queue, Priority::WhenFree, &self.last_turn, whole).await? {
                return Ok(result);
            }
        }
    }

    /// Runs a job of minutes. A search cannot be suspended, so this has threads of its own: no other
    /// sort of job waits for it, and none makes it start again. Such jobs run in the order asked.
    pub(crate) async fn dwell<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Cancel) -> T + Send + 'static,
    ) -> Result<T, JobFailed> {
        let no_turn = AtomicU64::default();
        run(&self.pool.dwelling, Priority::WhenFree, &no_turn, job).await
    }

    /// Whether any share waits to [`dwell`](Self::dwell).
    pub(crate) fn is_dwelling_awaited(&self) -> bool {
        self.pool.dwelling.has_waiting()
    }
}

async fn run<T: Send + 'static>(
    queue: &Arc<Queue>,
    priority: Priority,
    last_turn: &AtomicU64,
    job: impl FnOnce(&Cancel) -> T + Send + 'static,
) -> Result<T, JobFailed> {
    let (done, result) = oneshot::channel();
    let work = Box::new(move |cancel: &Cancel| {
        let _ = catch_unwind(AssertUnwindSafe(|| drop(done.send(job(cancel)))));
    });
    let _ticket = (queue.push(priority, last_turn, work))
        .map_err(|error| JobFailed(format!("no thread can be started: {error}")))?;
    result.await.map_err(|_| JobFailed("it panicked".into()))
}
