//! Baba's two file formats: Keke JSON and plain text.

mod grid;
mod json;
mod text;

pub(super) use grid::write as write_grid;
pub(super) use json::write as write_json;

use crate::{FileError, Record, Unreadable};

pub(super) fn read(file: &str) -> Result<Vec<Result<Record, Unreadable>>, FileError> {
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
