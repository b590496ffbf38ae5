//! Reading level files, whatever their game, format and encoding.

use std::cmp::Reverse;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{GameId, Level, LevelError, Moves};

/// A level with what its file says about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Record {
    /// As the file gives it, or else the level's position in the file, from 1.
    pub id: String,
    /// Never blank.
    pub name: Option<String>,
    /// Never blank.
    pub author: Option<String>,
    /// The playable area.
    pub level: Level,
    /// The stored moves, which may not win. `None` if they are missing, empty or not moves.
    pub solution: Option<Moves>,
}

impl Record {
    /// With no name, author or solution.
    pub fn new(id: &str, level: Level) -> Self {
        Self {
            id: id.to_owned(),
            name: None,
            author: None,
            level,
            solution: None,
        }
    }
}

/// One level of a file that could not be read. The others are unaffected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("level {id}: {error}")]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Unreadable {
    /// As for a [`Record`].
    pub id: String,
    /// What is wrong. Rows and columns are counted as the file draws them, border included.
    pub error: LevelError,
}

/// Why nothing could be read from a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum FileError {
    #[error("no level found; expected rows of tiles, or JSON with a list of \"levels\"")]
    NoLevels,
    #[error("this is not a text file; save the levels as plain text or JSON")]
    NotText,
    #[error("the JSON is not valid: {0}")]
    Json(String),
}

/// Reads every level of a file, in order. There is always at least one.
///
/// The encoding and the format are detected. Without a `game`, so is that: it is the game that can
/// read the most cells.
pub fn read_levels(
    bytes: &[u8],
    game: Option<GameId>,
) -> Result<Vec<Result<Record, Unreadable>>, FileError> {
    let text = decode(bytes)?;
    let games = GameId::ALL.iter();
    let candidates = games.filter(|&&candidate| game.is_none_or(|game| game == candidate));
    let best = candidates.map(|game| game.read(&text)).min_by_key(|read| {
        Reverse(
            read.as_ref()
                .map_or(1, |levels| levels.iter().map(evidence).sum()),
        )
    });
    match best.transpose()? {
        Some(levels) if !levels.is_empty() => Ok(levels),
        _ => Err(FileError::NoLevels),
    }
}

/// How much a level speaks for its game. One with a slip in it outweighs a title mistaken for a row.
fn evidence(read: &Result<Record, Unreadable>) -> usize {
    read.as_ref()
        .map_or(9, |record| 1 + record.level.cells().count())
}

/// The file's text, with `\n` for every line end.
fn decode(bytes: &[u8]) -> Result<String, FileError> {
    // A byte-order mark overrides the guess.
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    // DOS tools end a file with Ctrl-Z, and joined files have byte-order marks in the middle.
    let text = text
        .trim_end_matches(['\0', '\x1a'])
        .replace('\u{feff}', "");
    if text.contains('\0') {
        return Err(FileError::NotText);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Level files are mostly ASCII, so in UTF-16 nearly every other byte is zero.
    let mostly_zero = |first| {
        let every_other = bytes.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() > bytes.len() / 4
    };
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else if bytes.split(u8::is_ascii).all(|run| run.len() < 3) {
        // A few accents in names are too little evidence to tell the Latin code pages apart.
        WINDOWS_1252
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    }
}

/// A stray byte should spoil one letter, not every accent in the file. In other encodings, few of
/// the letters are valid UTF-8 by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().matches(|c: char| !c.is_ascii()).count();
        faults += chunk.invalid().len();
    }
    letters >= 2 * faults
}
