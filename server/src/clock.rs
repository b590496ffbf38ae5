//! The time of day, from a clock that never goes back.

use std::sync::LazyLock;
use std::time::{Duration, SystemTime};

use tokio::time::Instant;

/// A moment, in milliseconds since 1970.
pub type Millis = u64;

/// The system's time of day is read once, so setting it disturbs no deadline.
static ORIGIN: LazyLock<(Instant, Millis)> = LazyLock::new(|| {
    let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    (Instant::now(), since_1970.as_millis() as Millis)
});

pub fn now() -> Millis {
    let (instant, millis) = *ORIGIN;
    millis + instant.elapsed().as_millis() as Millis
}

/// When [`now`] reaches `moment`.
pub fn instant(moment: Millis) -> Instant {
    let (instant, millis) = *ORIGIN;
    instant + Duration::from_millis(moment.saturating_sub(millis))
}
