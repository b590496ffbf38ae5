//! The evolver's speed, how often it meets random objectives from a blank grid, and how often it
//! makes a real level harder.
//!
//! Names given after `--` choose the parts: `speed`, `objectives`, `imitate`, and `harder` or one of
//! its rows: `small_baba`, `baba_full` and `microban`.

#[path = "../chosen/mod.rs"]
mod chosen;
#[path = "../data/mod.rs"]
mod data;
mod harder;
#[path = "../../tests/public/solutions.rs"]
mod solutions;

use std::sync::Arc;
use std::time::{Duration, Instant};

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};
use tilejam_core::evolve::{Brief, Evolver, References, Request};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{GameId, Level, Verdict, replay};

const GAME: GameId = GameId::Baba;
const RUNS: u64 = 100;
const RUN_TIME: Duration = Duration::from_secs(5);

fn main() {
    let blank = Level::blank(GAME, 10, 10).expect("it is a size");
    if chosen::is_chosen("speed") {
        speed(&blank);
    }
    for request in [Request::Objectives, Request::Imitate]
        .into_iter()
        .filter(|request| chosen::is_chosen(&request.to_string()))
    {
        let began = Instant::now();
        let met = (0..RUNS)
            .filter(|&seed| succeeds(&blank, request, seed))
            .count();
        println!(
            "{request}: {met} of {RUNS} runs, in {:.2} s each",
            began.elapsed().as_secs_f64() / RUNS as f64
        );
    }
    harder::run();
}

fn speed(blank: &Level) {
    let sketch = |seed| {
        let mut level = blank.clone();
        GAME.sketch(&mut level, Some(seed));
        level
    };
    let starters = GAME.starters().iter().map(|starter| starter.level.clone());
    let levels = Vec::from_iter(starters.chain((0..).map(sketch)).take(50));
    let references = Arc::new(References::new(&levels).expect("there are fifty"));
    let (began, mut scored) = (Instant::now(), 0);
    for seed in 0..20 {
        let mut evolver = Evolver::new(
            blank,
            references.clone(),
            Brief::new(Request::Imitate),
            seed,
        );
        evolver.run(10_000);
        scored += evolver.scored();
    }
    println!(
        "{:.0} candidates a second",
        scored as f64 / began.elapsed().as_secs_f64()
    );
}

/// One to three mechanics, each at the start, at the end or at either.
fn succeeds(blank: &Level, request: Request, seed: u64) -> bool {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut brief = Brief::new(request);
    let count = rng.random_range(1..=3);
    for axis in (0..GAME.info().axes.len()).sample(rng, count) {
        let values = [&[2, 3][..], &[1, 3], &[1, 2, 3]];
        brief.objectives = brief.objectives.with(
            axis,
            values.choose(rng).expect("there are three").iter().copied(),
        );
    }
    let objectives = brief.objectives;
    let began = Instant::now();
    let mut evolver = Evolver::new(blank, Arc::new(References::starters(GAME)), brief, seed);
    while began.elapsed() < RUN_TIME && !evolver.is_content() {
        evolver.run(1);
    }
    let level = evolver.best();
    let Verdict::Solved { solution, .. } = solve(level, &Search::default()).verdict else {
        return false;
    };
    solution.len() >= 10
        && replay(level, &solution).is_ok_and(|win| objectives.missed_by(win.place) == 0)
}
