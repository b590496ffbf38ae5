//! Keeping a search within its limits.

use std::time::Instant;

use super::Search;

pub(super) struct Budget<'a> {
    search: &'a Search,
    deadline: Option<Instant>,
    iterations: u64,
}

impl<'a> Budget<'a> {
    pub fn new(search: &'a Search) -> Self {
        let from_now = |limit| Instant::now().checked_add(limit);
        Self {
            search,
            deadline: search.time_limit.and_then(from_now),
            iterations: 0,
        }
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// Counts one more iteration, if every limit allows it to a search that claims so many bytes.
    pub fn spend(&mut self, bytes: usize) -> bool {
        let search = self.search;
        let allowed = bytes <= search.memory_budget
            && search.max_iterations != Some(self.iterations)
            && !search.cancel.is_cancelled()
            && self.deadline.is_none_or(|end| Instant::now() < end);
        self.iterations += u64::from(allowed);
        allowed
    }
}

/// The bytes to set aside for a growing collection. One that is nearly full is about to hold its
/// old buffer and one of twice the size at once.
pub(super) fn claim(len: usize, capacity: usize, item_bytes: usize) -> usize {
    let nearly_full = len >= capacity - capacity / 16;
    capacity * item_bytes * if nearly_full { 3 } else { 1 }
}
