//! The time of day, and a version of it for deadlines.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

pub use tilejam_room::Millis;
use tokio::time::Instant;

/// The system's time of day. It can be set back, so it is for records and not for deadlines.
pub fn now() -> Millis {
    let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    since_1970.as_millis() as Millis
}

/// A time of day that never goes back or stands still. It jumps forward with the system's, as
/// after a sleep, and keeps its own pace if the system's is set back.
pub struct Steady {
    began: Instant,
    /// The time of day at `began`. It moves forward when the system clock jumps ahead.
    origin: AtomicU64,
}

impl Steady {
    pub fn start() -> Self {
        Self {
            began: Instant::now(),
            origin: AtomicU64::new(0),
        }
    }

    pub fn now(&self) -> Millis {
        // In this order, a pause between the two readings cannot put the clock ahead.
        let (system, elapsed) = (now(), self.began.elapsed().as_millis() as Millis);
        let origin = system.saturating_sub(elapsed);
        self.origin.fetch_max(origin, Relaxed).max(origin) + elapsed
    }

    /// When [`Self::now`] reaches `moment`.
    pub fn instant(&self, moment: Millis) -> Instant {
        self.began + Duration::from_millis(moment.saturating_sub(self.origin.load(Relaxed)))
    }
}
