//! Static facts about a game: its tiles, its actions and the axes of its archive.

use serde::Serialize;

use crate::archive::Axis;
use crate::{Action, GameId, Tile};

/// What an editor needs to know of a game.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct GameInfo {
    /// The game.
    pub id: GameId,
    /// Its name, for people.
    pub name: &'static str,
    /// Every tile, in the order of the palette. In a game with stacks, every standard piece.
    pub tiles: Vec<TileInfo>,
    /// The tile of a cell with nothing in it.
    pub empty: Tile,
    /// The most pieces that a cell of a level holds. Above 1, a tile spells a whole stack.
    pub stack_limit: usize,
    /// What a player can do.
    pub actions: Vec<Action>,
    /// The width and height of a new room's grid.
    pub default_side: u8,
    /// The axes of its archive.
    pub axes: Vec<Axis>,
    /// The name of its main file format, such as "SOK".
    pub file_format: &'static str,
    /// That format's extension, without the dot.
    pub file_extension: &'static str,
    /// Whether a play can explain what happens to a piece.
    pub inspectable: bool,
    /// Whether the brush works on its levels.
    pub generators: bool,
}

impl GameInfo {
    /// The game's tile with this character, if it has one.
    pub fn tile(&self, symbol: char) -> Option<Tile> {
        let symbol = Some(u8::try_from(symbol).ok()?);
        let found = self.tiles.iter().find(|info| info.tile.single() == symbol);
        found.map(|info| info.tile)
    }

    /// What stands between the cells of a row.
    pub(crate) fn cell_gap(&self) -> &'static str {
        if self.stack_limit > 1 { " " } else { "" }
    }

    /// The spelling of each cell of a row.
    pub(crate) fn cells_in<'a>(&self, row: &'a str) -> impl Iterator<Item = &'a str> {
        let has_gaps = self.stack_limit > 1;
        let cells = row.split_inclusive(move |next: char| !has_gaps || next.is_whitespace());
        let cells = cells.map(move |cell| if has_gaps { cell.trim_end() } else { cell });
        cells.filter(|cell| !cell.is_empty())
    }

    /// What sort of thing a tile is, if it is one of the game's.
    pub(crate) fn look(&self, tile: Tile) -> Option<TileLook> {
        Some(self.tiles.iter().find(|info| info.tile == tile)?.look)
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
    /// Whether it is a word that Tilejam keeps, but cannot play.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "server", ts(as = "Option<bool>", optional))]
    pub unknown: bool,
}

impl TileInfo {
    pub(crate) fn new(tile: Tile, name: &'static str, look: TileLook) -> Self {
        Self {
            tile,
            name,
            look,
            unknown: false,
        }
    }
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
    /// A condition that comes before a subject, such as LONELY.
    Prefix,
    /// A condition that comes after a subject, such as ON.
    Condition,
    /// AND or NOT.
    Joiner,
    /// A single letter.
    Letter,
}
