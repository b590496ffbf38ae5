//! `tilejam check`: replays the solutions stored in a file.

use std::process::ExitCode;

use anyhow::{Context, ensure};
use serde::Serialize;
use tilejam_core::{ArchiveCell, Record, replay};

use super::input::Input;
use super::output::{Finding, Output};
use super::quality::{Appraisal, Appraise};

/// Replay the solutions stored in a level file
#[derive(Debug, clap::Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,

    /// Replay these moves in place of the stored ones, for a file of one level
    #[arg(long, value_name = "MOVES")]
    solution: Option<String>,

    #[command(flatten)]
    appraise: Appraise,

    #[command(flatten)]
    output: Output,
}

impl Check {
    /// Fails if a level cannot be read, but not if a solution does not win.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let mut levels = self.input.read()?;
        if let Some(text) = &self.solution {
            let count = levels.len();
            ensure!(
                count == 1,
                "--solution is for a file of one level, and this one has {count}"
            );
            if let Ok(record) = &mut levels[0] {
                let moves = record.level.game().read_moves(text);
                record.solution = Some(moves.context("cannot read --solution")?);
                record.remarks.clear();
            }
        }
        self.output
            .print(&levels, |record| Checked::new(record, self.appraise))
    }
}

#[derive(Serialize)]
struct Checked {
    won: bool,
    cell: Option<ArchiveCell>,
    /// Why it is not won.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    caveats: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    quality: Option<Appraisal>,
    /// The archive cell in plain words.
    #[serde(skip)]
    description: String,
}

impl Checked {
    fn new(record: &Record, appraise: Appraise) -> Self {
        let level = &record.level;
        Self {
            caveats: level.game().caveats(level, record.solution.as_deref()),
            quality: appraise.of(level, record.solution.as_deref()),
            ..Self::replayed(record)
        }
    }

    fn replayed(record: &Record) -> Self {
        let Some(solution) = &record.solution else {
            return Self::not_won("no solution in the letters u, d, l, r and s is stored".into());
        };
        match replay(&record.level, solution) {
            Ok(win) => Self {
                won: true,
                description: win.place.describe(record.level.game()).join(", "),
                cell: Some(win.cell),
                reason: None,
                caveats: Vec::new(),
                quality: None,
            },
            Err(not_won) => Self::not_won(not_won.to_string()),
        }
    }

    fn not_won(reason: String) -> Self {
        Self {
            won: false,
            cell: None,
            reason: Some(reason),
            caveats: Vec::new(),
            quality: None,
            description: String::new(),
        }
    }
}

impl Finding for Checked {
    const SUCCESS: &str = "won";

    fn headings() -> String {
        "WON  ARCHIVE CELL".to_owned()
    }

    fn columns(&self) -> String {
        match &self.cell {
            Some(cell) => format!("yes  {cell}  {}", self.description),
            None => format!("no   {}", self.reason.as_deref().unwrap_or_default()),
        }
    }

    fn details(&self) -> Vec<String> {
        self.quality.iter().flat_map(Appraisal::lines).collect()
    }

    fn caveats(&self) -> &[String] {
        &self.caveats
    }

    fn is_success(&self) -> bool {
        self.won
    }
}
