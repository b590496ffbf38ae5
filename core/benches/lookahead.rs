//! What looking ahead costs, at every position of the real levels' solutions.

mod data;
#[path = "../tests/public/solutions.rs"]
mod solutions;

use std::io::Write;
use std::time::Instant;

use flate2::Compression;
use flate2::write::GzEncoder;
use tilejam_core::assist::Lookahead;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Level, Moves};

fn main() {
    let small = data::real_baba_levels().into_iter();
    let small = small.filter_map(|record| Some((record.level, record.solution?)));
    let sokoban = data::levels("sokoban/microban.slc").into_iter().take(80);
    let sokoban = sokoban.filter_map(|record| {
        let verdict = solve(&record.level, &Search::default()).verdict;
        Some((record.level, verdict.solution()?.clone()))
    });
    let full = solutions::solved_levels(&data::path("baba_full")).into_iter();
    let full = Vec::from_iter(full.map(|(_, level, moves)| (level, moves)));
    let largest = full
        .iter()
        .filter(|(it, _)| (it.width(), it.height()) == (33, 18));

    println!("Each figure is the median, the 99th percentile and the most.\n");
    println!("| Levels | Positions | Turns | µs | Bytes of JSON | With gzip |");
    println!("|---|---|---|---|---|---|");
    measure("Sokoban", sokoban);
    measure("Baba", small);
    measure("Full Baba", full.iter().cloned());
    measure("Full Baba, 33×18", largest.cloned());
}

/// Times all that the server does for a request: it starts from the level each time.
fn measure(name: &str, games: impl Iterator<Item = (Level, Moves)>) {
    let mut columns = [const { Vec::new() }; 4];
    for (level, moves) in games {
        let sent = serde_json::to_vec(&level).unwrap();
        for made in 0..moves.len() {
            let began = Instant::now();
            let level: Level = serde_json::from_slice(&sent).unwrap();
            let mut play = level.game().start(&level);
            moves[..made]
                .iter()
                .for_each(|&action| _ = play.step(action));
            let turns = Lookahead::turns(&level, play, &[]);
            let json = serde_json::to_vec(&turns).unwrap();
            let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
            gzip.write_all(&json).unwrap();
            let packed = gzip.finish().unwrap().len();
            let micros = began.elapsed().as_micros() as usize;
            for (column, value) in columns
                .iter_mut()
                .zip([turns.len(), micros, json.len(), packed])
            {
                column.push(value);
            }
        }
    }
    let positions = columns[0].len();
    let spreads = columns.map(|mut column| {
        column.sort_unstable();
        let at = |percent: usize| column[(positions - 1) * percent / 100];
        format!("{} / {} / {}", at(50), at(99), at(100))
    });
    println!("| {name} | {positions} | {} |", spreads.join(" | "));
}
