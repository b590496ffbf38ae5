//! The full Baba Is You: stacks of pieces with facings, conditions, and nouns that packs invent.

mod archive;
mod board;
mod caveats;
mod conditions;
mod event;
mod file;
mod flaws;
mod inspect;
mod language;
mod limits;
mod listing;
mod mutate;
mod names;
mod parse;
mod play;
mod query;
mod search;
mod sketch;
mod stack;
mod state;
mod turn;
mod vocabulary;
mod word;

use std::sync::LazyLock;

use rand::rngs::SmallRng;

use self::play::FullPlay;
use self::stack::{EMPTY, Kind, MAX_STACK, Piece};
use self::state::State;
use crate::archive::Objectives;
use crate::evolve::{Flaws, Mutant};
use crate::file::{FolderFormat, Format, Likeness};
use crate::game::Internals;
use crate::invent;
use crate::quality::{self, Study};
use crate::solve::{Repair, Report, Search};
use crate::{
    Action, BadTile, FileError, Game, GameId, GameInfo, Level, LevelFile, Moves, Play, Starter,
    Tile, TileInfo, TileLook,
};

pub(crate) struct BabaFull;

static INFO: LazyLock<GameInfo> = LazyLock::new(|| GameInfo {
    id: GameId::BabaFull,
    name: "Full Baba",
    tiles: palette(),
    empty: EMPTY,
    stack_limit: MAX_STACK,
    actions: Action::ALL.into(),
    default_side: 12,
    axes: archive::axes(),
    file_format: "Baba Is You",
    file_extension: "zip",
    inspectable: true,
    generators: false,
});

fn palette() -> Vec<TileInfo> {
    let nouns = vocabulary::NOUNS.split_whitespace();
    let nouns = nouns.flat_map(|name| [(name, Kind::Object, true), (name, Kind::Noun, true)]);
    let pieces = nouns.chain(vocabulary::words()).map(|(name, kind, known)| {
        let piece = Piece::new(name, kind);
        TileInfo {
            unknown: !known,
            ..TileInfo::new(piece.tile(), name, piece.look())
        }
    });
    let empty = TileInfo::new(EMPTY, "empty", TileLook::Empty);
    [empty].into_iter().chain(pieces).collect()
}

impl Game for BabaFull {
    fn info(&self) -> &'static GameInfo {
        &INFO
    }

    fn tile(&self, text: &str) -> Result<Tile, BadTile> {
        stack::stack(&stack::parse(text)?)
    }

    fn pieces(&self, tile: Tile) -> Vec<(String, TileLook)> {
        let pieces = stack::pieces(tile).into_iter();
        pieces
            .map(|piece| (piece.name.clone(), piece.look()))
            .collect()
    }

    fn layers(&self, tile: Tile) -> Vec<Tile> {
        let pieces = stack::pieces(tile).into_iter();
        pieces.flat_map(|piece| stack::stack(&[piece])).collect()
    }

    fn stack(&self, layers: &[Tile]) -> Option<Tile> {
        let pieces = layers.iter().flat_map(|&layer| stack::pieces(layer));
        stack::stack(&Vec::from_iter(pieces)).ok()
    }

    fn piece_tiles(&self, tile: Tile) -> Vec<Tile> {
        stack::pieces(tile).iter().map(stack::Piece::tile).collect()
    }

    fn starters(&self) -> &'static [Starter] {
        static STARTERS: LazyLock<Vec<Starter>> = LazyLock::new(|| {
            crate::starters::read_all(GameId::BabaFull, include_str!("starters.txt"))
        });
        &STARTERS
    }

    fn sketch(&self, level: &mut Level, seed: Option<u64>) {
        match seed {
            Some(seed) => sketch::random(level, seed),
            None => sketch::basic(level),
        }
    }

    fn flaws(&self, level: &Level) -> Flaws {
        flaws::flaws(level)
    }

    fn start(&self, level: &Level) -> Box<dyn Play> {
        Box::new(FullPlay::new(level))
    }

    fn write(&self, level: &Level) -> String {
        file::write_level(level)
    }

    fn caveats(&self, level: &Level, solution: Option<&[Action]>) -> Vec<String> {
        caveats::caveats(level, solution)
    }

    fn prospects(&self, level: &Level) -> Objectives {
        archive::prospects(&State::new(level))
    }
}

impl Internals for BabaFull {
    fn read(&self, text: &str) -> Result<LevelFile, FileError> {
        Ok(file::read(text))
    }

    fn likeness(&self, text: &str) -> Likeness {
        file::likeness(text)
    }

    fn formats(&self) -> &'static [Format] {
        file::FORMATS
    }

    fn folder_format(&self) -> Option<&'static FolderFormat> {
        Some(&file::FOLDER_FORMAT)
    }

    fn study(&self, level: &Level, solution: &[Action], patience: u32, search: &Search) -> Study {
        quality::study(&search::FullPuzzle::new(level), solution, patience, search)
    }

    fn invent(&self, rng: &mut SmallRng) -> Option<Level> {
        invent::chain_of_gates(GameId::BabaFull, rng)
    }

    fn mutate(&self, mutant: &mut Mutant) {
        mutate::mutate(mutant);
    }

    fn repair(&self, repair: &Repair) -> Option<Moves> {
        repair.run(search::FullPuzzle::new)
    }

    fn search(&self, level: &Level, search: &Search) -> Report {
        search::search(level, search)
    }
}
