//! The limits of a search that a built-in bot runs.

use std::time::Duration;

use tilejam_core::solve::{Cancel, Search};

/// Many rooms search at once, so each gets much less than the default.
pub const MEMORY_BYTES: usize = 64_000_000;

/// A search within one room's share of memory.
pub fn search(time_limit: Duration, cancel: &Cancel) -> Search {
    let mut search = Search::default();
    search.time_limit = Some(time_limit);
    search.memory_budget = MEMORY_BYTES;
    search.cancel = cancel.clone();
    search
}
