//! The brush's networks alone, beside untrained ones, random edits and greedy search, and what a
//! room offers of their work.
//!
//! Name `sokoban`, `baba`, `improving`, `tries`, `mending` or `speed` for one part, and `greedy` to
//! add that search, which is slow.
//! `TILEJAM_BENCH_WEIGHTS` names a folder from `tilejam train`, to use in place of the built-in weights.

#[path = "../data/mod.rs"]
mod data;
mod suggestions;

use std::path::PathBuf;
use std::time::Instant;

use rand::prelude::*;
use tilejam_core::brush::{Agent, Brush, Reach, Task, Training};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{GameId, Level, Moves, Pos, Record, Tile, Verdict};

use self::suggestions::{Setting, Sound};

type Edit = Box<dyn Fn(&Level, usize) -> Level>;
type Part = fn(bool);

fn main() {
    let is_named = |part: &str| std::env::args().any(|arg| arg == part);
    let parts: [(&str, Part); 6] = [
        ("sokoban", sokoban),
        ("baba", baba),
        ("improving", |_| {
            improving(&[Setting::Anywhere, Setting::NearStroke])
        }),
        ("tries", |_| improving(&[Setting::FewTries])),
        ("mending", |_| mending()),
        ("speed", |_| speed()),
    ];
    for (name, part) in parts {
        if is_named(name) || !parts.iter().any(|(name, _)| is_named(name)) {
            part(is_named("greedy"));
        }
    }
}

fn solution(level: &Level, iterations: u64, shortest: bool) -> Option<Moves> {
    let mut search = Search::counted(iterations);
    (search.shortest, search.memory_budget) = (shortest, 4000 * iterations as usize);
    match solve(level, &search).verdict {
        Verdict::Solved { solution, .. } => Some(solution),
        _ => None,
    }
}

fn tiles(game: GameId) -> Vec<Tile> {
    game.info().tiles.iter().map(|info| info.tile).collect()
}

fn trained(game: GameId) -> Brush {
    let folder = std::env::var_os("TILEJAM_BENCH_WEIGHTS").map(PathBuf::from);
    Task::ALL
        .iter()
        .fold(Brush::of(game).clone(), |brush, &task| {
            let read =
                |agent| std::fs::read(folder.as_ref()?.join(task.file_name(game, agent))).ok();
            let [Some(narrow), Some(turtle), Some(wide)] = Agent::TRAINED.map(read) else {
                return brush;
            };
            brush
                .with(task, [&narrow, &turtle, &wide])
                .expect("the weights fit")
        })
}

fn untrained(game: GameId) -> Brush {
    Task::ALL
        .iter()
        .fold(Brush::of(game).clone(), |brush, &task| {
            let training = Training::of(task, game, Agent::Wide, 0, None);
            let first = training.expect("wide has a network").weights();
            brush.with(task, [&first; 3]).expect("the weights fit")
        })
}

fn editors(game: GameId, with_greedy: bool) -> Vec<(String, Edit)> {
    let by = |brush: Brush, agent| -> Edit {
        Box::new(move |level, steps| {
            let mut reach = Reach::default();
            reach.steps = Some(steps);
            brush.edit(level, agent, &reach)
        })
    };
    let mut editors =
        Vec::from_iter(Agent::TRAINED.map(|agent| (agent.to_string(), by(trained(game), agent))));
    editors.push(("untrained wide".into(), by(untrained(game), Agent::Wide)));
    editors.push(("random edits".into(), Box::new(at_random)));
    if with_greedy {
        editors.push((
            "greedy search".into(),
            Box::new(tilejam_core::brush::greedy),
        ));
    }
    editors
}

fn at_random(level: &Level, steps: usize) -> Level {
    let seed = level.cells().fold(0_u64, |seed, (_, tile)| {
        seed.wrapping_mul(31) ^ tile.symbol() as u64
    });
    let (rng, tiles, mut level) = (
        &mut SmallRng::seed_from_u64(seed),
        tiles(level.game()),
        level.clone(),
    );
    for _ in 0..steps {
        let at = Pos::new(
            rng.random_range(0..level.width()),
            rng.random_range(0..level.height()),
        );
        level.set(at, *tiles.choose(rng).expect("there are tiles"));
    }
    level
}

fn random_map(width: usize, height: usize, rng: &mut SmallRng) -> Level {
    let mut row = |_| {
        String::from_iter(
            (0..width).map(|_| char::from(b"@$.########---------"[rng.random_range(0..20)])),
        )
    };
    Level::from_rows(GameId::Sokoban, &Vec::from_iter((0..height).map(&mut row)))
        .expect("the rows are a level")
}

fn percent(count: usize, of: usize) -> String {
    format!("{:.1}%", 100.0 * count as f64 / of as f64)
}

