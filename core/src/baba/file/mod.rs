//! Baba's two file formats: Keke JSON and plain text.

mod grid;
mod json;
mod text;

pub(super) use grid::write as write_grid;
pub(super) use json::write as write_json;

use crate::file::{Format, is_xml};
use crate::{FileError, LevelFile};

pub(super) const FORMATS: &[Format] = &[
    Format {
        extension: "json",
        write: json::write,
    },
    Format {
        extension: "txt",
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

/// Whether a line opens or closes a Markdown code block.
fn is_fence(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("```") || line.starts_with("~~~")
}
