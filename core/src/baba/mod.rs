//! The Baba game: words on the grid spell the rules, and can be pushed.

mod archive;
mod board;
mod craft;
mod evolve;
mod file;
mod kind;
mod mechanics;
mod mutate;
mod play;
mod rules;
mod search;
mod sketch;
mod state;

use std::sync::LazyLock;

use self::play::BabaPlay;
use self::search::BabaPuzzle;
use self::state::State;
use crate::archive::Objectives;
use crate::brush::Craft;
use crate::evolve::{Flaws, Site};
use crate::file::Format;
use crate::game::Internals;
use crate::solve::{self, Report, Search};
use crate::{
    Action, FileError, Game, GameId, GameInfo, Level, LevelFile, Play, Record, Starter, Tile,
    TileInfo, TileLook,
};

pub(crate) struct Baba;

const EMPTY: Tile = Tile(b'.');
const SOLID: Tile = Tile(b'_');

static INFO: LazyLock<GameInfo> = LazyLock::new(|| {
    let objects = [
        "baba", "skull", "flag", "floor", "grass", "lava", "rock", "wall", "keke", "goop", "love",
    ];
    let properties = [
        "you", "win", "kill", "push", "stop", "move", "hot", "melt", "sink",
    ];
    let groups: [(&str, &[&str], TileLook); 6] = [
        (".", &["empty"], TileLook::Empty),
        ("_", &["solid"], TileLook::Terrain),
        ("bsfoalrwkgv", &objects, TileLook::Object),
        ("BSFOALRWKGV", &objects, TileLook::Noun),
        ("1", &["is"], TileLook::Verb),
        ("234567890", &properties, TileLook::Property),
    ];
    let tiles = groups.into_iter().flat_map(|(symbols, names, look)| {
        symbols
            .bytes()
            .zip(names)
            .map(move |(symbol, name)| TileInfo {
                tile: Tile(symbol),
                name,
                look,
            })
    });
    GameInfo {
        id: GameId::Baba,
        name: "Baba",
        tiles: tiles.collect(),
        empty: EMPTY,
        actions: Action::ALL.into(),
        default_side: 10,
        axes: archive::axes(),
        file_format: "Keke JSON",
        file_extension: "json",
    }
});

impl Game for Baba {
    fn info(&self) -> &'static GameInfo {
        &INFO
    }

    fn starters(&self) -> &'static [Starter] {
        static STARTERS: LazyLock<Vec<Starter>> =
            LazyLock::new(|| crate::starters::read_all(GameId::Baba, include_str!("starters.txt")));
        &STARTERS
    }

    fn sketch(&self, level: &mut Level, seed: Option<u64>) {
        match seed {
            Some(seed) => sketch::random(level, seed),
            None => sketch::basic(level),
        }
    }

    fn flaws(&self, level: &Level) -> Flaws {
        evolve::flaws(level)
    }

    fn start(&self, level: &Level) -> Box<dyn Play> {
        Box::new(BabaPlay::new(level))
    }

    fn write(&self, level: &Level) -> String {
        file::write_grid(level)
    }

    fn write_records(&self, records: &[Record]) -> String {
        file::write_json(records)
    }

    fn prospects(&self, level: &Level) -> Objectives {
        archive::prospects(&State::new(level))
    }
}

impl Internals for Baba {
    fn read(&self, text: &str) -> Result<LevelFile, FileError> {
        file::read(text)
    }

    fn formats(&self) -> &'static [Format] {
        file::FORMATS
    }

    fn mutate(&self, site: &mut Site) {
        mutate::mutate(site);
    }

    fn without_mechanics(&self, level: &Level, solution: &[Action]) -> Option<Vec<Level>> {
        mechanics::without_each(level, solution)
    }

    fn craft(&self) -> &'static dyn Craft {
        &craft::Mending
    }

    fn search(&self, level: &Level, search: &Search) -> Report {
        solve::run(&BabaPuzzle::new(level), search)
    }
}
