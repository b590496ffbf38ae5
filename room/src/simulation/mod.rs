//! A seeded simulation of one room: people and bots, a slow network, a store that fails, crashes.
//!
//! The room is the real one, and all around it is a model. `TILEJAM_TEST_SEEDS=10000` runs more
//! seeds. `TILEJAM_TEST_SEED=7` runs that one alone, and prints its steps.

mod agenda;
mod finds;
mod peer;
mod plan;
mod promises;
mod replica;
mod server;
mod store;
mod tally;
mod world;

use std::panic::catch_unwind;

use rayon::prelude::*;

use self::tally::Tally;

const DEFAULT_SEEDS: u64 = 200;

fn setting(name: &str) -> Option<u64> {
    let text = std::env::var(name).ok()?;
    let number = text.parse();
    Some(number.unwrap_or_else(|_| panic!("{name} must be a whole number, not {text:?}")))
}

/// Catches the room's own panics as well as the checks', to put the seed to them.
fn try_seed(seed: u64) -> Result<Tally, String> {
    catch_unwind(|| plan::run(seed, |_, _| {}).1).map_err(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref().copied()).unwrap_or_default();
        format!("seed {seed} fails: {cause}\nReplay it with TILEJAM_TEST_SEED={seed}")
    })
}

#[test]
fn a_room_converges_keeps_what_it_saved_and_applies_no_proposal_twice() {
    if let Some(seed) = setting("TILEJAM_TEST_SEED") {
        plan::run(seed, |now, step| println!("{now} {step:?}"));
        return;
    }
    let seeds = setting("TILEJAM_TEST_SEEDS").unwrap_or(DEFAULT_SEEDS);
    let tallies: Result<Vec<_>, _> = (0..seeds).into_par_iter().map(try_seed).collect();
    let mut total = Tally::default();
    for tally in tallies.unwrap_or_else(|failure| panic!("{failure}")) {
        total.absorb(&tally);
    }
    println!("{seeds} seeds\n{total}");
    if seeds >= DEFAULT_SEEDS {
        let missing = total.missing();
        assert!(missing.is_empty(), "no seed led to {missing:?}");
    }
}

#[test]
fn a_seed_always_gives_the_same_run() {
    for seed in 0..5 {
        let run = || plan::run(seed, |_, _| {});
        assert_eq!(run(), run(), "seed {seed}");
    }
}
