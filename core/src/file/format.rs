//! Writing levels in the format that a file's name asks for, and saying what that loses.

use crate::{GameId, Record, names, read_levels};

/// One of a game's ways to write levels.
pub(crate) struct Format {
    pub extensions: &'static [&'static str],
    pub write: fn(&[Record]) -> String,
}

/// Levels as a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// To be saved as UTF-8.
    pub text: String,
    /// What the format cannot hold, such as "the solution of 3 levels".
    pub lost: Vec<String>,
}

/// The game has no file format with this extension.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{} levels cannot be written as {extension:?}; end the name with one of: {}",
    game.info().name,
    names::list(&Vec::from_iter(game.formats().iter().flat_map(|format| format.extensions)))
)]
pub struct WrongExtension {
    game: GameId,
    extension: String,
}

/// Writes a game's levels in the format that an extension, with no dot, stands for.
///
/// What is lost is found by reading the file back.
pub fn write_file(
    game: GameId,
    extension: &str,
    records: &[Record],
) -> Result<Written, WrongExtension> {
    let is_it = |known: &&str| known.eq_ignore_ascii_case(extension);
    let mut formats = game.formats().iter();
    let Some(format) = formats.find(|format| format.extensions.iter().any(is_it)) else {
        let extension = extension.to_owned();
        return Err(WrongExtension { game, extension });
    };
    let text = (format.write)(records);
    let again = read_levels(text.as_bytes(), Some(game)).unwrap_or_default();
    let loss = |&(part, differs): &(&str, Differs)| {
        let is_lost = |&(index, record): &(usize, &Record)| match again.get(index) {
            Some(Ok(read)) => differs(record, read),
            _ => part == "grid",
        };
        part_of_levels(part, records.iter().enumerate().filter(is_lost).count())
    };
    let lost = PARTS.iter().filter_map(loss).collect();
    Ok(Written { text, lost })
}

/// `None` for no levels.
pub(crate) fn part_of_levels(part: &str, count: usize) -> Option<String> {
    match count {
        0 => None,
        1 => Some(format!("the {part} of 1 level")),
        count => Some(format!("the {part} of {count} levels")),
    }
}

type Differs = fn(&Record, &Record) -> bool;

const PARTS: [(&str, Differs); 6] = [
    ("grid", |was, now| was.level != now.level),
    ("id", |was, now| was.id != now.id),
    ("title", |was, now| is_lost(&was.name, &now.name)),
    ("author", |was, now| is_lost(&was.author, &now.author)),
    ("collection", |was, now| {
        is_lost(&was.collection, &now.collection)
    }),
    ("solution", |was, now| is_lost(&was.solution, &now.solution)),
];

fn is_lost<T: PartialEq>(was: &Option<T>, now: &Option<T>) -> bool {
    was.is_some() && was != now
}
