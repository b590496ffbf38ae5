//! What a socket's reader tells its writer about pings.

use std::sync::atomic::AtomicBool;

use parking_lot::Mutex;
use tokio::sync::Notify;

#[derive(Default)]
pub struct Heartbeat {
    /// Whether the peer has shown a sign of life since the last ping.
    pub heard: AtomicBool,
    /// The payload of its latest ping.
    pub ping: Mutex<Vec<u8>>,
    pub pinged: Notify,
}
