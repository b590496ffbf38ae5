//! `tilejam evolve`: evolves each level of a file.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::Serialize;
use tilejam_core::archive::Objectives;
use tilejam_core::evolve::{Brief, Evolver, References, Request};
use tilejam_core::{ArchiveCell, Level, Moves, Record};

use super::input::{Input, read_file};
use super::output::{Finding, Output};
use crate::cli::arguments::{seconds, write_out};

#[derive(clap::Args)]
pub struct Evolve {
    #[command(flatten)]
    input: Input,
    /// What to do: surprise, solvable, harder, objectives, imitate, random_mutation or pattern_mutation
    #[arg(long, value_name = "NAME", default_value_t)]
    request: Request,
    /// Such as 2:23,6:1: the number of an axis of the archive's map, and the values that will do
    #[arg(
        long,
        value_name = "LIST",
        default_value = "",
        hide_default_value = true
    )]
    objectives: Objectives,
    /// Change at most this many cells
    #[arg(long, value_name = "N")]
    most: Option<usize>,
    /// A file of levels to learn from [default: the starter levels]
    #[arg(long, value_name = "FILE")]
    references: Option<PathBuf>,
    /// Stop after this many generations, if the request is not met sooner
    #[arg(long, value_name = "N", default_value_t = 3000)]
    generations: usize,
    /// Also stop after this long, which makes the result depend on the machine
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The same seed gives the same levels
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// Also write the evolved levels to this file
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

#[derive(Serialize)]
struct Evolved {
    /// Whether it is what was asked for.
    met: bool,
    /// How many cells differ.
    changes: usize,
    fitness: f64,
    solution: Option<Moves>,
    cell: Option<ArchiveCell>,
    /// What was changed and what follows from it, or why nothing was.
    reason: String,
    level: String,
}

impl Evolve {
    /// Fails if a level cannot be read, but not if a request is not met.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let levels = self.input.read()?;
        let mut models = Vec::new();
        if let Some(file) = &self.references {
            for record in read_file(file, None)?.levels {
                models.push(
                    record
                        .map_err(|error| {
                            anyhow::anyhow!("cannot read {}: {error}", file.display())
                        })?
                        .level,
                );
            }
        }
        let mut records = Vec::new();
        let status = self.output.print(&levels, |record| {
            let (level, evolved) = self.evolve(record, &models);
            let still_good = record.solution.clone().filter(|_| level == record.level);
            records.push(Record {
                level,
                solution: evolved.solution.clone().or(still_good),
                ..record.clone()
            });
            evolved
        })?;
        if let (Some(file), Some(first)) = (&self.out, records.first()) {
            write_out(Some(file), first.level.game().write_records(&records))?;
        }
        Ok(status)
    }

    fn evolve(&self, record: &Record, models: &[Level]) -> (Level, Evolved) {
        let (start, game) = (&record.level, record.level.game());
        let references = References::new(models.iter().filter(|model| model.game() == game));
        let references = Arc::new(references.unwrap_or_else(|| References::starters(game)));
        let mut brief = Brief::new(self.request);
        (brief.objectives, brief.most) = (self.objectives, self.most);
        brief.solutions.extend(record.solution.clone());
        let began = Instant::now();
        let mut evolver = Evolver::new(start, references, brief, self.seed);
        let first_fitness = evolver.fitness();
        for _ in 0..self.generations {
            if evolver.is_content()
                || self
                    .time_limit
                    .is_some_and(|limit| began.elapsed() >= limit)
            {
                break;
            }
            evolver.run(1);
        }
        let offer = evolver.idea();
        let level = offer.as_ref().map_or(start, |it| &it.level).clone();
        let evolved = Evolved {
            met: evolver.is_content() || (self.request == Request::Imitate && evolver.has_gained()),
            changes: start.diff(&level).len(),
            fitness: offer.as_ref().map_or(first_fitness, |_| evolver.fitness()),
            cell: offer.as_ref().and_then(|it| Some(it.place?.cell(game))),
            solution: offer.as_ref().and_then(|it| it.verdict.solution().cloned()),
            reason: match offer {
                Some(offer) => offer.reason,
                None if evolver.lacks_solution() => {
                    "Keke found no solution to start from. Give one in the file.".to_owned()
                }
                None => "It found nothing better. Try a larger grid, --most or --generations."
                    .to_owned(),
            },
            level: game.write(&level),
        };
        (level, evolved)
    }
}

impl Finding for Evolved {
    const SUCCESS: &str = "as asked";

    fn headings() -> String {
        "AS ASKED  CHANGES  FITNESS  SOLUTION".to_owned()
    }

    fn columns(&self) -> String {
        let Self {
            changes,
            fitness,
            reason,
            level,
            ..
        } = self;
        let (met, solution) = (
            if self.met { "yes" } else { "no" },
            self.solution.clone().unwrap_or_default(),
        );
        format!("{met:8}  {changes:7}  {fitness:7.3}  {solution}\n{reason}\n{level}")
    }

    fn is_success(&self) -> bool {
        self.met
    }
}
