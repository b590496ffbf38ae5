//! What sort of levels the cartographer makes, beside people's: the share of clones, of idle rules,
//! of easy levels and of hard ones, and the archive cells that they fill.
//!
//! Words given after `--` choose the rows whose names have one of them. The cartographer runs for
//! `--seconds=60` on two threads, as `tilejam illuminate` does, or else for `--explorations=N` on
//! one. `--seed=N` decides its search, and `--out=FILE` keeps its levels.

mod chosen;
mod data;
#[path = "../tests/public/solutions.rs"]
mod solutions;

use std::collections::{BTreeMap, HashSet};
use std::str::FromStr;
use std::sync::Mutex;
use std::time::{Duration, Instant};
use std::{env, fs, iter, thread};

use tilejam_core::cartographer::Cartographer;
use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{GameId, Level, Moves, Pos, Record, Rule, TileLook, replay};

use self::chosen::is_chosen;

const SAMPLE: usize = 120;
/// As in `illuminate`, explorations see the map as it was before their round.
const ROUND: usize = 128;
/// For Keke, each time that it looks for a shorter solution.
const ITERATIONS: u64 = 10_000;

/// A level with the best solution known.
type Solved = (Level, Moves);

fn main() {
    println!("| Levels | Archive cells | Clones | Idle rules | Easy | Hard |");
    println!("|---|---|---|---|---|---|");
    for &game in GameId::ALL {
        let name = |makers| format!("{game}, {makers}");
        if is_chosen(&name("people")) {
            row(&name("people"), &by_people(game));
        }
        if is_chosen(&name("cartographer")) {
            row(&name("cartographer"), &by_cartographer(game));
        }
    }
}

fn option<T: FromStr>(name: &str) -> Option<T> {
    env::args().find_map(|arg| arg.strip_prefix(&format!("--{name}="))?.parse().ok())
}

fn by_people(game: GameId) -> Vec<Solved> {
    let records = match game {
        GameId::Baba => data::real_baba_levels(),
        GameId::Sokoban => data::levels("sokoban/microban1.txt"),
        _ => {
            let solved = solutions::solved_levels(&data::path("baba_full"));
            return Vec::from_iter(solved.into_iter().map(|(_, level, moves)| (level, moves)));
        }
    };
    let solved = |record: Record| {
        let own = record
            .solution
            .and_then(|it| replay(&record.level, &it).ok());
        let solution = own
            .map(|win| win.solution)
            .or_else(|| keke(&record.level))?;
        Some((record.level, solution))
    };
    records.into_iter().filter_map(solved).collect()
}

fn by_cartographer(game: GameId) -> Vec<Solved> {
    let explorations = option::<u64>("explorations");
    let (began, limit) = (Instant::now(), option("seconds").unwrap_or(60));
    let goes_on = |number: &u64| match explorations {
        Some(explorations) => *number < explorations,
        None => began.elapsed() < Duration::from_secs(limit),
    };
    let threads = explorations.map_or(2, |_| 1);
    let seed = option::<u64>("seed").unwrap_or(0);
    let starters = game.starters().iter().map(|starter| starter.level.clone());
    let mut map = Cartographer::new(game, starters);
    for first in (0..).step_by(ROUND).take_while(goes_on) {
        let numbers = Mutex::new((first..).take(ROUND).take_while(goes_on));
        let discoveries = Mutex::new(BTreeMap::new());
        let explore = || {
            for number in iter::from_fn(|| numbers.lock().unwrap().next()) {
                let discovery = map.explore(seed.rotate_left(32) ^ number);
                discoveries.lock().unwrap().insert(number, discovery);
            }
        };
        thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(explore)));
        for discovery in discoveries.into_inner().unwrap().into_values() {
            map.take(discovery);
        }
    }
    let charm = map.elites().map(|elite| elite.charm).sum::<f64>() / map.elites().len() as f64;
    eprintln!(
        "{game}: a mean quality of {charm:.2} in {:.0?}",
        began.elapsed()
    );
    let solved = map
        .elites()
        .map(|it| (it.level.clone(), it.solution.clone()));
    let solved = Vec::from_iter(solved);
    if let Some(file) = option::<String>("out") {
        let record = |(level, solution): Solved| {
            let mut record = Record::new("", level);
            record.solution = Some(solution);
            record
        };
        let records = Vec::from_iter(solved.iter().cloned().map(record));
        fs::write(file, game.write_records(&records)).expect("the file can be written");
    }
    solved
}

