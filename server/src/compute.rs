//! Work that can take long, done away from the threads that run rooms and only so much at once.

use std::time::Duration;

use tokio::sync::Semaphore;
use tokio::task::{JoinError, spawn_blocking};
use tokio::time::timeout;

use crate::limits::HEAVY_REQUESTS;
use crate::meters::count_refusal;

pub const PATIENCE: Duration = Duration::from_secs(10);

static TURNS: Semaphore = Semaphore::const_new(HEAVY_REQUESTS);

#[derive(Debug, thiserror::Error)]
pub enum ComputeError {
    #[error(
        "The server is at its limit of {HEAVY_REQUESTS} heavy requests at once. Try again soon."
    )]
    Busy,
    #[error(transparent)]
    Panicked(JoinError),
}

pub async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, ComputeError> {
    let turn = timeout(PATIENCE, TURNS.acquire()).await.map_err(|_| {
        count_refusal("computing");
        ComputeError::Busy
    })?;
    // The permit moves into the task, which carries on even if its client disconnects.
    let job = spawn_blocking(move || {
        let _turn = turn;
        work()
    });
    job.await.map_err(ComputeError::Panicked)
}
