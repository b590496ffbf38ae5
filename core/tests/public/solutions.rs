//! The full Baba's real levels that come with a player's solution.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tilejam_core::{Level, Moves, read_files};

/// Each level that `solutions.jsonl` in a folder lists, after the name of its file.
pub fn solved_levels(folder: &Path) -> Vec<(String, Level, Moves)> {
    let list = fs::read_to_string(folder.join("solutions.jsonl")).unwrap();
    let entry = |line| {
        let entry: Value = serde_json::from_str(line).unwrap();
        let [file, moves] = ["file", "solution"].map(|key| entry[key].as_str().unwrap());
        let files = [file.to_owned(), format!("{file}d")].map(|name| {
            let bytes = fs::read(folder.join(&name)).unwrap();
            (name, bytes)
        });
        let record = read_files(&files, None).unwrap().levels.remove(0).unwrap();
        (file.to_owned(), record.level, moves.parse().unwrap())
    };
    list.lines().map(entry).collect()
}
