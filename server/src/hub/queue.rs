//! What waits to be written to one peer. A peer that falls behind is closed, never skipped.

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use tokio::sync::Notify;

use crate::room::Close;

const MAX_QUEUED_BYTES: usize = 4 << 20;
/// A frame counts for no more than this, so that a whole document fits in a queue.
const MAX_FRAME_COST: usize = 1 << 20;
/// What a frame counts for besides its own bytes.
const FRAME_OVERHEAD_BYTES: usize = 64;

#[derive(Default)]
struct Queue {
    state: Mutex<State>,
    filled: Notify,
    closed: Notify,
}

#[derive(Default)]
struct State {
    frames: Vec<Bytes>,
    cost: usize,
    close: Option<Close>,
}

impl Queue {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The room's end. Dropping it ends the connection.
pub struct Outlet(Arc<Queue>);

/// The connection's end.
pub struct Inlet(Arc<Queue>);

pub fn queue() -> (Outlet, Inlet) {
    let queue = Arc::<Queue>::default();
    (Outlet(queue.clone()), Inlet(queue))
}

impl Outlet {
    pub fn send(&self, frame: Bytes) {
        let mut state = self.0.state();
        if state.close.is_some() {
            return;
        }
        state.cost += frame.len().min(MAX_FRAME_COST) + FRAME_OVERHEAD_BYTES;
        if state.cost <= MAX_QUEUED_BYTES {
            state.frames.push(frame);
            return self.0.filled.notify_one();
        }
        state.frames = Vec::new();
        drop(state);
        metrics::counter!("tilejam_slow_peers_total").increment(1);
        self.close(Close::try_again("This connection fell behind."));
    }

    /// What was sent before is still written, if the peer takes it soon. The first cause stands.
    pub fn close(&self, close: Close) {
        self.0.state().close.get_or_insert(close);
        self.0.filled.notify_one();
        self.0.closed.notify_one();
    }
}

impl Drop for Outlet {
    fn drop(&mut self) {
        self.close(Close::restarting());
    }
}

impl Inlet {
    /// Waits for frames, and takes all that there are. After the last comes the close.
    pub async fn take(&self) -> Result<Vec<Bytes>, Close> {
        loop {
            {
                let mut state = self.0.state();
                if !state.frames.is_empty() {
                    state.cost = 0;
                    return Ok(mem::take(&mut state.frames));
                }
                if let Some(close) = &state.close {
                    return Err(close.clone());
                }
            }
            self.0.filled.notified().await;
        }
    }

    /// Waits until the room has ended the connection.
    pub async fn closed(&self) {
        self.0.closed.notified().await;
    }
}
