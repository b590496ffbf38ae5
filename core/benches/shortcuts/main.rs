//! How many planted shortcuts Keke finds, and how many it closes, in 10 s each on one thread.
//!
//! - *Found*: the critique lists a shortcut that is shorter than the intended solution and needs the
//!   plant. *Only shortest*: it lists none, but its shortest win is such a one.
//! - *Closed*: after the first proposal the intended solution wins, the witness and that shortcut do
//!   not, and every win that a new critique with another seed reports wins the unplanted level too.
//!
//! Words given after `--` choose the plants whose names, such as `microban/12`, have one of them.
//! These variables change the run:
//!
//! | `TILEJAM_BENCH_…` | Sets |
//! |---|---|
//! | `PLANTS` | The folder that plants are kept in, by default under `target` |
//! | `SEED` | Which plants are chosen |
//! | `SECONDS`, `ITERATIONS` | The limit of each search |
//! | `CLOSE` | `false` leaves out the closing |

#[path = "../chosen/mod.rs"]
mod chosen;
#[path = "../data/mod.rs"]
mod data;
mod plants;
#[path = "../../tests/public/solutions.rs"]
mod solutions;
mod witness;

use std::env;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use tilejam_core::critic::{Shortcut, close, critique};
use tilejam_core::solve::Search;
use tilejam_core::{Moves, replay};

use self::chosen::is_chosen;
use self::plants::{Plant, SETS, changed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Score {
    Missed,
    OnlyShortest,
    Found,
    Closed,
}

fn main() {
    let kept = || Path::new(env!("CARGO_TARGET_TMPDIR")).join("plants");
    let folder: PathBuf = setting("PLANTS").unwrap_or_else(kept);
    let seed = setting("SEED").unwrap_or(0);
    let mut rows = Vec::new();
    for set in SETS {
        let file = folder.join(format!("{set}-{seed}.json"));
        if !is_chosen(set) && !file.exists() {
            continue;
        }
        let mut plants = plants::cached(&file, set, seed);
        plants.retain(|plant| is_chosen(&plant.name));
        let (large, small): (Vec<_>, Vec<_>) = plants.iter().partition(|it| it.is_large());
        rows.extend(row(set, &large));
        rows.extend(row(&format!("{set}, cut corners"), &small));
    }
    println!("\n| Levels | Plants | Found | Only shortest | Closed |\n|---|---|---|---|---|");
    rows.iter().for_each(|row| println!("{row}"));
}

fn setting<T: FromStr>(name: &str) -> Option<T> {
    let name = format!("TILEJAM_BENCH_{name}");
    let value = env::var(&name).ok()?.parse();
    Some(value.unwrap_or_else(|_| panic!("cannot read {name}")))
}

fn search(seed: u64) -> Search {
    let mut search = setting("ITERATIONS").map_or_else(Search::default, Search::counted);
    let seconds = setting("SECONDS").map(Duration::from_secs_f64);
    search.time_limit = seconds.or(search.time_limit);
    search.seed = seed;
    search
}

fn row(name: &str, plants: &[&Plant]) -> Option<String> {
    let scores = Vec::from_iter(plants.iter().map(|plant| {
        let (score, remark) = score(plant);
        let (from, to, removal) = (plant.intended.len(), plant.witness.len(), plant.removal);
        let (name, tile, at) = (&plant.name, removal.before, removal.at);
        println!("{name}, {tile} at {at}, {from} to {to} moves: {score:?}. {remark}");
        score
    }));
    let count = |score| scores.iter().filter(|&&it| it == score).count();
    let (all, closed) = (scores.len(), count(Score::Closed));
    let (found, shortest) = (count(Score::Found) + closed, count(Score::OnlyShortest));
    (all > 0).then(|| format!("| {name} | {all} | {found} | {shortest} | {closed} |"))
}

fn score(plant: &Plant) -> (Score, String) {
    let found = critique(&plant.planted(), &plant.intended, &search(0), |_| {}).unwrap();
    let is_planted = |win: &Moves| win.len() < plant.intended.len() && needs_plant(plant, win);
    let Some(shortcut) = found.shortcuts.iter().find(|it| is_planted(&it.solution)) else {
        let (moves, listed) = (found.shortest.len(), found.shortcuts.len());
        let remark = format!("{moves} moves, and {listed} other shortcuts");
        return match is_planted(&found.shortest) {
            true => (Score::OnlyShortest, remark),
            false => (Score::Missed, remark),
        };
    };
    let text = format!("{} ({} moves)", shortcut.text, shortcut.solution.len());
    match setting("CLOSE")
        .unwrap_or(true)
        .then(|| closed(plant, shortcut))
    {
        Some(Ok(how)) => (Score::Closed, format!("{text}; {how}")),
        Some(Err(why)) => (Score::Found, format!("{text}; {why}")),
        None => (Score::Found, text),
    }
}

fn needs_plant(plant: &Plant, win: &Moves) -> bool {
    replay(&plant.level, win).is_err()
}

/// How the shortcut was closed, or why it was not.
fn closed(plant: &Plant, shortcut: &Shortcut) -> Result<String, String> {
    let planted = plant.planted();
    let closings = close(&planted, &plant.intended, shortcut, &search(1), |_| true);
    let changes = &closings.first().ok_or("nothing is proposed")?.changes;
    let how = changes
        .iter()
        .map(|it| format!("{} at {}", it.after, it.at));
    let (how, level) = (Vec::from_iter(how).join(", "), changed(&planted, changes));
    let mut known = [&plant.witness, &shortcut.solution].into_iter();
    if let Some(win) = known.find(|win| replay(&level, win).is_ok()) {
        return Err(format!("{how} leaves the known win of {}", win.len()));
    }
    let fresh = critique(&level, &plant.intended, &search(987_654_321), |_| {});
    let fresh = fresh.map_err(|why| format!("after {how}, {why}"))?;
    let wins = fresh.shortcuts.iter().map(|it| &it.solution);
    match wins
        .chain([&fresh.shortest])
        .find(|it| needs_plant(plant, it))
    {
        Some(win) => Err(format!("{how} leaves a new win of {}", win.len())),
        None => Ok(how),
    }
}
