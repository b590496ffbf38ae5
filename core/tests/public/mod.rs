//! Finding the public levels, which are not in the repository.

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Nothing, with a notice, if it is missing.
pub fn folder(game: &str) -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folder = env::var_os("TILEJAM_TEST_DATA").unwrap_or("../shared/data".into());
    let folder = root.join(folder).join(game);
    if !folder.is_dir() {
        // The test harness would swallow `eprintln!`.
        let notice = format!("SKIPPED: no public test data in {}\n", folder.display());
        io::stderr().write_all(notice.as_bytes()).unwrap();
        return None;
    }
    Some(folder)
}
