//! `tilejam solve`: searches for a solution to each level of a file.

use std::num::NonZeroU8;
use std::process::ExitCode;
use std::time::Instant;

use serde::Serialize;
use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Level, Record, Verdict};

use super::effort::Effort;
use super::input::Input;
use super::output::{Finding, Output};
use super::quality::{Appraisal, Appraise};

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

    /// Go on from the first solution to one that is proved shortest
    #[arg(long)]
    shortest: bool,

    #[command(flatten)]
    effort: Effort,

    #[command(flatten)]
    appraise: Appraise,

    #[command(flatten)]
    output: Output,
}

impl Solve {
    /// Fails if a level cannot be read, but not if it is not solved.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let levels = self.input.read()?;
        let mut search = self.effort.search();
        search.agent = self.agent;
        search.beginnings = self.beginnings;
        search.shortest = self.shortest;
        let find = |record: &Record| Solved::new(&record.level, &search, self.appraise);
        (self.effort).print(&self.output, &levels, &search.cancel, find)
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
    #[serde(skip_serializing_if = "Option::is_none")]
    quality: Option<Appraisal>,
    iterations: u64,
    seconds: f64,
}

impl Solved {
    fn new(level: &Level, search: &Search, appraise: Appraise) -> Self {
        let began = Instant::now();
        let report = solve(level, search);
        let seconds = began.elapsed().as_micros() as f64 / 1e6;
        let found = match &report.verdict {
            Verdict::Solved { solution, .. } => Some(&solution[..]),
            _ => None,
        };
        let caveats = level.game().caveats(level, found);
        let quality = appraise.of(level, found);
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
            quality,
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

    fn details(&self) -> Vec<String> {
        self.quality.iter().flat_map(Appraisal::lines).collect()
    }

    fn caveats(&self) -> &[String] {
        &self.caveats
    }

    fn is_success(&self) -> bool {
        self.solution.is_some()
    }
}
