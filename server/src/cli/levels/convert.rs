//! `tilejam convert`: writes a file's levels in another format.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, ensure};
use tilejam_core::GameId;

use super::input::read_file;
use crate::cli::destination::Plan;

#[derive(clap::Args)]
pub struct Convert {
    /// A level file, or - for standard input. For the full Baba, also either of a level's .l and .ld
    /// files, a pack's folder, or a zip
    #[arg(value_name = "IN")]
    from: PathBuf,
    /// The file to write. Its extension gives the format: sok, xsb, slc or txt for Sokoban; json or
    /// txt for Baba; and for the full Baba l (which writes the .ld too), zip, txt, or none for a folder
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
        let mut plan = Plan::new(&self.to, first.level.game(), &records)?;
        losses.extend((file.passed_over.iter()).map(|passed| format!("Passed over {passed}")));
        losses.append(&mut plan.losses);
        if file.has_notes {
            losses.push(
                "Comments, other notes and further lists of moves are not carried over.".into(),
            );
        }
        let is_same_file = plan.replaces(&self.from);
        if is_same_file && (self.to.extension()).is_some_and(|end| end.eq_ignore_ascii_case("zip"))
        {
            losses.push("Of a zip, only the levels are carried over.".into());
        }
        ensure!(
            losses.is_empty() || !is_same_file,
            "writing over {} would lose some of it; choose another name\n{}",
            self.from.display(),
            losses.join("\n")
        );
        plan.losses = losses;
        plan.write()?;
        eprintln!("Levels written: {}", records.len());
        Ok(if records.len() == file.levels.len() {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        })
    }
}
