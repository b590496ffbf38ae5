//! The files of an SQLite database.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, bail, ensure};
use url::Url;

/// A path can hold `?` and `%`, so it is never put in a URL as it is.
pub fn file_url(file: &Path) -> anyhow::Result<Url> {
    let url = Url::from_file_path(path::absolute(file)?).ok();
    let url = url.context("its path is not valid")?;
    // A Windows share. Without its host, the path would name another file.
    ensure!(url.host().is_none(), "it must be on a local disk");
    Ok(url)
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
    // Windows locks no file that is open only for appending.
    options.write(true).create(true).truncate(false).open(path)
}

/// The one true path of a database, which is made if it is missing. SQLite keeps the latest commits
/// beside that path, so under a hard link's name it would not see them.
pub fn resolve(database: &Path) -> anyhow::Result<PathBuf> {
    // This follows a link to a file that is not there yet.
    if !database.exists() {
        private_file(database).context("its folder cannot be written to")?;
    }
    let metadata = fs::metadata(database)?;
    ensure!(metadata.is_file(), "it is not a file");
    #[cfg(unix)]
    ensure!(
        std::os::unix::fs::MetadataExt::nlink(&metadata) == 1,
        "it has a hard link, and SQLite loses edits to a file with two names; remove the link"
    );
    // Windows cannot do this on some drives, such as RAM disks.
    Ok(fs::canonicalize(database).or_else(|_| path::absolute(database))?)
}

/// Keeps other servers off a database for as long as the file given is open. Two would each
/// overwrite what the other had reported saved.
pub fn claim(database: &Path) -> anyhow::Result<File> {
    let lock = beside(&resolve(database)?, "-lock");
    let lock = private_file(&lock).context("its folder cannot be written to")?;
    match lock.try_lock() {
        Err(TryLockError::WouldBlock) => bail!("another Tilejam server is using it"),
        other => other?,
    }
    Ok(lock)
}
