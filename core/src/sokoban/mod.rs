//! Sokoban: one player pushes every box onto a goal.

mod archive;
mod board;
mod carry;
mod deadlock;
mod environment;
mod fess;
mod file;
mod invent;
mod locate;
mod mutate;
mod play;
mod search;
mod techniques;
mod tiles;

use std::sync::LazyLock;

use rand::rngs::SmallRng;

use self::board::Board;
use self::play::SokobanPlay;
use self::search::SokobanPuzzle;
use self::tiles::{FLOOR, WALL};
use crate::archive::Objectives;
use crate::brush::Environment;
use crate::evolve::{Flaws, Mutant};
use crate::file::Format;
use crate::game::Internals;
use crate::pack::{Push, Way};
use crate::quality::{self, Study};
use crate::solve::{self, Repair, Report, Search};
use crate::{
    Action, BadMoves, FileError, Game, GameId, GameInfo, Level, LevelFile, Moves, Play, Starter,
    TileInfo,
};

pub(crate) struct Sokoban;

static INFO: LazyLock<GameInfo> = LazyLock::new(|| GameInfo {
    id: GameId::Sokoban,
    name: "Sokoban",
    tiles: tiles::ALL
        .map(|(tile, name, look)| TileInfo::new(tile, name, look))
        .into(),
    empty: FLOOR,
    stack_limit: 1,
    actions: Action::WAYS.into(),
    default_side: 7,
    axes: archive::axes(),
    file_format: "SOK",
    file_extension: "sok",
    inspectable: false,
    generators: true,
});

impl Game for Sokoban {
    fn info(&self) -> &'static GameInfo {
        &INFO
    }

    fn starters(&self) -> &'static [Starter] {
        static STARTERS: LazyLock<Vec<Starter>> = LazyLock::new(|| {
            crate::starters::read_all(GameId::Sokoban, include_str!("starters.txt"))
        });
        &STARTERS
    }

    fn sketch(&self, level: &mut Level, seed: Option<u64>) {
        mutate::sketch(level, seed);
    }

    /// Floor that the player cannot get to is useless, and so is a box that can never reach a goal.
    fn flaws(&self, level: &Level) -> Flaws {
        let board = Board::new(level);
        let floor = level.cells().filter(|&(_, tile)| tile != WALL).count();
        let alive = deadlock::pushes_to(&board, &board.goals);
        let dead = board
            .start
            .boxes()
            .filter(|&at| alive[usize::from(at)] == deadlock::NEVER);
        let useless = floor - board.reachable_floor().len() + dead.count();
        Flaws {
            unplayable: board.fault().is_some(),
            useless: (useless as f64 / floor.max(1) as f64).min(1.0),
        }
    }

    fn start(&self, level: &Level) -> Box<dyn Play> {
        Box::new(SokobanPlay::new(level))
    }

    fn write(&self, level: &Level) -> String {
        file::write_board(level)
    }

    fn write_moves(&self, level: &Level, moves: &Moves) -> String {
        file::write_moves(level, moves)
    }

    fn read_moves(&self, text: &str) -> Result<Moves, BadMoves> {
        file::read_moves(text)
    }

    fn prospects(&self, level: &Level) -> Objectives {
        archive::prospects(&Board::new(level))
    }
}

impl Internals for Sokoban {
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
        invent::warehouse(rng)
    }

    fn way(&self, level: &Level, solution: &[Action]) -> Way {
        techniques::way(level, solution)
    }

    fn techniques(&self, pushes: &[Push]) -> Vec<&'static str> {
        techniques::used_in(pushes)
    }

    fn environment(&self) -> Option<&'static dyn Environment> {
        Some(&environment::Generation)
    }

    fn study(&self, level: &Level, solution: &[Action], patience: u32, search: &Search) -> Study {
        quality::study(&SokobanPuzzle::new(level), solution, patience, search)
    }

    fn repair(&self, repair: &Repair) -> Option<Moves> {
        repair.run(SokobanPuzzle::new)
    }

    fn search(&self, level: &Level, search: &Search) -> Report {
        solve::run(&SokobanPuzzle::new(level), search)
    }
}
