//! The level file, pair of files or folder that a command is given.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tilejam_core::{FilePicker, GameId, LevelFile, Record, Unreadable, read_files};

use crate::cli::arguments::need_generators;

/// How far below a folder levels are looked for.
const FOLDER_DEPTH: usize = 3;

#[derive(Debug, clap::Args)]
pub struct Input {
    /// A level file, or - for standard input. For the full Baba, also either of a level's .l and .ld
    /// files, a pack's folder, or a zip
    file: PathBuf,

    /// The game that the levels are for [default: detected]
    #[arg(long)]
    game: Option<GameId>,
}

impl Input {
    pub fn read(&self) -> anyhow::Result<Vec<Result<Record, Unreadable>>> {
        let file = read_file(&self.file, self.game)?;
        for passed in &file.passed_over {
            eprintln!("Passed over {passed}");
        }
        Ok(file.levels)
    }

    /// Fails for a game that has no brush.
    pub fn read_to_edit(&self) -> anyhow::Result<Vec<Result<Record, Unreadable>>> {
        let levels = self.read()?;
        (levels.iter().flatten()).try_for_each(|record| need_generators(record.level.game()))?;
        Ok(levels)
    }
}

pub fn read_file(file: &Path, game: Option<GameId>) -> anyhow::Result<LevelFile> {
    if file == Path::new("-") {
        return read_standard_input(game).context("cannot read standard input");
    }
    read_path(file, game).with_context(|| format!("cannot read {}", file.display()))
}

fn read_standard_input(game: Option<GameId>) -> anyhow::Result<LevelFile> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(tilejam_core::read_file(&bytes, game)?)
}

fn read_path(path: &Path, game: Option<GameId>) -> anyhow::Result<LevelFile> {
    let mut loaded = Loaded::default();
    if path.is_dir() {
        loaded.add_folder(path, "", FOLDER_DEPTH)?;
    } else if let Some(files) = pair_of(path) {
        for file in files {
            loaded.add(
                &file,
                file.file_name().unwrap_or_default().display().to_string(),
            )?;
        }
    } else {
        return Ok(tilejam_core::read_file(&fs::read(path)?, game)?);
    }
    Ok(read_files(&loaded.files, game)?)
}

/// If a file is a `.l` or a `.ld` and has the other beside it: both, and their pack's description.
fn pair_of(file: &Path) -> Option<Vec<PathBuf>> {
    let other = match file.extension()?.to_ascii_lowercase().to_str()? {
        "l" => file.with_extension("ld"),
        "ld" => file.with_extension("l"),
        _ => return None,
    };
    let folder = Path::new(".").join(file.parent()?);
    let beside = |name: &OsStr| {
        let in_any_case = || {
            let mut entries = fs::read_dir(&folder).ok()?.flatten();
            let found = entries.find(|entry| entry.file_name().eq_ignore_ascii_case(name));
            found.map(|entry| entry.path())
        };
        Some(folder.join(name))
            .filter(|path| path.is_file())
            .or_else(in_any_case)
    };
    let mut files = vec![file.to_owned(), beside(other.file_name()?)?];
    files.extend(beside("world_data.txt".as_ref()));
    Some(files)
}

/// The level files of a folder, by their paths within it.
#[derive(Default)]
struct Loaded {
    picker: FilePicker,
    files: Vec<(String, Vec<u8>)>,
}

impl Loaded {
    fn add_folder(&mut self, folder: &Path, prefix: &str, depth: usize) -> anyhow::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let (path, name) = (
                entry.path(),
                format!("{prefix}{}", entry.file_name().display()),
            );
            if path.is_file() {
                self.add(&path, name)?;
            } else if depth > 0 && entry.file_type()?.is_dir() {
                let added = self.add_folder(&path, &format!("{name}/"), depth - 1);
                added.with_context(|| format!("in {name}"))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, file: &Path, name: String) -> anyhow::Result<()> {
        if self.picker.admit(&name, fs::metadata(file)?.len())? {
            let bytes = fs::read(file).with_context(|| name.clone())?;
            self.files.push((name, bytes));
        }
        Ok(())
    }
}
