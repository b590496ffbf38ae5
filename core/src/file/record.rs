//! What a level file holds once it is read, and the errors of reading one.

use std::fmt;

use crate::{Level, LevelError, Moves};

/// The most characters that are kept of a title, an author or a collection's name.
pub const MAX_NAME_CHARS: usize = 200;
/// The most that is kept of a level's [`extras`](Record::extras).
pub const MAX_EXTRAS_BYTES: usize = 128 << 10;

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
    /// The name of the collection that it is part of. Never blank.
    pub collection: Option<String>,
    /// The playable area.
    pub level: Level,
    /// The shortest of the stored move lists that wins, or else the first.
    pub solution: Option<Moves>,
    /// What the game's own file says that Tilejam does not edit, such as its music. The text is
    /// opaque: keep it with the level, through edits too, and it is written back.
    pub extras: Option<String>,
    /// Warnings for the user about what could not be kept, such as an unreadable solution.
    pub remarks: Vec<String>,
}

impl Record {
    /// With no name, author or solution.
    pub fn new(id: &str, level: Level) -> Self {
        Self {
            id: id.to_owned(),
            name: None,
            author: None,
            collection: None,
            level,
            solution: None,
            extras: None,
            remarks: Vec::new(),
        }
    }

    /// The record of a grid that a reader has parsed, or the grid's error, under one id.
    pub(crate) fn parsed(
        id: impl ToString,
        grid: Result<Level, LevelError>,
    ) -> Result<Self, Unreadable> {
        let id = id.to_string();
        let record = grid.map(|level| Self::new(&id, level));
        record.map_err(|error| Unreadable { id, error })
    }

    /// Sets the extras, or remarks that they are too large.
    pub(crate) fn keep(&mut self, extras: String) {
        if extras.len() > MAX_EXTRAS_BYTES {
            self.remarks.push(format!(
                "its looks, music and signs are not kept, as they are past the limit of {} KiB",
                MAX_EXTRAS_BYTES >> 10
            ));
        } else if !extras.is_empty() {
            self.extras = Some(extras);
        }
    }

    /// Sets the solution, or remarks that it cannot be read.
    pub(crate) fn read_solution(&mut self, moves: &str) {
        match moves.parse() {
            Ok(moves) => self.solution = Some(moves),
            Err(bad) => (self.remarks).push(format!("its solution cannot be read: {bad}")),
        }
    }

    /// The value of a field, if all the records have the same one.
    pub(crate) fn shared(records: &[Self], field: fn(&Self) -> &Option<String>) -> Option<&str> {
        let first = field(records.first()?);
        let is_shared = records.iter().all(|record| field(record) == first);
        first.as_deref().filter(|_| is_shared)
    }

    /// Fills in the collection's name and author where the level has none. Both are copied to every
    /// level of the file, so they are first cut to [`MAX_NAME_CHARS`].
    pub(crate) fn join(&mut self, collection: Option<&str>, author: Option<&str>) {
        for (own, shared, what) in [
            (&mut self.collection, collection, "name"),
            (&mut self.author, author, "author"),
        ] {
            let (None, Some(shared)) = (&own, shared) else {
                continue;
            };
            let mut chars = shared.chars();
            *own = Some(chars.by_ref().take(MAX_NAME_CHARS).collect());
            if chars.next().is_some() {
                let cut = format!("the collection's {what} is cut to {MAX_NAME_CHARS} characters");
                self.remarks.push(cut);
            }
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
    #[error("no level found; expected rows of tiles, SLC, or JSON with a list of \"levels\"")]
    NoLevels,
    #[error("this is not a text file; save the levels as plain text or JSON")]
    NotText,
    #[error("the JSON is not valid: {0}")]
    Json(String),
    #[error("the XML is not valid: {0}")]
    Xml(String),
    /// What is wrong with a folder, a zip, or a file that needs another beside it.
    #[error("{0}")]
    Files(String),
}

/// All that was read from a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LevelFile {
    /// In the file's order.
    pub levels: Vec<Result<Record, Unreadable>>,
    /// Whether it says more than the records hold, such as comments or further move lists.
    pub has_notes: bool,
    /// The files of a folder that look like levels but give none, in order.
    pub passed_over: Vec<PassedOver>,
}

/// A world map, or a file that lacks its other half.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PassedOver {
    /// As for a [`Record`].
    pub id: String,
    /// Why, in words for the user.
    pub reason: String,
}

impl fmt::Display for PassedOver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.id, self.reason)
    }
}
