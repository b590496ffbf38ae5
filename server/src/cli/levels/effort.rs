//! The limits of each level's search, and searching several levels at once.

use std::num::{NonZeroU8, NonZeroUsize};
use std::process::ExitCode;
use std::sync::{Mutex, mpsc};
use std::thread;
use std::time::Duration;

use anyhow::Context;
use tilejam_core::solve::{Cancel, Search};
use tilejam_core::{Record, Unreadable};

use super::output::{Finding, Output};
use crate::cli::arguments::seconds;

const MEGABYTE: usize = 1_000_000;

#[derive(Debug, clap::Args)]
pub struct Effort {
    /// Give up on a level after this long [default: 10, or none with --max-iterations]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,

    /// Give up on a level after expanding this many positions, or trying this many plays
    #[arg(long, value_name = "N")]
    max_iterations: Option<u64>,

    /// Give up on a level before its search holds more memory than this
    #[arg(long, value_name = "MEGABYTES", default_value_t = Search::default().memory_budget / MEGABYTE)]
    memory_budget: usize,

    /// How many levels to search at once, each with its own limits
    #[arg(long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,

    /// How many threads search each level, in different ways. They share its memory budget
    #[arg(long, value_name = "N", default_value = "1")]
    threads: NonZeroU8,

    /// Decides between equally promising moves
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
}

impl Effort {
    pub fn search(&self) -> Search {
        let mut search = self
            .max_iterations
            .map_or_else(Search::default, Search::counted);
        search.time_limit = self.time_limit.or(search.time_limit);
        search.memory_budget = self.memory_budget.saturating_mul(MEGABYTE);
        search.seed = self.seed;
        search.threads = self.threads.into();
        search
    }

    /// Prints what `find` says of each level, in the file's order. `cancel` must stop `find`.
    pub fn print<F: Finding + Send>(
        &self,
        output: &Output,
        levels: &[Result<Record, Unreadable>],
        cancel: &Cancel,
        find: impl Fn(&Record) -> F + Sync,
    ) -> anyhow::Result<ExitCode> {
        // A channel for each level keeps the output in file order, whichever search ends first.
        let (work, answers): (Vec<_>, Vec<_>) = (levels.iter().flatten())
            .map(|record| {
                let (answer, answered) = mpsc::sync_channel(1);
                ((record, answer), answered)
            })
            .unzip();
        let jobs = self.jobs.get().min(work.len());
        let work = Mutex::new(work.into_iter());
        let worker = || {
            let next = || work.lock().ok()?.next();
            while let Some((record, answer)) = next()
                && answer.send(find(record)).is_ok()
            {}
        };
        thread::scope(|scope| {
            let started = (0..jobs)
                .try_for_each(|_| thread::Builder::new().spawn_scoped(scope, worker).map(drop))
                .context("cannot start that many jobs");
            let mut answers = answers.into_iter().flatten();
            let next_answer = |_: &_| answers.next().expect("every search answers");
            let status = started.and_then(|()| output.print(levels, next_answer));
            // Searches are still running if the output was closed early.
            cancel.cancel();
            status
        })
    }
}
