//! Baba's two file formats: Keke JSON and plain text.

mod grid;
mod json;
mod text;

pub(super) use grid::write as write_grid;

use crate::file::{Format, is_xml};
use crate::{FileError, LevelFile};

pub(super) const FORMATS: &[Format] = &[
    Format {
        extensions: &["json"],
        write: json::write,
    },
    Format {
        extensions: &["txt"],
        write: text::write,
    },
];

pub(super) fn read(file: &str) -> Result<LevelFile, FileError> {
    if is_xml(file) {
        return Ok(LevelFile::default());
    }
    match json::find(file) {
        Some(json) => json::read(json),
        None => Ok(text::read(file)),
    }
}
