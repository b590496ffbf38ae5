//! Which job runs next, and the threads that run them.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::{fmt, io, thread};

use thread_priority::{ThreadPriority, set_current_thread_priority};
use tilejam_core::solve::Cancel;

/// Must not panic.
type Work = Box<dyn FnOnce(&Cancel) + Send>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    Now,
    /// Waits for every urgent job, and is cancelled for one that finds no thread.
    WhenFree,
}

/// Orders the waiting jobs. The smallest runs first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SortKey {
    priority: Priority,
    /// The round of round-robin. A share has one job a round, so a newcomer skips others' backlogs.
    turn: u64,
    serial: u64,
}

#[derive(Default)]
struct State {
    waiting: BTreeMap<SortKey, Work>,
    running: BTreeMap<SortKey, Cancel>,
    /// The latest turn of which a job has begun.
    turn: u64,
    last_serial: u64,
    threads: usize,
    closed: bool,
}

pub struct Queue {
    max_threads: usize,
    state: Mutex<State>,
    changed: Condvar,
}

/// Cancels its job when dropped.
pub struct Ticket<'a> {
    queue: &'a Queue,
    key: SortKey,
}

impl Queue {
    pub fn new(max_threads: usize) -> Self {
        Self {
            max_threads,
            state: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    /// Lines up a job for the share whose latest turn is `last_turn`.
    pub fn push(
        self: &Arc<Self>,
        priority: Priority,
        last_turn: &AtomicU64,
        work: Work,
    ) -> io::Result<Ticket<'_>> {
        let mut state = self.lock();
        let all_taken = state.running.len() + state.waiting.len() >= state.threads;
        if all_taken && state.threads < self.max_threads {
            let queue = Arc::clone(self);
            let thread = thread::Builder::new().name("thinker".into());
            match thread.spawn(move || queue.work()) {
                Ok(_) => state.threads += 1,
                Err(error) if state.threads == 0 => return Err(error),
                Err(error) => tracing::warn!(%error, "cannot start another thread for bots"),
            }
        }
        // Cancelled jobs use up turns too, but never push a share past the end of the queue.
        let latest = state.waiting.keys().map(|key| key.turn).max();
        let own = last_turn.load(Ordering::Relaxed).min(latest.unwrap_or(0));
        let turn = own.max(state.turn) + 1;
        last_turn.store(turn, Ordering::Relaxed);
        state.last_serial += 1;
        let key = SortKey {
            priority,
            turn,
            serial: state.last_serial,
        };
        state.waiting.insert(key, work);
        state.preempt();
        self.changed.notify_one();
        Ok(Ticket { queue: self, key })
    }

    pub fn has_waiting(&self) -> bool {
        !self.lock().waiting.is_empty()
    }

    pub fn close(&self) {
        self.lock().closed = true;
        self.changed.notify_all();
    }

    fn work(&self) {
        if let Err(error) = set_current_thread_priority(ThreadPriority::Min) {
            tracing::warn!(%error, "bots think at normal priority");
        }
        let mut state = self.lock();
        while !state.closed {
            let Some((key, work)) = state.waiting.pop_first() else {
                state = (self.changed.wait(state)).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            let cancel = Cancel::default();
            state.turn = state.turn.max(key.turn);
            state.running.insert(key, cancel.clone());
            drop(state);
            work(&cancel);
            state = self.lock();
            state.running.remove(&key);
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// Cancels the youngest long job if an urgent one would otherwise wait.
    fn preempt(&self) {
        let urgent = |key: &&SortKey| key.priority == Priority::Now;
        let staying = || (self.running.iter()).filter(|(_, cancel)| !cancel.is_cancelled());
        if self.waiting.keys().take_while(urgent).count() + staying().count() > self.threads
            && let Some((key, cancel)) = staying().next_back()
            && !urgent(&key)
        {
            cancel.cancel();
        }
    }
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        let mut state = self.queue.lock();
        let unstarted = state.waiting.remove(&self.key);
        if let Some(cancel) = state.running.get(&self.key) {
            cancel.cancel();
        }
        // What the job owns may use the queue as it is dropped.
        drop(state);
        drop(unstarted);
    }
}

impl fmt::Debug for Queue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Queue")
            .field("max_threads", &self.max_threads)
            .finish_non_exhaustive()
    }
}
