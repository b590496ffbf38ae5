//! `tilejam solve`: searches for a solution to each level of a file.

use std::num::{NonZeroU8, NonZeroUsize};
use std::process::ExitCode;
use std::sync::{Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Context;
use serde::Serialize;
use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Level, Verdict};

use super::input::Input;
use super::output::{Finding, Output};
use crate::cli::arguments::seconds;

const MEGABYTE: usize = 1_000_000;

/// Search for a solution to each level of a file
#[derive(Debug, clap::Args)]
pub struct Solve {
    #[command(flatten)]
    input: Input,

    /// Who searches: keke, bfs, dfs, greedy, random, mcts or rhea
    #[arg(long, value_name = "NAME", default_value_t)]
    agent: Agent,

    /// How many separate trees mcts grows
    #[arg(long, value_name = "N", default_value = "1")]
    beginnings: NonZeroU8,

    /// Give up on a level after this long [default: 10, or none with --max-iterations]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,

    /// Give up on a level after expanding this many positions, or trying this many plays
    #[arg(long, value_name = "N")]
    max_iterations: Option<u64>,

    /// Give up on a level before its search holds more memory than this
    #[arg(long, value_name = "MEGABYTES", default_value_t = Search::default().memory_budget / MEGABYTE)]
    memory_budget: usize,

    /// Go on from the first solution to one that is proved shortest
    #[arg(long)]
    shortest: bool,

    /// How many levels to search at once, each with its own limits
    #[arg(long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,

    /// How many threads search each level, in different ways. They share its memory budget
    #[arg(long, value_name = "N", default_value = "1")]
    threads: NonZeroU8,

    /// Decides between equally promising moves
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,

    #[command(flatten)]
    output: Output,
}

impl Solve {
    /// Fails if a level cannot be read, but not if it is not solved.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let levels = self.input.read()?;
        let search = self.search();
        // A channel for each level keeps the output in file order, whichever search ends first.
        let (work, answers): (Vec<_>, Vec<_>) = (levels.iter().flatten())
            .map(|record| {
                let (answer, answered) = mpsc::sync_channel(1);
                ((&record.level, answer), answered)
            })
            .unzip();
        let jobs = self.jobs.get().min(work.len());
        let work = Mutex::new(work.into_iter());
        let worker = || {
            let next = || work.lock().ok()?.next();
            while let Some((level, answer)) = next()
                && answer.send(Solved::new(level, &search)).is_ok()
            {}
        };
        thread::scope(|scope| {
            let started = (0..jobs)
                .try_for_each(|_| thread::Builder::new().spawn_scoped(scope, worker).map(drop))
                .context("cannot start that many jobs");
            let mut answers = answers.into_iter().flatten();
            let next_answer = |_: &_| answers.next().expect("every search answers");
            let status = started.and_then(|()| self.output.print(&levels, next_answer));
            // Searches are still running if the output was closed early.
            search.cancel.cancel();
            status
        })
    }

    fn search(&self) -> Search {
        let mut search = self
            .max_iterations
            .map_or_else(Search::default, Search::counted);
        search.agent = self.agent;
        search.beginnings = self.beginnings;
        search.time_limit = self.time_limit.or(search.time_limit);
        search.memory_budget = self.memory_budget.saturating_mul(MEGABYTE);
        search.shortest = self.shortest;
        search.seed = self.seed;
        search.threads = self.threads.into();
        search
    }
}

#[derive(Serialize)]
struct Solved {
    status: &'static str,
    solution: Option<String>,
    shortest: bool,
    /// Why it is unsolvable.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    caveats: Vec<String>,
    iterations: u64,
    seconds: f64,
}

impl Solved {
    fn new(level: &Level, search: &Search) -> Self {
        let began = Instant::now();
        let report = solve(level, search);
        let seconds = began.elapsed().as_micros() as f64 / 1e6;
        let found = match &report.verdict {
            Verdict::Solved { solution, .. } => Some(&solution[..]),
            _ => None,
        };
        let caveats = level.game().caveats(level, found);
        let (status, solution, shortest, reason) = match report.verdict {
            Verdict::Solved { solution, shortest } => (
                "solved",
                Some(level.game().write_moves(level, &solution)),
                shortest,
                None,
            ),
            Verdict::Unsolvable { reason } => ("unsolvable", None, false, Some(reason)),
            Verdict::GaveUp => ("gave_up", None, false, None),
        };
        Self {
            status,
            solution,
            shortest,
            reason,
            caveats,
            iterations: report.iterations,
            seconds,
        }
    }
}

impl Finding for Solved {
    const SUCCESS: &str = "solved";

    fn headings() -> String {
        "STATUS      ITERATIONS  SECONDS  MOVES  SOLUTION".to_owned()
    }

    fn columns(&self) -> String {
        let outcome = match &self.solution {
            Some(moves) if self.shortest => format!("{:5}  {moves} (shortest)", moves.len()),
            Some(moves) => format!("{:5}  {moves}", moves.len()),
            None => format!("{:5}  {}", "", self.reason.as_deref().unwrap_or_default()),
        };
        let status = self.status.replace('_', " ");
        let (iterations, seconds) = (self.iterations, self.seconds);
        format!("{status:10}  {iterations:10}  {seconds:7.3}  {outcome}")
    }

    fn caveats(&self) -> &[String] {
        &self.caveats
    }

    fn is_success(&self) -> bool {
        self.solution.is_some()
    }
}
