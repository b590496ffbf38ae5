//! The Baba game: words on the grid spell the rules, and can be pushed.

mod archive;
mod board;
mod environment;
mod evolve;
mod file;
mod kind;
mod mutate;
mod play;
mod rules;
mod search;
mod sketch;
mod state;

use std::sync::LazyLock;

use rand::rngs::SmallRng;

use self::kind::{EMPTY, Kinds, SOLID};
use self::play::BabaPlay;
use self::search::BabaPuzzle;
use self::state::State;
use crate::archive::Objectives;
use crate::brush::Environment;
use crate::evolve::{Flaws, Mutant};
use crate::file::Format;
use crate::game::Internals;
use crate::invent;
use crate::quality::{self, Study};
use crate::solve::{self, Repair, Report, Search};
use crate::{
    Action, FileError, Game, GameId, GameInfo, Level, LevelFile, Moves, Play, Starter, TileInfo,
    TileLook,
};

pub(crate) struct Baba;

static INFO: LazyLock<GameInfo> = LazyLock::new(|| {
    let scenery = [
        (EMPTY, "empty", TileLook::Empty),
        (SOLID, "solid", TileLook::Terrain),
    ];
    let kinds = (Kinds::OBJECTS | Kinds::WORDS).iter();
    let tiles = scenery
        .into_iter()
        .chain(kinds.map(|kind| (kind.tile(), kind.name(), kind.look())));
    GameInfo {
        id: GameId::Baba,
        name: "Baba",
        tiles: tiles
            .map(|(tile, name, look)| TileInfo::new(tile, name, look))
            .collect(),
        empty: EMPTY,
        stack_limit: 1,
        actions: Action::ALL.into(),
        default_side: 10,
        axes: archive::axes(),
        file_format: "Keke JSON",
        file_extension: "json",
        inspectable: false,
        generators: true,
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

    fn mutate(&self, mutant: &mut Mutant) {
        mutate::mutate(mutant);
    }

    fn invent(&self, rng: &mut SmallRng) -> Option<Level> {
        invent::chain_of_gates(GameId::Baba, rng)
    }

    fn environment(&self) -> Option<&'static dyn Environment> {
        Some(&environment::Repair)
    }

    fn study(&self, level: &Level, solution: &[Action], patience: u32, search: &Search) -> Study {
        quality::study(&BabaPuzzle::new(level), solution, patience, search)
    }

    fn repair(&self, repair: &Repair) -> Option<Moves> {
        repair.run(BabaPuzzle::new)
    }

    fn search(&self, level: &Level, search: &Search) -> Report {
        solve::run(&BabaPuzzle::new(level), search)
    }
}
