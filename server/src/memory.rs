//! The limit on the process's memory.
//!
//! Anything that clients can make large holds a [`Claim`] for its estimated size, and asks before
//! it grows. The process's resident size is only a fallback: it is known too late, and it includes
//! freed memory that the allocator has kept.

use std::fs;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use tokio::sync::Notify;
use tokio::time::{Instant, sleep};

pub const MEGABYTE: usize = 1_000_000;
/// The fixed cost of the program, its threads and the database's caches.
const BASE_BYTES: usize = 24 * MEGABYTE;
/// Below this, a server could do nothing. A default can come out lower.
const LEAST_LIMIT_BYTES: usize = 64 * MEGABYTE;
/// How long a claim waits for idle rooms to leave memory.
const PATIENCE: Duration = Duration::from_secs(1);
const RETRY_AFTER: Duration = Duration::from_millis(20);

static LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);
static CLAIMED: AtomicUsize = AtomicUsize::new(BASE_BYTES);
static PRESSURE: Notify = Notify::const_new();

pub fn set_limit(bytes: usize) {
    LIMIT.store(bytes.max(LEAST_LIMIT_BYTES), Relaxed);
}

pub fn limit() -> usize {
    LIMIT.load(Relaxed)
}

pub fn claimed() -> usize {
    CLAIMED.load(Relaxed)
}

/// The process's resident size. Only Linux reports it.
fn resident_bytes() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let figure = status.split_once("VmRSS:")?.1.split_whitespace().next()?;
    Some(figure.parse::<usize>().ok()? << 10)
}

/// Waits until memory is short, which is when idle rooms should unload.
pub async fn pressure() {
    PRESSURE.notified().await;
}

/// The percentage of the limit up to which a kind of claim is granted. What matters least stops first.
#[derive(Clone, Copy)]
pub struct Ceiling(usize);

impl Ceiling {
    const LARGE_ROOM: Self = Self(75);
    const MEDIUM_ROOM: Self = Self(85);
    pub const BUFFER: Self = Self(95);
    pub const SMALL_ROOM: Self = Self(100);
    /// The highest, so that a full server can still accept a connection to refuse it.
    pub const SOCKET: Self = Self(105);

    /// For a room that would come to this size.
    pub fn to_grow(room_bytes: usize) -> Self {
        match room_bytes.div_ceil(MEGABYTE) {
            ..=1 => Self::SMALL_ROOM,
            2..=8 => Self::MEDIUM_ROOM,
            _ => Self::LARGE_ROOM,
        }
    }

    /// Higher for a large room, so that one that has grown as far as it could still opens.
    pub fn to_open(room_bytes: usize) -> Self {
        Self(Self::to_grow(room_bytes).0.max(Self::MEDIUM_ROOM.0))
    }

    pub fn is_reached(self) -> bool {
        claimed() >= self.bytes()
    }

    /// Whether the process is past the limit whatever the claims say, as when the allocator keeps
    /// what was freed. That stops all but small rooms.
    fn is_overtaken(self) -> bool {
        self.0 <= Self::MEDIUM_ROOM.0 && resident_bytes().is_some_and(|bytes| bytes > limit())
    }

    fn bytes(self) -> usize {
        (limit() / 100).saturating_mul(self.0)
    }
}

/// Part of the limit, until it is dropped.
#[derive(Default)]
pub struct Claim {
    bytes: usize,
}

impl Claim {
    /// Records memory that is already in use, whatever the limit.
    pub fn set(&mut self, bytes: usize) {
        if bytes > self.bytes {
            CLAIMED.fetch_add(bytes - self.bytes, Relaxed);
        } else {
            CLAIMED.fetch_sub(self.bytes - bytes, Relaxed);
        }
        self.bytes = bytes;
    }

    /// Gives `false`, and stays as it is, if all claims together would pass the ceiling.
    #[must_use]
    pub fn try_grow_to(&mut self, bytes: usize, ceiling: Ceiling) -> bool {
        let more = bytes.saturating_sub(self.bytes);
        if more == 0 {
            return true;
        }
        // Checked once for each megabyte of growth, as reading it takes longer than an edit.
        let is_overtaken = bytes / MEGABYTE > self.bytes / MEGABYTE && ceiling.is_overtaken();
        if is_overtaken || claimed() + more > Ceiling::LARGE_ROOM.bytes() {
            PRESSURE.notify_waiters();
        }
        let add = |claimed| Some(claimed + more).filter(|&sum| sum <= ceiling.bytes());
        let granted = !is_overtaken && CLAIMED.fetch_update(Relaxed, Relaxed, add).is_ok();
        if granted {
            self.bytes = bytes;
        }
        granted
    }

    /// The same, but waits briefly for others to release memory.
    #[must_use]
    pub async fn grow_to(&mut self, bytes: usize, ceiling: Ceiling) -> bool {
        let mut deadline = None;
        while !self.try_grow_to(bytes, ceiling) {
            let now = Instant::now();
            if BASE_BYTES + bytes > ceiling.bytes()
                || now >= *deadline.get_or_insert(now + PATIENCE)
            {
                return false;
            }
            // Boxed, or every idle socket would pay for the timer.
            Box::pin(sleep(RETRY_AFTER)).await;
        }
        true
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.set(0);
    }
}
