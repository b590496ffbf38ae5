//! The public levels that the benchmarks run on.

use std::path::{Path, PathBuf};
use std::{env, fs};

use tilejam_core::{Record, read_levels};

/// Where a file or folder under `TILEJAM_TEST_DATA` is.
pub fn path(name: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folder = env::var_os("TILEJAM_TEST_DATA").unwrap_or("../shared/data".into());
    root.join(folder).join(name)
}

/// The levels of a file under `TILEJAM_TEST_DATA`.
pub fn levels(file: &str) -> Vec<Record> {
    let path = path(file);
    let bytes = fs::read(&path).unwrap_or_else(|error| {
        panic!(
            "cannot read {}: {error}; set TILEJAM_TEST_DATA",
            path.display()
        )
    });
    let levels = read_levels(&bytes, None).expect("it is a level file");
    levels.into_iter().flatten().collect()
}

/// The 184 levels by the users of Baba is Y'all.
pub fn real_baba_levels() -> Vec<Record> {
    levels("baba/full_biy_LEVELS.json")
}
