//! Keeping a search within its limits.

use std::time::Instant;

use super::Search;

/// Reading the clock costs as much as a turn, so [`Budget::check`] does it only this often.
const TURNS_PER_CHECK: u32 = 16;

/// The limit that stopped a search before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutOf {
    /// The memory budget. The search can continue after a restart.
    Memory,
    /// The time or the iterations, or it was cancelled.
    Effort,
}

pub(crate) struct Budget<'a> {
    search: &'a Search,
    deadline: Option<Instant>,
    iterations: u64,
    max_iterations: u64,
    turns: u32,
}

impl<'a> Budget<'a> {
    pub fn new(search: &'a Search) -> Self {
        let from_now = |limit| Instant::now().checked_add(limit);
        Self {
            search,
            deadline: search.time_limit.and_then(from_now),
            iterations: 0,
            max_iterations: search.max_iterations.unwrap_or(u64::MAX),
            turns: 0,
        }
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// The iterations that may still be spent.
    pub fn left(&self) -> u64 {
        self.max_iterations - self.iterations
    }

    pub fn memory(&self) -> usize {
        self.search.memory_budget
    }

    /// Whether a search that keeps restarting is sure to end.
    pub fn is_bounded(&self) -> bool {
        self.deadline.is_some() || self.max_iterations < u64::MAX
    }

    /// Counts an iteration, unless a limit is reached. `bytes` is the memory that the search uses.
    pub fn spend(&mut self, bytes: usize) -> Result<(), OutOf> {
        if self.iterations >= self.max_iterations {
            return Err(OutOf::Effort);
        }
        self.check_now(bytes)?;
        self.iterations += 1;
        self.search.progress.advance(1, self.iterations);
        Ok(())
    }

    /// Checks the limits. Call it on every turn, as one iteration on a crowded level can be long.
    pub fn check(&mut self, bytes: impl FnOnce() -> usize) -> Result<(), OutOf> {
        self.turns = self.turns.wrapping_add(1);
        if self.turns.is_multiple_of(TURNS_PER_CHECK) {
            self.check_now(bytes())?;
        }
        Ok(())
    }

    /// Runs a pass that may take at most so many of the iterations that are left.
    pub fn capped<T>(&mut self, iterations: u64, pass: impl FnOnce(&mut Self) -> T) -> T {
        let all = self.max_iterations;
        self.max_iterations = all.min(self.iterations.saturating_add(iterations));
        let result = pass(self);
        self.max_iterations = all;
        result
    }

    fn check_now(&self, bytes: usize) -> Result<(), OutOf> {
        if self.search.cancel.is_cancelled()
            || self.deadline.is_some_and(|end| Instant::now() >= end)
        {
            Err(OutOf::Effort)
        } else if bytes > self.search.memory_budget {
            Err(OutOf::Memory)
        } else {
            Ok(())
        }
    }
}

/// The memory to count for a growing buffer. A nearly full one counts three times, since it will
/// hold both its old allocation and one of twice the size while it grows.
pub(crate) fn buffer_bytes<T>(len: usize, capacity: usize) -> usize {
    let nearly_full = len >= capacity - capacity / 16;
    capacity * size_of::<T>() * if nearly_full { 3 } else { 1 }
}

pub(crate) fn vec_bytes<T>(items: &Vec<T>) -> usize {
    buffer_bytes::<T>(items.len(), items.capacity())
}

/// A hash table has a control byte for each slot, and leaves an eighth of its slots free.
pub(crate) fn table_bytes<T>(len: usize, capacity: usize) -> usize {
    (buffer_bytes::<T>(len, capacity) + buffer_bytes::<u8>(len, capacity)) / 7 * 8
}
