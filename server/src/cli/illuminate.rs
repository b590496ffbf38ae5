//! `tilejam illuminate`: runs the cartographer on every core, and writes what it finds.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use tilejam_core::cartographer::Cartographer;
use tilejam_core::{GameId, Record};

use super::arguments::{seconds, write_out};
use crate::archive::files::charted;

/// Explorations see the map as it was before their round, so the number of cores changes nothing.
const ROUND: u64 = 128;
const REPORT_EVERY_SECONDS: u64 = 60;

#[derive(clap::Args)]
pub struct Illuminate {
    /// The game whose map to fill
    #[arg(long, default_value_t)]
    game: GameId,
    /// How long to search
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Duration,
    /// Decides the search; how far it gets depends on the machine
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// The file to write: one level an archive cell, with solutions
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
}

impl Illuminate {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let began = Instant::now();
        // A file that cannot be written is better found out before the search than after.
        if self.out.as_os_str() != "-" && !self.out.is_file() {
            write_out(Some(&self.out), "")?;
        }
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} s, {msg}")
            .expect("the template is valid");
        let progress = ProgressBar::new(self.time_limit.as_secs()).with_style(style);
        let mut map = Cartographer::new(
            self.game,
            self.game
                .starters()
                .iter()
                .map(|starter| starter.level.clone()),
        );
        let in_time = || began.elapsed() < self.time_limit;
        let mut reports = 0;
        for round in (0..).take_while(|_| in_time()) {
            let explorations = (round * ROUND..(round + 1) * ROUND)
                .into_par_iter()
                .filter(|_| in_time());
            let discoveries: Vec<_> = explorations
                .map(|number| map.explore(self.seed.rotate_left(32) ^ number))
                .collect();
            for discovery in discoveries {
                map.take(discovery);
            }
            let (seconds, cells) = (began.elapsed().as_secs(), map.elites().len());
            progress.set_position(seconds);
            progress.set_message(format!("{cells} cells"));
            if seconds / REPORT_EVERY_SECONDS > reports && in_time() {
                reports += 1;
                progress.suspend(|| eprintln!("{cells} archive cells after {seconds} s"));
            }
        }
        progress.finish_and_clear();
        let records = Vec::from_iter(map.elites().cloned().map(charted).map(Record::from));
        write_out(Some(&self.out), self.game.write_records(&records))?;
        eprintln!(
            "Wrote a level for each of {} archive cells to {}",
            records.len(),
            self.out.display()
        );
        Ok(ExitCode::SUCCESS)
    }
}
