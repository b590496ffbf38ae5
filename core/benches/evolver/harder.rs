//! How often the evolver makes a real level harder, and whether a longer search agrees.
//!
//! A success is *contradicted* if, with the shortest wins that the longer search finds for both
//! levels, the new one is no longer harder, or if a length that was stated as exact is beaten. It is
//! *overstated* if "at most" was 15% too high, and *bypassed* if the critic finds a win of a Baba level,
//! however long, with no more ideas than the original had.
//!
//! `TILEJAM_BENCH_LEVELS`, `_SEED`, `_GENERATIONS` and `_LONGER` change the run.

use std::env;
use std::sync::Arc;
use std::time::Instant;

use tilejam_core::critic::critique;
use tilejam_core::evolve::{Brief, Evolver, References, Request, confirming_iterations, is_harder};
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Action, Level, Moves, Verdict, replay};

use crate::chosen::is_chosen;
use crate::{data, solutions};

const LEVELS: usize = 50;
/// As in a room.
const MOST_CHANGES: usize = 16;
const GENERATIONS: usize = 600;
/// How many times the iterations that confirmed a level are spent on contradicting it.
const LONGER: u64 = 10;

pub fn run() {
    println!(
        "| Levels | Harder | Contradicted | Overstated | Bypassed | Cells | Gain | Median time |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    let with_solution = |record: tilejam_core::Record| (record.level, record.solution);
    if is_chosen("harder small_baba") {
        row(
            "small Baba",
            data::real_baba_levels()
                .into_iter()
                .map(with_solution)
                .collect(),
        );
    }
    if is_chosen("harder baba_full") {
        let solved = solutions::solved_levels(&data::path("baba_full")).into_iter();
        row(
            "full Baba",
            solved.map(|(_, level, win)| (level, Some(win))).collect(),
        );
    }
    if is_chosen("harder microban") {
        let records = data::levels("sokoban/microban1.txt").into_iter();
        row("Microban", records.map(with_solution).collect());
    }
}

fn setting(name: &str) -> Option<usize> {
    env::var(format!("TILEJAM_BENCH_{name}")).ok()?.parse().ok()
}

/// Takes levels at even steps, from the one that `TILEJAM_BENCH_SEED` numbers.
fn row(name: &str, all: Vec<(Level, Option<Moves>)>) {
    let (count, seed) = (
        setting("LEVELS").unwrap_or(LEVELS),
        setting("SEED").unwrap_or(0),
    );
    let (mut successes, mut seconds) = (Vec::new(), Vec::new());
    for index in (0..count).map(|it| (it * all.len() / count + seed) % all.len()) {
        let (level, known) = &all[index];
        let mut brief = Brief::new(Request::Harder);
        brief.most = Some(MOST_CHANGES);
        brief.solutions.extend(known.clone());
        let began = Instant::now();
        let references = Arc::new(References::starters(level.game()));
        let mut evolver = Evolver::new(level, references, brief, seed as u64);
        for _ in 0..setting("GENERATIONS").unwrap_or(GENERATIONS) {
            if !evolver.is_content() {
                evolver.run(1);
            }
        }
        let took = began.elapsed().as_secs_f64();
        seconds.push(took);
        let offer = evolver.idea().filter(|_| evolver.is_content());
        let reason = offer.as_ref().map_or("no success", |it| &it.reason);
        eprintln!("{name} {}, {took:.1} s: {reason}", index + 1);
        if let Some(offer) = offer {
            let success = Success::of(
                level,
                evolver.first_solution(),
                &offer.level,
                &offer.verdict,
            );
            eprintln!("  {success:?}");
            successes.push(success);
        }
    }
    let count_of = |test: fn(&Success) -> bool| successes.iter().filter(|it| test(it)).count();
    let median_of = |of: fn(&Success) -> f64| median(successes.iter().map(of).collect());
    println!(
        "| {name}, {count} | {} | {} | {} | {} | {} | {:.1} | {:.1} s |",
        successes.len(),
        count_of(|it| it.is_contradicted),
        count_of(|it| it.is_overstated),
        count_of(|it| it.is_bypassed),
        median_of(|it| it.cells as f64),
        median_of(|it| it.gain.into()),
        median(seconds),
    );
}

#[derive(Debug)]
struct Success {
    cells: usize,
    /// In difficulty, by the longer search's wins.
    gain: f32,
    is_contradicted: bool,
    is_overstated: bool,
    is_bypassed: bool,
}

impl Success {
    fn of(start: &Level, known: &[Action], level: &Level, verdict: &Verdict) -> Self {
        let Verdict::Solved { solution, shortest } = verdict else {
            panic!("a harder level has a solution");
        };
        let ((old, _), (new, others)) =
            (longer_search(start, known), longer_search(level, solution));
        let quality = |level, win: &Moves| Quality::of(level, win, &Search::counted(20_000));
        let (before, after) = quality(start, &old)
            .zip(quality(level, &new))
            .expect("both are wins");
        let has_words = !level.game().start(level).frame().rules.is_empty();
        let bypasses = |win: &Moves| {
            has_words
                && Quality::quick(level, win).is_some_and(|it| it.ideas.len() <= before.ideas.len())
        };
        Self {
            cells: start.diff(level).len(),
            gain: after.difficulty - before.difficulty,
            is_contradicted: !is_harder(level.game(), &before, &after)
                || *shortest && new.len() < solution.len(),
            is_overstated: 100 * solution.len() > 115 * new.len(),
            is_bypassed: others.iter().any(bypasses),
        }
    }
}

/// The shortest win and the critic's shortcuts. Half of the search is Keke's, from nothing.
fn longer_search(level: &Level, known: &[Action]) -> (Moves, Vec<Moves>) {
    let known = replay(level, known)
        .expect("the evolver's win wins")
        .solution;
    let longer = setting("LONGER").map_or(LONGER, |it| it as u64);
    let mut search = Search::counted(longer * confirming_iterations(level) / 2);
    search.seed = u64::MAX / 3;
    let found = critique(level, &known, &search, |_| {}).expect("it wins");
    search.shortest = true;
    let fresh = solve(level, &search).verdict.solution().cloned();
    let wins = [known, found.shortest].into_iter().chain(fresh);
    let shortest = wins.min_by_key(|win| win.len()).expect("there are wins");
    (
        shortest,
        found.shortcuts.into_iter().map(|it| it.solution).collect(),
    )
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}
