//! `tilejam import`: adds the levels of a file to the archive.

use std::process::ExitCode;
use std::time::Duration;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tilejam_core::Record;
use tilejam_core::solve::Search;

use super::input::Input;
use super::output::{Finding, Output};
use crate::archive::Archive;
use crate::archive::files::{self, Arrival, Outcome, admit};
use crate::cli::arguments::seconds;
use crate::cli::database::Database;
use crate::entry::{Importer, Position};
use crate::store::StoreError;

#[derive(clap::Args)]
pub struct Import {
    #[command(flatten)]
    input: Input,
    /// How long Keke may take over a level whose solution is missing or wrong
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10")]
    time_limit: Duration,
    /// The name of the pack that the levels become [default: the file's name for its collection]
    #[arg(long, value_name = "NAME")]
    collection: Option<String>,
    #[command(flatten)]
    database: Database,
    #[command(flatten)]
    output: Output,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Imported {
    Met {
        fate: Arrival,
        /// Its id in the archive.
        level: Option<String>,
        /// The id of its collection's pack.
        #[serde(skip_serializing_if = "Option::is_none")]
        pack: Option<String>,
        /// Why it is not in that pack.
        #[serde(skip_serializing_if = "Option::is_none")]
        not_in_pack: Option<String>,
    },
    Failed {
        error: String,
    },
}

impl Import {
    /// Fails if a level cannot be read or stored, but not if one cannot be won.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let mut levels = self.input.read()?;
        for record in levels.iter_mut().flatten() {
            record.collection = self.collection.clone().or(record.collection.take());
        }
        if let Some(file) = self.database.missing_file() {
            eprintln!(
                "Making a new database, {}; --database names another",
                file.display()
            );
        }
        let runtime = tokio::runtime::Runtime::new()?;
        let store = runtime.block_on(self.database.open())?;
        let archive = Archive::new(store.clone());
        let mut search = Search::default();
        search.time_limit = Some(self.time_limit);
        let admitting = async |record| Ok::<_, StoreError>(admit(record, &search));
        let mut all_stored = true;
        let mut positions = FxHashMap::default();
        let status = self.output.print(&levels, |record| {
            let collection = record.collection.clone();
            let position = positions.entry(collection).or_insert(Position::First);
            let importing = files::import(
                &archive,
                record.clone(),
                &Importer::Operator,
                position,
                admitting,
            );
            match runtime.block_on(importing) {
                Ok(Outcome { fate, id, pack }) => {
                    if let Some(id) = &id {
                        *position = Position::After(id.clone());
                    }
                    Imported::Met {
                        fate,
                        level: id.map(|id| id.to_string()),
                        pack: pack.clone().and_then(Result::ok),
                        not_in_pack: pack.and_then(Result::err),
                    }
                }
                Err(error) => {
                    all_stored = false;
                    Imported::Failed {
                        error: format!("cannot store it: {error}"),
                    }
                }
            }
        })?;
        runtime.block_on(store.close());
        Ok(if all_stored {
            status
        } else {
            ExitCode::FAILURE
        })
    }
}

impl Finding for Imported {
    const SUCCESS: &str = "in the archive";

    fn headings() -> String {
        "FATE".to_owned()
    }

    fn columns(&self) -> String {
        let words = match self {
            Self::Met { fate, .. } => match fate {
                Arrival::Added => "added",
                Arrival::Solved => "added, with Keke's solution",
                Arrival::Known => "there already",
                Arrival::Unsolvable => "left out: it cannot be won",
                Arrival::Unsolved => "left out: Keke found no solution in time",
                Arrival::Removed => "left out: the operator removed it",
            },
            Self::Failed { error } => error,
        };
        match self {
            Self::Met {
                not_in_pack: Some(cause),
                ..
            } => format!("{words}; {cause}"),
            _ => words.to_owned(),
        }
    }

    fn is_success(&self) -> bool {
        matches!(self, Self::Met { level: Some(_), .. })
    }

    fn remarks(record: &Record) -> Vec<String> {
        files::remarks(record)
    }
}