fn sokoban(with_greedy: bool) {
    println!(
        "| Sokoban | 5×5 solvable | 5×5 of 18 moves or more | 9×9 solvable | 7×11 solvable |\n|---|---|---|---|---|"
    );
    for (name, edit) in editors(GameId::Sokoban, with_greedy) {
        let rng = &mut SmallRng::seed_from_u64(987_654_321);
        let [small, square, long] = [(5, 5), (9, 9), (7, 11)].map(|(width, height)| {
            let maps = if name == "greedy search" && width > 5 {
                100
            } else {
                1000
            };
            let edited =
                (0..maps).map(|_| edit(&random_map(width, height, rng), width * height * 2 / 5));
            let moves = Vec::from_iter(
                edited.filter_map(|level| Some(solution(&level, 20_000, true)?.len())),
            );
            [
                moves.len(),
                moves.iter().filter(|&&moves| moves >= 18).count(),
            ]
            .map(|count| percent(count, maps))
        });
        println!(
            "| {name} | {} | {} | {} | {} |",
            small[0], small[1], square[0], long[0]
        );
    }
}

/// A player, or a word of a rule that stands at the start, chosen at random. Nothing if Keke still wins.
fn damaged(level: &Level, rng: &mut SmallRng) -> Option<Level> {
    let rules = level.game().start(level).frame().rules;
    let yous = rules.iter().filter(|rule| rule.text.ends_with(" YOU"));
    let yous = Vec::from_iter(yous.map(|rule| rule.tiles[0].symbol().to_ascii_lowercase()));
    let players = level
        .cells()
        .filter(|(_, tile)| yous.contains(&tile.symbol()))
        .map(|(at, _)| at);
    let at = players
        .chain(rules.iter().flat_map(|rule| rule.cells.clone()))
        .choose(rng)?;
    let mut level = level.clone();
    level.set(at, level.game().info().empty);
    solution(&level, 10_000, false).is_none().then_some(level)
}

fn baba(with_greedy: bool) {
    let records = data::real_baba_levels();
    let rng = &mut SmallRng::seed_from_u64(1);
    let solved = records
        .into_iter()
        .filter_map(|record| Some((solution(&record.level, 10_000, false)?.len(), record.level)));
    let sound = Vec::from_iter(solved);
    let broken = Vec::from_iter(
        sound
            .iter()
            .chain(&sound)
            .filter_map(|(_, level)| damaged(level, rng)),
    );
    println!(
        "| Baba | Mended, of {} | Unharmed, of {} |\n|---|---|---|",
        broken.len(),
        sound.len()
    );
    for (name, edit) in editors(GameId::Baba, with_greedy) {
        let mended = broken
            .iter()
            .filter(|&level| solution(&edit(level, 5), 10_000, false).is_some());
        let unharmed = sound.iter().filter(|(moves, level)| {
            let edited = edit(level, 5);
            edited == *level
                || solution(&edited, 10_000, false).is_some_and(|found| found.len() >= *moves)
        });
        println!(
            "| {name} | {} | {} |",
            percent(mended.count(), broken.len()),
            percent(unharmed.count(), sound.len())
        );
    }
}

fn sound(records: Vec<Record>) -> Vec<Sound> {
    Vec::from_iter(records.into_iter().filter_map(|it| Sound::of(it.level)))
}

/// Only the first setting has a row for untrained networks.
fn improving(settings: &[Setting]) {
    println!("| Levels | Offered | Rated higher | Median gain | Time |\n|---|---|---|---|---|");
    let microban = data::levels("sokoban/microban1.txt");
    for (name, records) in [("Baba", data::real_baba_levels()), ("Microban", microban)] {
        let game = records[0].level.game();
        let (levels, setting) = (sound(records), settings[0]);
        suggestions::improving(name, &trained(game), &levels, setting);
        suggestions::improving("Untrained", &untrained(game), &levels, setting);
        for &setting in &settings[1..] {
            suggestions::improving(&format!("{setting:?}"), &trained(game), &levels, setting);
        }
    }
}

fn mending() {
    println!("| The earlier win | Mended | Trivialised |\n|---|---|---|");
    suggestions::mending(&trained(GameId::Baba), &sound(data::real_baba_levels()));
}

/// As in a room: three steps, within three cells of one.
fn speed() {
    for &game in GameId::ALL.iter().filter(|game| game.info().generators) {
        let rng = &mut SmallRng::seed_from_u64(1);
        let brush = trained(game);
        let mut times = Vec::from_iter((0..200).map(|seed| {
            let mut level = Level::blank(game, 20, 20).expect("the sides are in range");
            game.sketch(&mut level, Some(seed));
            let mut reach = Reach::default();
            (reach.steps, reach.at) = (
                Some(3),
                Some(Pos::new(rng.random_range(0..20), rng.random_range(0..20))),
            );
            let began = Instant::now();
            std::hint::black_box(brush.suggest(&level, None, &reach));
            began.elapsed()
        }));
        times.sort_unstable();
        println!(
            "{game}, 20×20: median {:.1?}, 95th percentile {:.1?}, longest {:.1?}",
            times[100], times[190], times[199]
        );
    }
}
