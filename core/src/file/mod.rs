//! Reading level files, whatever their game, format and encoding.

mod encoding;
mod folder;
mod format;
mod read;
mod record;
mod zip;

pub(crate) use encoding::decode;
pub use folder::{FilePicker, Folder, by_name, read_files, write_files};
pub(crate) use folder::{FolderFormat, NamedFile};
pub(crate) use format::{Format, part_of_levels};
pub use format::{Written, WrongExtension, write_file};
pub(crate) use read::{Likeness, is_xml};
pub use read::{read_file, read_levels};
pub use record::{
    FileError, LevelFile, MAX_EXTRAS_BYTES, MAX_NAME_CHARS, PassedOver, Record, Unreadable,
};
pub use zip::{is_zip, unpack as unzip};
