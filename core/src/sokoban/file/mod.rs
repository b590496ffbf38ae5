//! Sokoban's files: SOK, of which XSB and plain text are a part, and SLC.

mod board;
mod lines;
mod moves;
mod notes;
mod runs;
mod slc;
mod sok;
mod split;

pub use self::board::write as write_board;
pub use self::moves::{read as read_moves, write as write_moves};
use crate::file::{Format, is_xml};
use crate::{FileError, LevelFile};

pub const FORMATS: &[Format] = &[
    Format {
        extensions: &["sok", "xsb", "txt"],
        write: sok::write,
    },
    Format {
        extensions: &["slc"],
        write: slc::write,
    },
];

pub fn read(file: &str) -> Result<LevelFile, FileError> {
    if is_xml(file) {
        slc::read(file)
    } else {
        Ok(sok::read(file))
    }
}
