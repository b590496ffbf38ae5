//! The level file that a command is given.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tilejam_core::{GameId, LevelFile, Record, Unreadable};

#[derive(Debug, clap::Args)]
pub struct Input {
    /// A level file, or - for standard input
    file: PathBuf,

    /// The game that the levels are for [default: detected]
    #[arg(long)]
    game: Option<GameId>,
}

impl Input {
    pub fn read(&self) -> anyhow::Result<Vec<Result<Record, Unreadable>>> {
        Ok(read_file(&self.file, self.game)?.levels)
    }
}

pub fn read_file(file: &Path, game: Option<GameId>) -> anyhow::Result<LevelFile> {
    let (name, bytes) = if file == Path::new("-") {
        let mut bytes = Vec::new();
        let read = io::stdin().read_to_end(&mut bytes);
        ("standard input".to_owned(), read.map(|_| bytes))
    } else {
        (file.display().to_string(), std::fs::read(file))
    };
    let failure = || format!("cannot read {name}");
    tilejam_core::read_file(&bytes.with_context(failure)?, game).with_context(failure)
}
