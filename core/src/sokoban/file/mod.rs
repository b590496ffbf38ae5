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
pub use self::sok::write as write_collection;
use crate::file::{Format, is_xml};
use crate::{FileError, LevelFile};

pub const FORMATS: &[Format] = &[
    Format {
        extension: "sok",
        write: sok::write,
    },
    Format {
        extension: "xsb",
        write: sok::write,
    },
    Format {
        extension: "txt",
        write: sok::write,
    },
    Format {
        extension: "slc",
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