fn row(name: &str, levels: &[Solved]) {
    let place = |(level, solution): &Solved| Some(replay(level, solution).ok()?.place);
    let cells = HashSet::<_>::from_iter(levels.iter().filter_map(place)).len();
    let size = SAMPLE.min(levels.len());
    let sample = Vec::from_iter((0..size).map(|index| {
        let (level, known) = &levels[index * levels.len() / size];
        let shorter = keke(level).filter(|found| found.len() < known.len());
        (level.clone(), shorter.unwrap_or_else(|| known.clone()))
    }));
    let easy = Vec::from_iter(sample.iter().map(|(level, _)| is_easy(level)));
    let hard = (sample.iter().zip(&easy)).map(|(solved, easy)| !easy && is_involved(solved));
    println!(
        "| {name} | {cells} | {} | {} | {} | {} |",
        share(clones(&sample)),
        share(sample.iter().flat_map(idle_rules)),
        share(easy.iter().copied()),
        share(hard),
    );
}

fn share(answers: impl IntoIterator<Item = bool>) -> String {
    let answers = Vec::from_iter(answers);
    let yes = answers.iter().filter(|&&answer| answer).count();
    match answers.len() {
        0 => "n/a".to_owned(),
        all => format!("{:.0}%", 100.0 * yes as f64 / all as f64),
    }
}

fn keke(level: &Level) -> Option<Moves> {
    let report = solve(level, &Search::counted(ITERATIONS));
    report.verdict.solution().cloned()
}

/// For each level, whether another has half of its occupied cells in common: intersection over
/// union, telling only objects from words. Solid cells do not count.
fn clones(sample: &[Solved]) -> Vec<bool> {
    let occupied = |level: &Level| -> HashSet<(Pos, bool)> {
        let cells =
            level
                .cells()
                .filter_map(|(at, tile)| match level.game().pieces(tile).last()?.1 {
                    TileLook::Terrain => None,
                    look => Some((at, look == TileLook::Object)),
                });
        cells.collect()
    };
    let layouts = Vec::from_iter(sample.iter().map(|(level, _)| occupied(level)));
    let is_clone = |one: usize| {
        let mut others = (layouts.iter().enumerate()).filter(|&(other, _)| other != one);
        others.any(|(_, other)| {
            2 * layouts[one].intersection(other).count() >= layouts[one].union(other).count()
        })
    };
    (0..layouts.len()).map(is_clone).collect()
}

/// For each opening rule other than YOU or WIN, whether its last word can become a solid cell with
/// the solution still winning and no shorter one appearing. The full Baba has no solid cell, so
/// there the word becomes IS, which ends no rule.
fn idle_rules((level, solution): &Solved) -> Vec<bool> {
    let game = level.game();
    let is_idle = |rule: &Rule| {
        let mut trial = level.clone();
        let blank = game.tile(if game == GameId::Baba { "_" } else { "IS" });
        let blank = blank.expect("only the Babas have rules");
        trial.set(rule.cells[rule.cells.len() - 1], blank);
        replay(&trial, solution).is_ok_and(|win| win.solution.len() == solution.len())
            && keke(&trial).is_none_or(|found| found.len() >= solution.len())
    };
    let rules = game.start(level).frame().rules;
    let is_basic = |rule: &Rule| rule.text.ends_with(" YOU") || rule.text.ends_with(" WIN");
    let others = rules.iter().filter(|rule| !is_basic(rule));
    others.map(is_idle).collect()
}

/// Whether `bfs` wins in 10,000 iterations, or `random` in 1,000.
fn is_easy(level: &Level) -> bool {
    let wins = |(agent, iterations)| {
        let mut search = Search::counted(iterations);
        search.agent = agent;
        solve(level, &search).verdict.solution().is_some()
    };
    [(Agent::Bfs, 10_000), (Agent::Random, 1_000)]
        .into_iter()
        .any(wins)
}

/// Whether a solution has 20 moves or more and, in a game with rules, changes them at least twice.
fn is_involved((level, solution): &Solved) -> bool {
    let mut play = level.game().start(level);
    let texts = |rules: Vec<Rule>| HashSet::<_>::from_iter(rules.into_iter().map(|it| it.text));
    let mut history = vec![texts(play.frame().rules)];
    for &action in solution.iter() {
        play.step(action);
        history.push(texts(play.frame().rules));
    }
    history.dedup();
    solution.len() >= 20 && (level.game() == GameId::Sokoban || history.len() > 2)
}
