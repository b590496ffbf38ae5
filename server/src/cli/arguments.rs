//! The sorts of argument that several commands take.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use anyhow::Context;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().map(Duration::try_from_secs_f64);
    limit
        .and_then(Result::ok)
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// Writes to the file of an `--out` or, with none or `-`, to standard output.
pub fn write_out(file: Option<&Path>, text: impl AsRef<[u8]>) -> anyhow::Result<()> {
    match file.filter(|&file| file != Path::new("-")) {
        Some(file) => {
            std::fs::write(file, text).with_context(|| format!("cannot write {}", file.display()))
        }
        None => match io::stdout().write_all(text.as_ref()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => written.context("cannot write to standard output"),
        },
    }
}
