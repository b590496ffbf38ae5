//! Plants shortcuts in real levels, by a seeded rule in which the critic has no part.
//!
//! The levels are shuffled, and so are each one's walls and STOP words. The first of them without
//! which the best known solution still wins, and a witness wins sooner, is the level's one plant.

use std::fs;
use std::path::Path;

use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Change, Level, Moves, Pos, Record, TileLook, replay};

use crate::witness::witness;
use crate::{data, solutions};

/// How many plants a set gets of each size, if it has the levels for that.
const LARGE_PLANTS: usize = 25;
const SMALL_PLANTS: usize = 8;
const WALLS_TRIED: usize = 12;
/// STOP words are tried before the walls in one level of so many, and otherwise after them.
const STOP_FIRST_EVERY: usize = 3;
const SOLVER_ITERATIONS: u64 = 500_000;

pub const SETS: [&str; 3] = ["baba_full", "small_baba", "microban"];

#[derive(Serialize, Deserialize)]
pub struct Plant {
    pub name: String,
    /// As its designer made it.
    pub level: Level,
    pub removal: Change,
    /// The best known solution of the level. It wins with the plant too.
    pub intended: Moves,
    /// A shorter win, which needs the plant.
    pub witness: Moves,
}

impl Plant {
    pub fn planted(&self) -> Level {
        changed(&self.level, &[self.removal])
    }

    /// Whether the witness saves a fifth of the moves, and at least four. Less is a cut corner.
    pub fn is_large(&self) -> bool {
        let saved = self.intended.len() - self.witness.len();
        saved >= 4 && 5 * saved >= self.intended.len()
    }
}

pub fn changed(level: &Level, changes: &[Change]) -> Level {
    let mut level = level.clone();
    changes.iter().for_each(|it| level.set(it.at, it.after));
    level
}

/// A set's plants, from a file that is written the first time.
pub fn cached(file: &Path, set: &str, seed: u64) -> Vec<Plant> {
    if let Ok(json) = fs::read(file) {
        return serde_json::from_slice(&json).expect("the file holds plants; delete it");
    }
    let plants = plant_all(set, seed);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, serde_json::to_vec(&plants).unwrap()).unwrap();
    plants
}

fn plant_all(set: &str, seed: u64) -> Vec<Plant> {
    let mut rng = StdRng::seed_from_u64(seed);
    let mut records = records(set);
    records.shuffle(&mut rng);
    let (mut large, mut small) = (Vec::new(), Vec::new());
    for (index, record) in records.iter().enumerate() {
        let (level, name) = (&record.level, format!("{set}/{}", record.id));
        let [mut walls, mut stops] = removals(level);
        walls.shuffle(&mut rng);
        walls.truncate(WALLS_TRIED);
        stops.shuffle(&mut rng);
        let tried = match index % STOP_FIRST_EVERY {
            0 => [stops, walls].concat(),
            _ => [walls, stops].concat(),
        };
        let Some(intended) = best_known(record).filter(|_| !tried.is_empty()) else {
            continue;
        };
        let mut first_small = None;
        let plants = tried.into_iter().filter_map(|removal| {
            let planted = changed(level, &[removal]);
            (replay(&planted, &intended).ok()?.solution == intended).then_some(())?;
            Some(Plant {
                witness: witness(level, &planted, &intended)?,
                name: name.clone(),
                level: level.clone(),
                intended: intended.clone(),
                removal,
            })
        });
        for plant in plants {
            if plant.is_large() {
                first_small = None;
                large.push(plant);
                break;
            }
            first_small.get_or_insert(plant);
        }
        small.extend(first_small.filter(|_| small.len() < SMALL_PLANTS));
        eprintln!("Planting {set}: {} in {} levels", large.len(), index + 1);
        if large.len() == LARGE_PLANTS {
            break;
        }
    }
    large.into_iter().chain(small).collect()
}

fn records(set: &str) -> Vec<Record> {
    let solved = |(file, level, moves): (String, Level, Moves)| {
        let stem = Path::new(&file).file_stem().unwrap().to_string_lossy();
        let mut record = Record::new(&stem, level);
        record.solution = Some(moves);
        record
    };
    match set {
        "baba_full" => {
            let levels = solutions::solved_levels(&data::path("baba_full"));
            levels.into_iter().map(solved).collect()
        }
        "small_baba" => data::real_baba_levels(),
        _ => data::levels("sokoban/microban1.txt"),
    }
}

/// The full Baba's solutions are the shortest that its players know. The others are searched for.
fn best_known(record: &Record) -> Option<Moves> {
    let level = &record.level;
    let mut search = Search::counted(SOLVER_ITERATIONS);
    search.shortest = true;
    let found = (level.game().info().stack_limit == 1).then(|| solve(level, &search).verdict);
    let known = [
        record.solution.as_ref(),
        found.as_ref().and_then(|it| it.solution()),
    ];
    let wins = known.into_iter().flatten().flat_map(|it| replay(level, it));
    wins.map(|win| win.solution).min_by_key(|moves| moves.len())
}

/// The removals of each wall that is open on two sides, and of each STOP word. A wall is terrain, or
/// an object that is STOP at the start.
fn removals(level: &Level) -> [Vec<Change>; 2] {
    let game = level.game();
    let rules = game.start(level).frame().rules;
    let is_wall = |(name, look): &(String, TileLook)| {
        let rule = format!("{} IS STOP", name.to_uppercase());
        *look == TileLook::Terrain
            || *look == TileLook::Object && rules.iter().any(|it| it.text == rule)
    };
    let is_open = |at| (level.get(at)).is_some_and(|it| !game.pieces(it).iter().any(is_wall));
    let [mut walls, mut stops] = [Vec::new(), Vec::new()];
    for (at, before) in level.cells() {
        let sides = [(0, -1), (0, 1), (-1, 0), (1, 0)].into_iter();
        let sides =
            sides.map(|(x, y)| Pos::new(at.x.wrapping_add_signed(x), at.y.wrapping_add_signed(y)));
        let open_sides = sides.filter(|&side| is_open(side)).count();
        for (layer, piece) in game.pieces(before).iter().enumerate() {
            let list = match piece {
                (name, TileLook::Property) if name == "stop" => &mut stops,
                _ if is_wall(piece) && open_sides >= 2 => &mut walls,
                _ => continue,
            };
            let mut rest = game.layers(before);
            rest.remove(layer);
            let after = game.stack(&rest).unwrap_or(game.info().empty);
            list.push(Change { at, before, after });
        }
    }
    [walls, stops]
}
