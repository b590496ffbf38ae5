//! Where a command writes levels: a file, a pair of files, a zip or a folder, as the name says.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use tilejam_core::{Folder, GameId, Record, write_file, write_files};

use super::arguments::write_out;

/// What would be written, and what that would lose.
pub struct Plan {
    /// To be made first.
    folder: Option<PathBuf>,
    files: Vec<(PathBuf, Vec<u8>)>,
    /// Sentences for the user.
    pub losses: Vec<String>,
}

impl Plan {
    pub fn new(to: &Path, game: GameId, records: &[Record]) -> anyhow::Result<Self> {
        let extension = to.extension().unwrap_or_default().to_string_lossy();
        let is_folder = to.is_dir() || to.to_string_lossy().ends_with(std::path::is_separator);
        let own_files = || write_files(game, records).filter(|_| to != Path::new("-"));
        let plan = match extension.to_ascii_lowercase().as_str() {
            _ if is_folder || extension.is_empty() => own_files().map(|own| Self::folder(to, own)),
            "l" | "ld" => own_files().map(|own| Self::pair(to, own, records.len())),
            "zip" => own_files().map(|own| Ok(Self::of(vec![(to.into(), own.zip())], &own))),
            _ => None,
        };
        plan.unwrap_or_else(|| {
            let written = write_file(game, &extension, records).map_err(|wrong| {
                let more = write_files(game, &[]).map_or("", |_| ", l, zip; or name a folder");
                anyhow::anyhow!("{wrong}{more}")
            })?;
            let loss = |part| format!("A .{extension} file cannot hold {part}.");
            Ok(Self {
                folder: None,
                files: vec![(to.into(), written.text.into())],
                losses: written.lost.iter().map(loss).collect(),
            })
        })
    }

    fn of(files: Vec<(PathBuf, Vec<u8>)>, own: &Folder) -> Self {
        let loss = |part| format!("The game's files cannot hold {part}.");
        Self {
            folder: None,
            files,
            losses: own.lost.iter().map(loss).collect(),
        }
    }

    fn pair(to: &Path, own: Folder, levels: usize) -> anyhow::Result<Self> {
        ensure!(
            levels == 1,
            "a .l file holds one level, and there are {levels}; name a folder or a .zip"
        );
        let [(_, l), (_, ld)] = &own.files[..] else {
            anyhow::bail!(
                "the level has too many different pieces for a .l file, or a name that the game \
                 cannot have; write it as .txt"
            );
        };
        let files =
            [("l", l), ("ld", ld)].map(|(end, bytes)| (to.with_extension(end), bytes.clone()));
        Ok(Self::of(files.into(), &own))
    }

    /// The user did not choose the files' names, so none that is there is replaced.
    fn folder(to: &Path, mut own: Folder) -> anyhow::Result<Self> {
        let named = std::mem::take(&mut own.files).into_iter();
        let files = Vec::from_iter(named.map(|(name, bytes)| (to.join(name), bytes)));
        for (path, bytes) in &files {
            ensure!(
                !path.exists() || fs::read(path).is_ok_and(|old| old == *bytes),
                "{} is there already; name an empty folder, or the .l file to replace",
                path.display()
            );
        }
        Ok(Self {
            folder: Some(to.into()),
            ..Self::of(files, &own)
        })
    }

    pub fn replaces(&self, file: &Path) -> bool {
        let is_it = |own: &Path| {
            fs::canonicalize(own)
                .is_ok_and(|own| fs::canonicalize(file).is_ok_and(|file| file == own))
        };
        self.files.iter().any(|(path, _)| is_it(path))
    }

    pub fn write(&self) -> anyhow::Result<()> {
        if let Some(folder) = &self.folder {
            fs::create_dir_all(folder)
                .with_context(|| format!("cannot make {}", folder.display()))?;
        }
        for (path, bytes) in &self.files {
            write_out(Some(path), bytes)?;
        }
        self.losses.iter().for_each(|loss| eprintln!("{loss}"));
        Ok(())
    }
}
