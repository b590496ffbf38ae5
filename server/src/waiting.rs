//! Logs slow waits, so that an operator sees what the server is stuck on.

use std::pin::pin;
use std::time::Duration;

use tokio::time::timeout;

const FIRST_NOTICE: Duration = Duration::from_secs(2);
const LATER_NOTICES: Duration = Duration::from_secs(10);

/// Awaits `work`, and logs what it is waiting for as long as that is slow.
pub async fn log_if_slow<T>(what: &str, work: impl Future<Output = T>) -> T {
    let (mut work, mut pause) = (pin!(work), FIRST_NOTICE);
    loop {
        if let Ok(done) = timeout(pause, &mut work).await {
            return done;
        }
        tracing::warn!("waiting for {what}");
        pause = LATER_NOTICES;
    }
}
