//! Finding the public levels, which are not in the repository.

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A file or folder of them. `None`, with a notice, if it is missing.
pub fn find(name: &str) -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folder = env::var_os("TILEJAM_TEST_DATA").unwrap_or("../shared/data".into());
    let path = root.join(folder).join(name);
    if !path.exists() {
        // The test harness would swallow `eprintln!`.
        let notice = format!("SKIPPED: there is no {}\n", path.display());
        io::stderr().write_all(notice.as_bytes()).unwrap();
        return None;
    }
    Some(path)
}
