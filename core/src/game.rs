//! The trait that a game implements. It gathers what each reader, solver and generator needs.

use rand::rngs::SmallRng;

use crate::archive::Objectives;
use crate::brush::Environment;
use crate::evolve::{Flaws, Mutant};
use crate::file::{FolderFormat, Format, Likeness};
use crate::pack::{Push, Way};
use crate::quality::Study;
use crate::rule_history::RuleHistory;
use crate::solve::{Repair, Report, Search};
use crate::{
    Action, BadMoves, BadTile, FileError, GameInfo, Level, LevelFile, Moves, Play, Record, Starter,
    Tile, TileLook,
};

/// A puzzle game: its tiles, its turns, its files and its archive cells.
#[allow(
    private_bounds,
    reason = "games are added here, so the trait is sealed"
)]
pub trait Game: Internals + Send + Sync {
    /// The tiles and actions.
    fn info(&self) -> &'static GameInfo;

    /// The game's tile with this spelling. Where it has several, the tile keeps the usual one.
    fn tile(&self, text: &str) -> Result<Tile, BadTile> {
        let info = self.info();
        let tile = text.parse().ok().and_then(|symbol| info.tile(symbol));
        tile.ok_or_else(|| BadTile(format!("that is not a {} tile", info.id)))
    }

    /// Whether a level of the game can hold a tile.
    fn has_tile(&self, tile: Tile) -> bool {
        let is_listed = |symbol: u8| self.info().tile(symbol.into()).is_some();
        tile.single().is_some_and(is_listed) || self.tile(tile.as_str()) == Ok(tile)
    }

    /// The name and look of each piece in a tile, bottom first.
    fn pieces(&self, tile: Tile) -> Vec<(String, TileLook)> {
        let tiles = self.info().tiles.iter();
        let found = tiles.filter(|info| info.tile == tile && info.look != TileLook::Empty);
        found
            .map(|info| (info.name.to_owned(), info.look))
            .collect()
    }

    /// A tile for each piece in a tile, bottom first.
    #[doc(hidden)]
    fn layers(&self, tile: Tile) -> Vec<Tile> {
        vec![tile]
    }

    /// The tile that holds what some tiles hold, bottom first, if one cell can.
    #[doc(hidden)]
    fn stack(&self, layers: &[Tile]) -> Option<Tile> {
        layers.first().copied().filter(|_| layers.len() == 1)
    }

    /// Each piece in a tile as frames and rules name it, with no facing. Bottom first.
    #[doc(hidden)]
    fn piece_tiles(&self, tile: Tile) -> Vec<Tile> {
        Vec::from_iter((tile != self.info().empty).then_some(tile))
    }

    /// The levels that teach the game, in the order to play them.
    fn starters(&self) -> &'static [Starter];

    /// Fills a blank grid with a minimal winnable level. With a seed it adds random content too,
    /// and the result may not be winnable. What does not fit the grid is left out.
    fn sketch(&self, level: &mut Level, seed: Option<u64>);

    /// The faults that show without a search. The evolver calls this for every candidate.
    fn flaws(&self, level: &Level) -> Flaws;

    /// Begins a play. Every level can be begun, even one that can never be won.
    fn start(&self, level: &Level) -> Box<dyn Play>;

    /// The level as a plain text file holds it.
    fn write(&self, level: &Level) -> String;

    /// Moves as the game's players write them. They parse as the same [`Moves`].
    fn write_moves(&self, _level: &Level, moves: &Moves) -> String {
        moves.to_string()
    }

    /// Reads moves as the game's players write them.
    fn read_moves(&self, text: &str) -> Result<Moves, BadMoves> {
        Ok(text.parse()?)
    }

    /// Levels with their names, authors and solutions, as one file of the game's own format. If
    /// that is not text, this is Tilejam's, and [`write_files`](crate::write_files) gives the game's.
    fn write_records(&self, records: &[Record]) -> String {
        (self.formats()[0].write)(records)
    }

    /// What limits any verdict on a level, or on one solution of it, in sentences for the designer:
    /// a word that the engine does not know, or a choice that the real game makes at random.
    fn caveats(&self, _level: &Level, _solution: Option<&[Action]>) -> Vec<String> {
        Vec::new()
    }

    /// The archive cells that a level could still land in, judged without solving it.
    fn prospects(&self, level: &Level) -> Objectives;
}

/// The part of a [`Game`] that only this crate uses.
pub(crate) trait Internals {
    /// The game's part of [`read_levels`](crate::read_levels), given decoded text.
    fn read(&self, text: &str) -> Result<LevelFile, FileError>;

    /// Whether a text looks like the game's, if that can be told without reading it.
    fn likeness(&self, _text: &str) -> Likeness {
        Likeness::Unknown
    }

    /// How the game keeps a level in several files, if it does.
    fn folder_format(&self) -> Option<&'static FolderFormat> {
        None
    }

    /// The ways in which [`write_file`](crate::write_file) can write its levels, the game's own first.
    fn formats(&self) -> &'static [Format];

    /// Applies one game-specific mutation, for the evolver.
    fn mutate(&self, mutant: &mut Mutant);

    /// Runs a repair on the game's puzzles.
    fn repair(&self, repair: &Repair) -> Option<Moves>;

    /// Builds a new level around a puzzle, for the cartographer. `None` if this try came to nothing.
    fn invent(&self, rng: &mut SmallRng) -> Option<Level>;

    /// The way that a solution wins.
    fn way(&self, level: &Level, solution: &[Action]) -> Way {
        Way::by_rules(&RuleHistory::of(level, solution))
    }

    /// The techniques that a solution's pushes show, which count as mechanics in a pack.
    fn techniques(&self, _pushes: &[Push]) -> Vec<&'static str> {
        Vec::new()
    }

    /// The reinforcement-learning environment of the brush, if the game has one.
    fn environment(&self) -> Option<&'static dyn Environment> {
        None
    }

    /// The game's part of a level's [`Quality`](crate::quality::Quality).
    fn study(&self, level: &Level, solution: &[Action], patience: u32, search: &Search) -> Study;

    /// The game's part of [`solve`](crate::solve::solve), which checks what this returns.
    fn search(&self, level: &Level, search: &Search) -> Report;
}
