//! The full Baba's files: the game's own `.l` and `.ld`, and Tilejam's plain text.

mod extras;
mod grid;
mod ini;
mod pack;
mod pair;
mod palette;
mod slots;
mod text;

pub(super) use self::pack::FORMAT as FOLDER_FORMAT;
pub(super) use self::text::{likeness, read};
use crate::file::Format;
use crate::{Level, read_levels};

pub(super) const FORMATS: &[Format] = &[Format {
    extensions: &["txt"],
    write: text::write,
}];

/// The rows alone, unless they would not be recognised as this game's.
pub(super) fn write_level(level: &Level) -> String {
    let rows = text::rows(level);
    match read_levels(rows.as_bytes(), None).as_deref() {
        Ok([Ok(read)]) if read.level == *level => rows,
        _ => text::labelled("game", &level.game().to_string()) + &rows,
    }
}
