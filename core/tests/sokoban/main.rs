//! Sokoban, through the crate's public interface.

mod files;
mod grammar;
mod playing;
mod profiles;
#[path = "../public/mod.rs"]
mod public;
mod shortcuts;
mod solving;

use tilejam_core::{GameId, Level, Record, read_levels};

fn level(rows: &[&str]) -> Level {
    Level::from_rows(GameId::Sokoban, rows).unwrap()
}

fn records(file: &str) -> Vec<Record> {
    let read = read_levels(file.as_bytes(), None).unwrap();
    read.into_iter().map(Result::unwrap).collect()
}

/// One of the public files, if they are at hand.
fn public(name: &str) -> Option<String> {
    Some(std::fs::read_to_string(public::find(&format!("sokoban/{name}"))?).unwrap())
}
