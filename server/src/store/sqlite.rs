//! The files of an SQLite database.

use std::fs::{File, TryLockError};
use std::io;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, bail};
use url::Url;

/// A path can hold `?` and `%`, so it is never put in a URL as it is.
pub fn file_url(file: &Path) -> anyhow::Result<Url> {
    Url::from_file_path(path::absolute(file)?)
        .ok()
        .context("its path is not valid")
}

pub fn url(file: &Path) -> anyhow::Result<Url> {
    Ok(format!("sqlite://{}", file_url(file)?.path()).parse()?)
}

pub fn beside(file: &Path, suffix: &str) -> PathBuf {
    let mut name = file.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Opens a file, making it if need be. A database holds every room's keys, so only its owner may
/// read it.
pub fn private_file(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.append(true).create(true).open(path)
}

/// Keeps other servers off a database for as long as the file given is open. Two would each
/// overwrite what the other had reported saved.
pub fn claim(database: &Path) -> anyhow::Result<File> {
    let lock =
        private_file(&beside(database, "-lock")).context("its folder cannot be written to")?;
    match lock.try_lock() {
        Err(TryLockError::WouldBlock) => bail!("another Tilejam server is using it"),
        other => other?,
    }
    Ok(lock)
}
