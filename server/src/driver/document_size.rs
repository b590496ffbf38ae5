//! Keeps work on a large document off the threads that run all other rooms.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use tilejam_core::GameId;
use tilejam_crdt::Message;
use tokio::sync::Semaphore;
use tokio::task::block_in_place;

/// Work on a smaller document or message takes a few milliseconds at most.
const HEAVY_BYTES: usize = 128 << 10;
/// A longer control message may hold a solution that takes seconds to replay.
const HEAVY_CONTROL_BYTES: usize = 8 << 10;
/// How many heavy rooms work at once. Each takes a thread, and memory to match its document.
const HEAVY_TURNS: usize = 4;

static TURNS: Semaphore = Semaphore::const_new(HEAVY_TURNS);

/// An estimate of a document's encoded size, from the room's input and output. The log is compacted
/// when it outgrows the snapshot, so the real size is at most twice this.
#[derive(Default)]
pub struct DocumentSize {
    bytes: AtomicUsize,
    /// Whether the next piece of work is heavy, whatever the document.
    next_is_heavy: AtomicBool,
    /// With stacks, a level can multiply its pieces until even an undo takes seconds to replay.
    has_slow_turns: AtomicBool,
}

impl DocumentSize {
    pub fn bytes(&self) -> usize {
        self.bytes.load(Ordering::Relaxed)
    }

    pub fn set(&self, bytes: usize) {
        self.bytes.store(bytes, Ordering::Relaxed);
    }

    /// Call it before the room is opened, which replays its play.
    pub fn note_game(&self, game: GameId) {
        let has_slow_turns = game.info().stack_limit > 1;
        self.has_slow_turns.store(has_slow_turns, Ordering::Relaxed);
        self.next_is_heavy.store(has_slow_turns, Ordering::Relaxed);
    }

    /// A large frame may be slow to handle, but does not show that the document is large.
    pub fn note_received(&self, frame: &[u8]) {
        let may_play = Message::is_control(frame) && self.has_slow_turns.load(Ordering::Relaxed);
        if may_play || frame.len() >= HEAVY_CONTROL_BYTES && !Message::is_sync(frame) {
            self.next_is_heavy.store(true, Ordering::Relaxed);
        }
        if frame.len() >= HEAVY_BYTES {
            self.bytes.fetch_max(HEAVY_BYTES, Ordering::Relaxed);
        }
    }

    pub fn note_sent(&self, frame: &[u8]) {
        if frame.len() >= HEAVY_BYTES && Message::is_sync(frame) {
            self.bytes.fetch_max(frame.len(), Ordering::Relaxed);
        }
    }

    /// Does work on the document, after waiting for a turn if it is heavy.
    pub async fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        if !self.next_is_heavy.swap(false, Ordering::Relaxed) && self.bytes() < HEAVY_BYTES {
            return work();
        }
        let _turn = TURNS.acquire().await;
        block_in_place(work)
    }

    /// The same, for work that cannot wait.
    pub fn run_now<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.bytes() < HEAVY_BYTES {
            work()
        } else {
            block_in_place(work)
        }
    }
}
