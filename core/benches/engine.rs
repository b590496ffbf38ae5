//! How many turns a second the engine plays, replaying the real levels' stored solutions.

mod data;
#[path = "../tests/public/solutions.rs"]
mod solutions;

use std::hint::black_box;

use criterion::{BatchSize, Criterion, Throughput};
use tilejam_core::{Level, Moves, Record, replay};

fn main() {
    let games: Vec<_> = (data::real_baba_levels().into_iter())
        .filter_map(
            |Record {
                 level, solution, ..
             }| {
                let won = replay(&level, &solution?).ok()?;
                Some((level, won.solution))
            },
        )
        .collect();
    let full = solutions::solved_levels(&data::path("baba_full"));
    let full = Vec::from_iter(full.into_iter().map(|(_, level, moves)| (level, moves)));

    let mut criterion = Criterion::default().configure_from_args();
    measure(&mut criterion, "replay", &games);
    measure(&mut criterion, "baba_full", &full);
    criterion.final_summary();
}

fn measure(criterion: &mut Criterion, name: &str, games: &[(Level, Moves)]) {
    let turns = games.iter().map(|(_, moves)| moves.len() as u64).sum();
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(turns));
    group.bench_function("turns alone", |bencher| {
        let start = || Vec::from_iter(games.iter().map(|(level, _)| level.game().start(level)));
        let play = |plays: &mut Vec<Box<dyn tilejam_core::Play>>| {
            for (play, (_, moves)) in plays.iter_mut().zip(games) {
                for &action in moves.iter() {
                    black_box(play.step(action));
                }
            }
        };
        bencher.iter_batched_ref(start, play, BatchSize::LargeInput);
    });
    group.bench_function("with setting up each level", |bencher| {
        bencher.iter(|| {
            games
                .iter()
                .filter(|(level, moves)| replay(level, moves).is_ok())
                .count()
        });
    });
    group.finish();
}
