//! Reading level files, whatever their game, format and encoding.

mod encoding;
mod format;
mod read;
mod record;

pub(crate) use format::Format;
pub use format::{Written, WrongExtension, write_file};
pub(crate) use read::is_xml;
pub use read::{read_file, read_levels};
pub use record::{FileError, LevelFile, MAX_NAME_CHARS, Record, Unreadable};
