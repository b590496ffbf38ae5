//! Sokoban's tiles, by their characters in XSB files.

use crate::{Tile, TileLook};

pub const FLOOR: Tile = Tile::of(b'-');
pub const WALL: Tile = Tile::of(b'#');
pub const PLAYER: Tile = Tile::of(b'@');
pub const BOX: Tile = Tile::of(b'$');
pub const GOAL: Tile = Tile::of(b'.');
pub const BOX_ON_GOAL: Tile = Tile::of(b'*');
pub const PLAYER_ON_GOAL: Tile = Tile::of(b'+');

/// Each tile with its name and look, in the order of the palette.
pub const ALL: [(Tile, &str, TileLook); 7] = [
    (FLOOR, "empty", TileLook::Empty),
    (WALL, "solid", TileLook::Terrain),
    (PLAYER, "player", TileLook::Object),
    (BOX, "box", TileLook::Object),
    (GOAL, "goal", TileLook::Object),
    (BOX_ON_GOAL, "box on goal", TileLook::Object),
    (PLAYER_ON_GOAL, "player on goal", TileLook::Object),
];

pub fn from_symbol(symbol: char) -> Option<Tile> {
    ALL.map(|(tile, ..)| tile)
        .into_iter()
        .find(|tile| tile.symbol() == symbol)
}
