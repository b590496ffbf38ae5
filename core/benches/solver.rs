//! How many real levels Keke solves within 1 s and within 10 s, on one thread.
//!
//! Words given after `--` choose the rows whose names have one of them.

mod chosen;
mod data;
#[path = "../tests/public/solutions.rs"]
mod solutions;

use std::time::Duration;

use tilejam_core::solve::{Search, solve};
use tilejam_core::{Level, replay};

use self::chosen::is_chosen;

const SECONDS: [u64; 2] = [1, 10];
const SOKOBAN_FILES: [&str; 4] = [
    "xsokoban.xsb",
    "microban1.txt",
    "grigr2002.xsb",
    "boxoban_unfiltered_test_000.txt",
];

fn main() {
    println!("| Levels | 1 s | 10 s | Missed, counting from 1 |\n|---|---|---|---|");
    if is_chosen("baba_full") {
        let solved = solutions::solved_levels(&data::path("baba_full"));
        row("baba_full", solved.into_iter().map(|(_, level, _)| level));
    }
    if is_chosen("small Baba") {
        let records = data::real_baba_levels();
        row("small Baba", records.into_iter().map(|it| it.level));
    }
    for file in SOKOBAN_FILES.map(|file| format!("sokoban/{file}")) {
        if is_chosen(&file) {
            row(&file, data::levels(&file).into_iter().map(|it| it.level));
        }
    }
}

/// A search takes the same course whatever its limit, so the longer limit gets only what is left.
fn row(name: &str, levels: impl Iterator<Item = Level>) {
    let mut left = Vec::from_iter(levels.zip(1_usize..));
    let all = left.len();
    let [quick, slow] = SECONDS.map(|seconds| {
        left.retain(|(level, _)| !is_solved(level, seconds));
        all - left.len()
    });
    let missed = Vec::from_iter(left.iter().map(|(_, number)| number.to_string()));
    println!(
        "| {name}, {all} | {quick} | {slow} | {} |",
        missed.join(" ")
    );
}

fn is_solved(level: &Level, seconds: u64) -> bool {
    let mut search = Search::default();
    search.time_limit = Some(Duration::from_secs(seconds));
    let verdict = solve(level, &search).verdict;
    (verdict.solution()).is_some_and(|moves| replay(level, moves).is_ok())
}
