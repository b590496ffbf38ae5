//! What waits to be written to one peer. A peer that falls behind is closed, never skipped.

use std::mem;
use std::net::IpAddr;
use std::sync::{Arc, Weak};

use bytes::Bytes;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use tilejam_crdt::Message;
use tilejam_crdt::control::PeerId;
use tilejam_room::Close;
use tilejam_room::limits::size;
use tokio::sync::Notify;

use crate::budget::{Budget, Exhausted, Reservation, SMALL_BYTES, backed_by};
use crate::limits::QUEUED_BYTES;
use crate::meters::count_refusal;

/// A frame counts for no more than this, so that a whole document fits in a queue.
const MAX_FRAME_COST: usize = 1 << 20;
/// The overhead counted for each queued frame.
const FRAME_OVERHEAD_BYTES: usize = 64;
/// A backlog of small frames draws on the budget in steps of this, of which the first is free.
const BACKLOG_STEP_BYTES: usize = 64 << 10;
/// How many of a room's large frames are remembered, in case the next is the same.
const REMEMBERED_FRAMES: usize = 4;
/// The most socket writes that a room's task makes itself. They take about 0.3 ms.
const FLUSHES_A_TASK: usize = 32;

/// The connection reads from it, and the room writes through a [`QueueSender`].
#[derive(Default)]
pub struct Queue {
    state: Mutex<State>,
    filled: Notify,
    closed: Notify,
}

#[derive(Default)]
struct State {
    waiting: FrameBatch,
    close: Option<Close>,
    /// How many syncs the room has asked for and not been sent.
    syncs_owed: u8,
    /// The connection's socket, while its writer has nothing to do.
    lent: Option<Arc<dyn DirectWriter>>,
    /// Whether the writer has to finish what was begun on the lent socket.
    is_jammed: bool,
}

/// A socket that the room's task writes to directly. Waking a writer task would cost as much again.
pub trait DirectWriter: Send + Sync {
    /// Takes a few small frames. It gives `false` if it had to keep any part for its writer.
    fn offer(&self, frames: &[Bytes]) -> bool;
}

/// Frames to write, with what they hold of the budget.
#[derive(Default)]
pub struct FrameBatch {
    pub frames: Vec<Bytes>,
    cost: usize,
    /// The bytes of small frames. A large frame holds its own part of the budget.
    backlog_bytes: usize,
    backlog: Vec<Reservation>,
}

impl Queue {
    /// Writes the queued frames if that would not block, and otherwise wakes the writer task.
    fn flush(&self) {
        let state = &mut *self.state.lock();
        if state.waiting.frames.is_empty() {
            return;
        }
        if let Some(wire) = state
            .lent
            .as_ref()
            .filter(|_| state.waiting.cost <= SMALL_BYTES)
        {
            let is_written = wire.offer(&state.waiting.frames);
            state.waiting.frames.clear();
            (state.waiting.cost, state.waiting.backlog_bytes) = (0, 0);
            if is_written {
                return;
            }
            (state.lent, state.is_jammed) = (None, true);
        }
        self.filled.notify_one();
    }

    /// Has [`Self::take`] end with this, after the frames that are queued. The first reason is kept.
    pub fn close(&self, close: Close) {
        self.state.lock().close.get_or_insert(close);
        self.filled.notify_one();
        self.closed.notify_one();
    }
}

/// The room's end. Dropping it ends the connection.
pub struct QueueSender {
    pub(super) queue: Arc<Queue>,
    pub(super) budget: Arc<Budget>,
    pub network: IpAddr,
}

/// The queues of a room's peers. What is sent to them goes out at the next [`Self::flush`], so
/// that several frames for a peer take one write.
#[derive(Default)]
pub struct SendQueues {
    by_peer: FxHashMap<PeerId, QueueSender>,
    large_frames: LargeFrames,
    unflushed: Vec<Arc<Queue>>,
}

impl SendQueues {
    pub fn insert(&mut self, peer: PeerId, sender: QueueSender) {
        self.by_peer.insert(peer, sender);
    }

    pub fn remove(&mut self, peer: PeerId) {
        self.by_peer.remove(&peer);
    }

    pub fn close(&mut self, peer: PeerId, close: Close) {
        if let Some(sender) = self.by_peer.remove(&peer) {
            sender.queue.close(close);
        }
    }

    pub fn send(&mut self, peer: PeerId, frame: Bytes) {
        if let Some(sender) = self.by_peer.get(&peer)
            && sender.push(frame, &mut self.large_frames)
        {
            self.unflushed.push(sender.queue.clone());
        }
    }

