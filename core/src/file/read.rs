//! Reading a file by detecting its encoding and its game.

use std::cmp::Reverse;

use super::{FileError, LevelFile, Record, Unreadable, encoding};
use crate::GameId;

/// Reads every level of a file, in order. There is always at least one.
///
/// The encoding and the format are detected. Without a `game`, so is that: it is the game that finds
/// a playable level, or else the one that can read the most cells.
pub fn read_levels(
    bytes: &[u8],
    game: Option<GameId>,
) -> Result<Vec<Result<Record, Unreadable>>, FileError> {
    read_file(bytes, game).map(|file| file.levels)
}

/// As [`read_levels`], with what else is known of the file.
pub fn read_file(bytes: &[u8], game: Option<GameId>) -> Result<LevelFile, FileError> {
    let text = encoding::decode(bytes)?;
    let games = GameId::ALL.iter();
    let candidates = games.filter(|&&candidate| game.is_none_or(|game| game == candidate));
    let reads = candidates.map(|game| game.read(&text));
    let best = reads.min_by_key(|read| Reverse(read.as_ref().map_or((false, 1), evidence)));
    let file = best.transpose()?.filter(|file| !file.levels.is_empty());
    file.ok_or(FileError::NoLevels)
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
