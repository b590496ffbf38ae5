//! Reading a file by detecting its encoding and its game.

use std::cmp::Reverse;

use super::{FileError, LevelFile, Record, Unreadable, encoding, folder, zip};
use crate::GameId;

/// What a game makes of a text at a glance.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    /// Nothing: it draws a character a cell, and only reading tells its rows from prose.
    Unknown,
    Unlike,
    Alike,
    /// The text names the game.
    Stated,
}

/// Reads every level of a file, in order. There is always at least one.
///
/// The encoding and the format are detected. Without a `game`, so is that: it is the game that finds
/// a playable level, or else the one that can read the most cells. A zip is read as
/// [`read_files`](crate::read_files) reads a folder.
pub fn read_levels(
    bytes: &[u8],
    game: Option<GameId>,
) -> Result<Vec<Result<Record, Unreadable>>, FileError> {
    read_file(bytes, game).map(|file| file.levels)
}

/// As [`read_levels`], with what else is known of the file.
pub fn read_file(bytes: &[u8], game: Option<GameId>) -> Result<LevelFile, FileError> {
    if zip::is_zip(bytes) {
        return folder::read_zip(bytes, game);
    }
    let mut formats = GameId::ALL.iter().filter_map(|game| game.folder_format());
    if let Some(half) = formats.find_map(|format| (format.lone)(bytes)) {
        return Err(half);
    }
    let text = encoding::decode(bytes)?;
    let file = game.map_or_else(|| read_any(&text), |game| game.read(&text))?;
    let has_levels = !file.levels.is_empty();
    has_levels.then_some(file).ok_or(FileError::NoLevels)
}

fn read_any(text: &str) -> Result<LevelFile, FileError> {
    let glances = Vec::from_iter(GameId::ALL.iter().map(|game| (game, game.likeness(text))));
    let games = |likeness| {
        let found = glances.iter().filter(move |glance| glance.1 == likeness);
        found.map(|&(game, _)| game)
    };
    if let Some(game) = games(Likeness::Stated).next() {
        return game.read(text);
    }
    let reads = games(Likeness::Unknown).map(|game| game.read(text));
    let best = reads.min_by_key(|read| Reverse(read.as_ref().map_or((false, 1), evidence)));
    let best = best.unwrap_or(Err(FileError::NoLevels));
    match games(Likeness::Alike).next() {
        Some(game) if !best.as_ref().is_ok_and(is_convincing) => game.read(text),
        _ => best,
    }
}

/// Whether a reading has a playable level, or takes every line for a good row.
fn is_convincing(file: &LevelFile) -> bool {
    let is_bare = |read: &Result<Record, _>| read.as_ref().is_ok_and(|read| read.name.is_none());
    let is_all_rows = !file.has_notes && !file.levels.is_empty() && file.levels.iter().all(is_bare);
    is_all_rows || evidence(file).0
}

/// How likely it is that a file is of the game that read it so. A level with a typo scores more
/// than a title that was mistaken for a row.
fn evidence(file: &LevelFile) -> (bool, usize) {
    let mut levels = file.levels.iter().flatten().map(|record| &record.level);
    let weight = |read: &Result<Record, _>| {
        read.as_ref()
            .map_or(9, |record| 1 + record.level.cells().count())
    };
    (
        levels.any(|level| !level.game().flaws(level).unplayable),
        file.levels.iter().map(weight).sum(),
    )
}

/// Whether a file is XML, whose names and numbers must not be taken for rows.
pub(crate) fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || text.starts_with('<') && text.contains("<SokobanLevels")
}