    /// Many sockets are written by their own tasks, so that the room's editors do not wait.
    pub fn flush(&mut self) {
        while self.unflushed.len() > FLUSHES_A_TASK {
            let queues = self
                .unflushed
                .split_off(self.unflushed.len() - FLUSHES_A_TASK);
            tokio::spawn(async move { queues.iter().for_each(|queue| queue.flush()) });
        }
        self.unflushed.drain(..).for_each(|queue| queue.flush());
    }
}

/// A room's latest large frames. Peers who are sent the same bytes, as a crowd that joins is, share
/// one copy and one draw.
#[derive(Default)]
struct LargeFrames(Vec<Weak<(Bytes, Reservation)>>);

impl LargeFrames {
    fn share(&mut self, frame: Bytes, to: &QueueSender) -> Result<Bytes, Exhausted> {
        let is_same = |other: &Bytes| std::ptr::eq(&**other, &*frame) || *other == frame;
        let mut in_use = self.0.iter().filter_map(Weak::upgrade);
        let shared = match in_use.find(|shared| is_same(&shared.0)) {
            Some(shared) => shared,
            None => {
                let draw = to.budget.reserve_now(to.network, frame.len())?;
                let shared = Arc::new((frame, draw));
                self.0.retain(|earlier| earlier.strong_count() > 0);
                self.0.truncate(REMEMBERED_FRAMES - 1);
                self.0.insert(0, Arc::downgrade(&shared));
                shared
            }
        };
        Ok(backed_by(shared.0.clone(), shared))
    }
}

impl QueueSender {
    /// Gives whether it is the first frame to wait, and so needs a flush.
    fn push(&self, frame: Bytes, large: &mut LargeFrames) -> bool {
        let mut state = self.queue.state.lock();
        if state.close.is_some() {
            return false;
        }
        if Message::is_sync_request(&frame) {
            state.syncs_owed = state.syncs_owed.saturating_add(1);
        }
        if let Err(close) = self.add(&mut state.waiting, frame, large) {
            state.waiting = FrameBatch::default();
            drop(state);
            self.queue.close(close);
            return false;
        }
        state.waiting.frames.len() == 1
    }

    fn add(&self, to: &mut FrameBatch, frame: Bytes, large: &mut LargeFrames) -> Result<(), Close> {
        to.cost += frame.len().min(MAX_FRAME_COST) + FRAME_OVERHEAD_BYTES;
        if to.cost > QUEUED_BYTES {
            count_refusal("backlog");
            return Err(Close::try_again(format!(
                "This connection fell behind, past the limit of {}.",
                size(QUEUED_BYTES)
            )));
        }
        to.backlog_bytes += FRAME_OVERHEAD_BYTES;
        if frame.len() > SMALL_BYTES {
            to.frames.push(large.share(frame, self)?);
        } else {
            to.backlog_bytes += frame.len();
            to.frames.push(frame);
        }
        if to.backlog_bytes / BACKLOG_STEP_BYTES > to.backlog.len() {
            let step = self.budget.reserve_now(self.network, BACKLOG_STEP_BYTES)?;
            to.backlog.push(step);
        }
        Ok(())
    }
}

impl Drop for QueueSender {
    fn drop(&mut self) {
        self.queue.close(Close::restarting());
    }
}

/// The connection's side.
impl Queue {
    /// Waits until there is a frame or a close, or a direct write to the socket was left
    /// unfinished.
    pub(super) async fn answered(&self) {
        let is_quiet = |state: &State| {
            state.waiting.frames.is_empty() && state.close.is_none() && !state.is_jammed
        };
        while is_quiet(&self.state.lock()) {
            self.filled.notified().await;
        }
    }

    /// Waits for frames from the room, and takes all that there are. After the last comes the close.
    pub async fn take(&self) -> Result<FrameBatch, Close> {
        self.answered().await;
        let mut state = self.state.lock();
        (state.lent, state.is_jammed) = (None, false);
        match &state.close {
            Some(close) if state.waiting.frames.is_empty() => Err(close.clone()),
            _ => Ok(mem::take(&mut state.waiting)),
        }
    }

    /// Lets the room write to the socket itself, until [`Self::take`] or [`Self::take_back`].
    pub fn lend(&self, wire: Arc<dyn DirectWriter>) {
        self.state.lock().lent = Some(wire);
    }

    pub fn take_back(&self) {
        self.state.lock().lent = None;
    }

    /// Waits until the connection is to end, though there may be frames yet to take.
    pub async fn closed(&self) -> Close {
        loop {
            if let Some(close) = &self.state.lock().close {
                return close.clone();
            }
            self.closed.notified().await;
        }
    }

    pub(super) fn owes_sync(&self) -> bool {
        self.state.lock().syncs_owed > 0
    }

    pub(super) fn note_sync_reply(&self) {
        let mut state = self.state.lock();
        state.syncs_owed = state.syncs_owed.saturating_sub(1);
    }
}
