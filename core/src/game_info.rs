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
    /// Every tile, in the order of the palette.
    pub tiles: Vec<TileInfo>,
    /// The tile of a cell with nothing in it.
    pub empty: Tile,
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
}

impl GameInfo {
    /// The game's tile with this character, if it has one.
    pub fn tile(&self, symbol: char) -> Option<Tile> {
        let mut tiles = self.tiles.iter().map(|info| info.tile);
        tiles.find(|tile| tile.symbol() == symbol)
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
