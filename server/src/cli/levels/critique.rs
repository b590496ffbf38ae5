//! `tilejam critique`: looks for shortcuts past each level's stored solution.

use std::process::ExitCode;

use serde::Serialize;
use tilejam_core::critic::{self, Closing, Standing, place};
use tilejam_core::solve::Search;
use tilejam_core::{Change, Level, Moves, Pos, Record};

use super::effort::Effort;
use super::input::Input;
use super::output::{Finding, Output};

const HOW_TO_STORE: &str = "Levels with no solution were not checked. A pack that Tilejam exports \
    has its solutions. By hand, end a .ld file with the lines \"[tilejam]\" and \"solution=rrdl\"; put \
    \"Solution: rrdl\" under a Sokoban board; or give a JSON level \"solution\": \"rrdl\".";

/// Look for wins that skip an idea of each level's stored solution
#[derive(Debug, clap::Args)]
pub struct Critique {
    #[command(flatten)]
    input: Input,

    /// Also propose changes that close each shortcut. The limits apply to each shortcut anew
    #[arg(long)]
    close: bool,

    #[command(flatten)]
    effort: Effort,

    #[command(flatten)]
    output: Output,
}

impl Critique {
    /// Fails if a level cannot be read, has a shortcut, or has a solution that does not win. So that
    /// CI never passes on nothing, it also fails if no level has a solution.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let levels = self.input.read()?;
        let search = self.effort.search();
        let find = |record: &Record| Critiqued {
            status: Status::new(record, &search, self.close),
            caveats: (record.level.game()).caveats(&record.level, record.solution.as_deref()),
        };
        let status = (self.effort).print(&self.output, &levels, &search.cancel, find)?;
        let is_unchecked = |record: &Record| intended(record).is_none();
        if levels.iter().flatten().any(is_unchecked) {
            eprintln!("{HOW_TO_STORE}");
        }
        Ok(match levels.iter().flatten().all(is_unchecked) {
            true => ExitCode::FAILURE,
            false => status,
        })
    }
}

fn intended(record: &Record) -> Option<&Moves> {
    record.solution.as_ref().filter(|moves| !moves.is_empty())
}

#[derive(Serialize)]
struct Critiqued {
    #[serde(flatten)]
    status: Status,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    caveats: Vec<String>,
}

#[derive(Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
enum Status {
    NoSolution,
    UnreadableSolution,
    GoesWrong {
        at: usize,
        text: String,
        cell: Option<Pos>,
    },
    NoneFound(Searched),
    Shortcut(Searched),
}

#[derive(Serialize)]
struct Searched {
    /// Of the intended solution.
    moves: usize,
    /// The shortest win that was found.
    shortest: String,
    shortcuts: Vec<Shortcut>,
}

#[derive(Serialize)]
struct Shortcut {
    key: String,
    text: String,
    cells: Vec<Pos>,
    solution: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    closings: Option<Vec<Closing>>,
}

impl Status {
    fn new(record: &Record, search: &Search, close: bool) -> Self {
        let Some(intended) = intended(record) else {
            // A typo must not turn a level's check off unnoticed.
            return match record.remarks.iter().any(|it| it.contains("solution")) {
                true => Self::UnreadableSolution,
                false => Self::NoSolution,
            };
        };
        match critic::standing(&record.level, intended, None) {
            Standing::GoesWrong { at, text, cell } => Self::GoesWrong { at, text, cell },
            Standing::Wins { moves } => {
                let searched = Searched::new(&record.level, intended, moves, search, close);
                match searched.shortcuts[..] {
                    [] => Self::NoneFound(searched),
                    _ => Self::Shortcut(searched),
                }
            }
        }
    }
}

impl Searched {
    fn new(level: &Level, intended: &Moves, moves: usize, search: &Search, close: bool) -> Self {
        let found = critic::critique(level, intended, search, |_| {}).expect("the solution wins");
        let shortcut = |it: critic::Shortcut| Shortcut {
            closings: close.then(|| critic::close(level, intended, &it, search, |_| true)),
            solution: level.game().write_moves(level, &it.solution),
            key: it.key,
            text: it.text,
            cells: it.cells,
        };
        Self {
            moves,
            shortest: level.game().write_moves(level, &found.shortest),
            shortcuts: found.shortcuts.into_iter().map(shortcut).collect(),
        }
    }
}

impl Shortcut {
    fn lines(&self) -> Vec<String> {
        let mut lines = vec![format!("{}: {}", self.text, self.solution)];
        if self.closings.as_ref().is_some_and(Vec::is_empty) {
            lines.push("  I found no small change that closes it.".to_owned());
        }
        for closing in self.closings.iter().flatten() {
            let change =
                |it: &Change| format!("    {}: {} becomes {}", place(it.at), it.before, it.after);
            lines.push(format!("  {}", closing.text));
            lines.extend(closing.changes.iter().map(change));
        }
        lines
    }
}

impl Finding for Critiqued {
    const SUCCESS: &str = "checked with no shortcut found";

    fn headings() -> String {
        "STATUS       MOVES  SHORTEST FOUND".to_owned()
    }

    fn columns(&self) -> String {
        let searched = |status: &str, it: &Searched| {
            format!("{status:11}  {:5}  {:14}", it.moves, it.shortest.len())
        };
        match &self.status {
            Status::NoSolution => "no solution".to_owned(),
            Status::UnreadableSolution => "unreadable".to_owned(),
            Status::GoesWrong { .. } => "goes wrong".to_owned(),
            Status::NoneFound(it) => searched("none found", it),
            Status::Shortcut(it) => searched("shortcut", it),
        }
    }

    fn details(&self) -> Vec<String> {
        match &self.status {
            Status::GoesWrong { at, text, cell } => {
                let cell = cell.map(|cell| format!(" ({})", place(cell)));
                vec![format!("Move {at}: {text}{}", cell.unwrap_or_default())]
            }
            Status::NoneFound(it) if it.shortest.len() < it.moves => {
                vec![format!("Shorter, but no shortcut: {}", it.shortest)]
            }
            Status::Shortcut(it) => it.shortcuts.iter().flat_map(Shortcut::lines).collect(),
            _ => Vec::new(),
        }
    }

    fn caveats(&self) -> &[String] {
        &self.caveats
    }

    fn is_success(&self) -> bool {
        matches!(self.status, Status::NoneFound(_))
    }

    fn is_fault(&self) -> bool {
        !matches!(self.status, Status::NoneFound(_) | Status::NoSolution)
    }
}
