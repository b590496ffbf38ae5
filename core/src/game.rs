//! The one trait that carries all that differs between games.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::archive::{Axis, Objectives};
use crate::baba::Baba;
use crate::brush::Craft;
use crate::evolve::{Flaws, Site};
use crate::file::Format;
use crate::sokoban::Sokoban;
use crate::solve::{Report, Search};
use crate::{Action, BadMoves, FileError, Level, LevelFile, Moves, Play, Record, Tile, names};

/// Names a game, and dereferences to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GameId {
    /// Push words to change the rules.
    #[default]
    Baba,
    /// Push every box onto a goal.
    Sokoban,
}

impl GameId {
    /// Every game.
    pub const ALL: &[Self] = &[Self::Baba, Self::Sokoban];
}

impl Deref for GameId {
    type Target = dyn Game;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Baba => &Baba,
            Self::Sokoban => &Sokoban,
        }
    }
}

impl fmt::Display for GameId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A name that is no game's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no game called {0:?}; the games are: {names}", names = names::list(GameId::ALL))]
pub struct UnknownGame(String);

impl FromStr for GameId {
    type Err = UnknownGame;

    fn from_str(name: &str) -> Result<Self, UnknownGame> {
        names::find(Self::ALL, name).ok_or_else(|| UnknownGame(name.to_owned()))
    }
}

/// What an editor needs to know of a game.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct GameInfo {
    /// The game.
    pub id: GameId,
    /// Its name, for people.
    pub name: &'static str,
    /// Every tile, in the order of the palette.
    pub tiles: Vec<TileInfo>,
    /// The tile of a cell with nothing in it.
    pub empty: Tile,
    /// What a player can do.
    pub actions: Vec<Action>,
    /// The width and height of a new room's grid.
    pub default_side: u8,
    /// Those of its archive's map.
    pub axes: Vec<Axis>,
    /// What its files of levels with names and solutions are called.
    pub file_format: &'static str,
    /// How the name of such a file ends, with no dot.
    pub file_extension: &'static str,
}

impl GameInfo {
    /// The game's tile with this character, if it has one.
    pub fn tile(&self, symbol: char) -> Option<Tile> {
        let mut tiles = self.tiles.iter().map(|info| info.tile);
        tiles.find(|tile| tile.symbol() == symbol)
    }
}

/// How to show a tile.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct TileInfo {
    /// The tile.
    pub tile: Tile,
    /// In lower case. An object and the noun for it have the same name.
    pub name: &'static str,
    /// What sort of thing it is.
    pub look: TileLook,
}

/// The sorts of tile that are drawn and grouped differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TileLook {
    /// Nothing.
    Empty,
    /// Scenery that never moves.
    Terrain,
    /// A thing, drawn as a picture.
    Object,
    /// A word that names an object.
    Noun,
    /// A word that joins two others.
    Verb,
    /// A word that says what an object does.
    Property,
}

/// A built-in level that teaches one thing about its game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Starter {
    /// Its title.
    pub name: &'static str,
    /// One sentence that hints at the solution.
    pub lesson: &'static str,
    /// The level.
    pub level: Level,
    /// One of its shortest solutions.
    pub solution: Moves,
}

/// A puzzle game: its tiles, its turns, its files and its archive cells.
#[allow(
    private_bounds,
    reason = "games are added here, so the trait is sealed"
)]
pub trait Game: Internals + Send + Sync {
    /// The tiles and actions.
    fn info(&self) -> &'static GameInfo;

    /// The levels that teach the game, in the order to play them.
    fn starters(&self) -> &'static [Starter];

    /// Fills a blank grid with the least that can be won or, given a seed, with that and more at
    /// random, which may not be winnable. What does not fit is left out.
    fn sketch(&self, level: &mut Level, seed: Option<u64>);

    /// What is plainly wrong with a level. The evolver asks this of every candidate.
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

    /// Levels with their names, authors and solutions, as one file of the game's own format.
    fn write_records(&self, records: &[Record]) -> String;

    /// The places on the map that a level could earn, as far as that is known before it is won.
    fn prospects(&self, level: &Level) -> Objectives;
}

/// The part of a [`Game`] that only this crate uses.
pub(crate) trait Internals {
    /// The game's part of [`read_levels`](crate::read_levels), given decoded text.
    fn read(&self, text: &str) -> Result<LevelFile, FileError>;

    /// The ways in which [`write_file`](crate::write_file) can write its levels.
    fn formats(&self) -> &'static [Format];

    /// Makes one change that understands the game, for the evolver and the cartographer.
    fn mutate(&self, site: &mut Site);

    /// For each mechanic of a level's archive cell, the level with that mechanic made void. Nothing
    /// if one is there in name only, being about something that the solution never shows.
    fn without_mechanics(&self, level: &Level, solution: &[Action]) -> Option<Vec<Level>>;

    /// What the brush sees, does and is rewarded for in this game.
    fn craft(&self) -> &'static dyn Craft;

    /// The game's part of [`solve`](crate::solve::solve), which checks what this returns.
    fn search(&self, level: &Level, search: &Search) -> Report;
}
