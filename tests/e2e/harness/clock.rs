//! A server whose system clock a test can move, by libfaketime.

use std::fs;
use std::path::PathBuf;

use super::{Database, Server, setting};

pub struct Clock(PathBuf);

impl Clock {
    /// The monotonic clock moves too only if `monotonic`. On Linux it does not while a laptop sleeps.
    pub fn start_server(monotonic: bool) -> Option<(Server, Self)> {
        let library = setting("TILEJAM_TEST_LIBFAKETIME")?;
        let database = Database::sqlite();
        let clock = Self(database.scratch("clock"));
        clock.set_off_by(0);
        let before = format!(
            "export LD_PRELOAD='{library}' FAKETIME_TIMESTAMP_FILE='{}' FAKETIME_NO_CACHE=1 \
             FAKETIME_DONT_FAKE_MONOTONIC={}",
            clock.0.display(),
            u8::from(!monotonic),
        );
        Some((Server::start_under(&before, database, &[]), clock))
    }

    pub fn set_off_by(&self, seconds: i64) {
        // Renamed into place, so that the server never reads half of it.
        let next = self.0.with_extension("next");
        fs::write(&next, format!("{seconds:+}\n")).unwrap();
        fs::rename(next, &self.0).unwrap();
    }
}
