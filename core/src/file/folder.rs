//! Levels that are kept as several files, in a folder or a zip of it.

use std::cmp::Ordering;

use super::{FileError, LevelFile, Record, zip};
use crate::GameId;

/// The most level files in a folder.
const FILES: usize = 20_000;
/// The most that one level file has, and that a folder's have in all.
const FILE_MEBIBYTES: u64 = 1;
const FOLDER_MEBIBYTES: u64 = 32;

/// A path with `/` between its parts, and the file's bytes.
pub(crate) type NamedFile<'a> = (&'a str, &'a [u8]);

/// How a game keeps levels in a folder.
pub(crate) struct FolderFormat {
    /// Whether a file of this name is to be read.
    pub wants: fn(&str) -> bool,
    /// What to say if these bytes are one of the game's files, which cannot be read alone.
    pub lone: fn(&[u8]) -> Option<FileError>,
    /// Reads the files that it wants, given in order.
    pub read: fn(&[NamedFile]) -> Result<LevelFile, FileError>,
    pub write: fn(&[Record]) -> Folder,
}

/// Levels as the files of a folder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Folder {
    /// Each file's name and bytes. The names sort in the order of the levels.
    pub files: Vec<(String, Vec<u8>)>,
    /// What the files cannot hold, such as "the collection of 3 levels".
    pub lost: Vec<String>,
}

impl Folder {
    /// The files as a zip, which [`read_file`](crate::read_file) reads.
    pub fn zip(&self) -> Vec<u8> {
        zip::pack(&self.files)
    }
}

/// Writes levels as their game's own files, with the same order. `None` if the game keeps its levels
/// in one file, which [`write_file`](crate::write_file) writes.
pub fn write_files(game: GameId, records: &[Record]) -> Option<Folder> {
    Some((game.folder_format()?.write)(records))
}

/// Picks the files of a folder that [`read_files`] needs, before any is loaded, and keeps them
/// within its limits.
#[derive(Debug, Default)]
pub struct FilePicker {
    files: usize,
    bytes: u64,
}

impl FilePicker {
    /// Whether to load a file, by its path within the folder and its size.
    pub fn admit(&mut self, path: &str, bytes: u64) -> Result<bool, FileError> {
        let mut formats = GameId::ALL.iter().filter_map(|game| game.folder_format());
        if !formats.any(|format| is_wanted(format, path)) {
            return Ok(false);
        }
        (self.files, self.bytes) = (self.files + 1, self.bytes.saturating_add(bytes));
        Err(FileError::Files(if bytes > FILE_MEBIBYTES << 20 {
            format!("{path:?} is past the limit of {FILE_MEBIBYTES} MiB for a level's file")
        } else if self.bytes > FOLDER_MEBIBYTES << 20 {
            format!("its level files are past the limit of {FOLDER_MEBIBYTES} MiB in all; split it")
        } else if self.files > FILES {
            format!("it has more than {FILES} level files; split it")
        } else {
            return Ok(true);
        }))
    }
}

/// macOS puts a hidden twin of each file in a zip, under `__MACOSX` or as `._NAME`.
fn is_wanted(format: &FolderFormat, path: &str) -> bool {
    let mut parts = path.rsplit(['/', '\\']);
    let name = parts.next().unwrap_or(path);
    (format.wants)(name) && !name.starts_with("._") && parts.all(|folder| folder != "__MACOSX")
}

/// Reads the levels among a folder's files, given by path and bytes. There is always at least one.
///
/// The levels are in the order of their files' names, in which `9` comes before `10`. Files that
/// are not levels, such as pictures, are ignored.
pub fn read_files(
    files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
    game: Option<GameId>,
) -> Result<LevelFile, FileError> {
    let (mut picker, mut picked) = (FilePicker::default(), Vec::new());
    for (path, bytes) in files {
        let (path, bytes) = (path.as_ref(), bytes.as_ref());
        if picker.admit(path, bytes.len() as u64)? {
            // Names are shown in terminals.
            picked.push((
                path.replace('\\', "/").replace(char::is_control, " "),
                bytes,
            ));
        }
    }
    picked.sort_by(|(a, _), (b, _)| by_name(a, b));
    for (candidate, format) in GameId::ALL
        .iter()
        .filter_map(|&id| Some((id, id.folder_format()?)))
    {
        let named = picked.iter().map(|(path, bytes)| (path.as_str(), *bytes));
        let wanted = Vec::from_iter(named.filter(|(path, _)| is_wanted(format, path)));
        let file = (format.read)(&wanted)?;
        if let Some(game) = game.filter(|&game| game != candidate && !wanted.is_empty()) {
            let other = format!("these are files of {candidate}, not of {game}");
            return Err(FileError::Files(other));
        }
        if !file.levels.is_empty() {
            return Ok(file);
        }
        if let Some(first) = file.passed_over.first() {
            return Err(FileError::Files(match file.passed_over.len() {
                1 => first.to_string(),
                count => format!("all {count} levels are passed over, such as {first}"),
            }));
        }
    }
    let none = "no level found; a folder or a zip should hold pairs of .l and .ld files";
    Err(FileError::Files(none.to_owned()))
}

/// As [`read_files`], for a zip.
pub(super) fn read_zip(file: &[u8], game: Option<GameId>) -> Result<LevelFile, FileError> {
    let mut picker = FilePicker::default();
    read_files(
        &zip::unpack(file, |path, bytes| picker.admit(path, bytes))?,
        game,
    )
}

/// Orders names as file managers do: numbers by their value, and letters whatever their case.
pub fn by_name(a: &str, b: &str) -> Ordering {
    fn parts(name: &str) -> impl Iterator<Item = (u8, usize, Vec<u8>)> {
        let runs = (name.as_bytes()).chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        runs.map(|run| {
            if !run[0].is_ascii_digit() {
                return (run[0].to_ascii_lowercase(), 0, Vec::new());
            }
            let digits = Vec::from_iter(run.iter().copied().skip_while(|&digit| digit == b'0'));
            (b'0', digits.len(), digits)
        })
    }
    parts(a).cmp(parts(b))
}
