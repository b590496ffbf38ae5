//! Cuts one search's limits into slices for many shorter ones.

use std::time::{Duration, Instant};

use crate::solve::{Progress, Search};

pub struct Slices<'a> {
    whole: &'a Search,
    began: Instant,
    /// The iterations of all the slices. They count in the whole search's progress too.
    spent: Progress,
}

impl<'a> Slices<'a> {
    pub fn new(whole: &'a Search) -> Self {
        Self {
            whole,
            began: Instant::now(),
            spent: whole.progress.part(),
        }
    }

    /// A search with all that is left, whose limits the caller may lower. `None` if nothing is left.
    pub fn rest(&self) -> Option<Search> {
        let Search {
            time_limit,
            max_iterations,
            cancel,
            ..
        } = self.whole;
        let time_limit = time_limit.map(|all| all.saturating_sub(self.began.elapsed()));
        let max_iterations = max_iterations.map(|all| all.saturating_sub(self.spent.iterations()));
        let is_over = cancel.is_cancelled()
            || time_limit == Some(Duration::ZERO)
            || max_iterations == Some(0);
        (!is_over).then(|| Search {
            time_limit,
            max_iterations,
            progress: self.spent.part(),
            ..self.whole.clone()
        })
    }
}
