//! Work that can take long, done away from the threads that run rooms and only so much at once.

use std::time::Duration;

use axum::http::StatusCode;
use tokio::sync::Semaphore;
use tokio::task::spawn_blocking;
use tokio::time::timeout;

use super::problem::Problem;
use crate::hub::count_refusal;

/// Each job can take some tens of megabytes, so this does not grow with the cores.
const JOBS: usize = 2;
const PATIENCE: Duration = Duration::from_secs(10);

static TURNS: Semaphore = Semaphore::const_new(JOBS);

pub(super) async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Problem> + Send + 'static,
) -> Result<T, Problem> {
    let turn = timeout(PATIENCE, TURNS.acquire()).await.map_err(|_| {
        count_refusal("computing");
        let detail =
            format!("The server is at its limit of {JOBS} heavy requests at once. Try again soon.");
        Problem::new(StatusCode::SERVICE_UNAVAILABLE, detail).retry_after(PATIENCE)
    })?;
    // The turn goes with the work, which carries on even if its client hangs up.
    let job = spawn_blocking(move || {
        let _turn = turn;
        work()
    });
    job.await.map_err(Problem::internal)?
}
