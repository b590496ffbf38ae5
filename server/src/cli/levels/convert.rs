//! `tilejam convert`: writes a file's levels in another format.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, ensure};
use tilejam_core::{GameId, write_file};

use super::input::read_file;
use crate::cli::arguments::write_out;

#[derive(clap::Args)]
pub struct Convert {
    /// A level file, or - for standard input
    #[arg(value_name = "IN")]
    from: PathBuf,
    /// The file to write. Its extension gives the format: sok, xsb, slc or txt for Sokoban, and json
    /// or txt for Baba
    #[arg(value_name = "OUT")]
    to: PathBuf,
    /// The game that the levels are for [default: detected]
    #[arg(long)]
    game: Option<GameId>,
}

impl Convert {
    /// Fails if a level cannot be read, once it has written the others.
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let file = read_file(&self.from, self.game)?;
        let records = Vec::from_iter(file.levels.iter().flatten().cloned());
        let mut losses = Vec::from_iter(file.levels.iter().flat_map(|level| match level {
            Ok(record) => {
                let remark = |remark| format!("Level {:?}: {remark}", record.id);
                record.remarks.iter().map(remark).collect()
            }
            Err(unreadable) => vec![format!("Left out: {unreadable}")],
        }));
        let first = records.first().with_context(|| {
            format!(
                "no level of {} can be read\n{}",
                self.from.display(),
                losses.join("\n")
            )
        })?;
        let extension = self.to.extension().unwrap_or_default().to_string_lossy();
        let written = write_file(first.level.game(), &extension, &records)?;
        let lost = written.lost.iter();
        losses.extend(lost.map(|part| format!("A .{extension} file cannot hold {part}.")));
        if file.has_notes {
            losses.push(
                "Comments, other notes and further lists of moves are not carried over.".into(),
            );
        }
        let is_same_file = fs::canonicalize(&self.to)
            .is_ok_and(|to| fs::canonicalize(&self.from).is_ok_and(|from| from == to));
        ensure!(
            losses.is_empty() || !is_same_file,
            "writing over {} would lose some of it; choose another name\n{}",
            self.from.display(),
            losses.join("\n")
        );
        write_out(Some(&self.to), written.text)?;
        losses.iter().for_each(|loss| eprintln!("{loss}"));
        eprintln!("Levels written: {}", records.len());
        Ok(if records.len() == file.levels.len() {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        })
    }
}
