//! The 3×3 tile patterns that levels are compared by and built from.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::{Level, Pos, Tile};

/// Bits for one tile's [`code`]. Zero stands for the border around the grid.
const TILE_BITS: u32 = 14;
const CODES: u16 = 1 << TILE_BITS;

/// A tile's character or, if it has more, a hash. Two tiles that share one merely look alike.
pub(super) fn code(tile: Tile) -> u16 {
    const ASCII: u16 = 128;
    let hash = || ASCII + (FxBuildHasher.hash_one(tile) % u64::from(CODES - ASCII)) as u16;
    tile.single().map_or_else(hash, u16::from)
}

/// A cell and its eight neighbours, in reading order from the lowest bits up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Pattern(u128);

/// The nine places of the window on `centre`. Those past the top or left wrap to far off the grid.
pub(super) fn window(centre: Pos) -> [Pos; 9] {
    std::array::from_fn(|slot| {
        let x = (centre.x + slot as u8 % 3).wrapping_sub(1);
        let y = (centre.y + slot as u8 / 3).wrapping_sub(1);
        Pos::new(x, y)
    })
}

impl Pattern {
    pub fn at(level: &Level, centre: Pos) -> Self {
        let codes = window(centre).map(|at| match level.symbol(at) {
            0 => u128::from(level.get(at).map_or(0, code)),
            symbol => u128::from(symbol),
        });
        let codes = codes.iter().rev();
        Self(codes.fold(0, |bits, code| bits << TILE_BITS | code))
    }

    /// One pattern for each cell of the level.
    pub fn all(level: &Level) -> impl Iterator<Item = Self> + '_ {
        level.cells().map(|(at, _)| Self::at(level, at))
    }

    /// The tiles' codes, in the order of [`window`], with `None` for the border.
    pub fn codes(self) -> [Option<u16>; 9] {
        std::array::from_fn(|slot| {
            let code = (self.0 >> (slot as u32 * TILE_BITS)) as u16 % CODES;
            (code != 0).then_some(code)
        })
    }

    /// `centre`, moved to each edge of the level that this pattern was cut from in its own.
    pub fn align(self, centre: Pos, level: &Level) -> Pos {
        let [_, up, _, left, _, right, _, down, _] = self.codes();
        let along = |before: Option<u16>, after: Option<u16>, free, side: u8| match (before, after)
        {
            (None, _) => 0,
            (_, None) => side - 1,
            _ => free,
        };
        Pos::new(
            along(left, right, centre.x, level.width()),
            along(up, down, centre.y, level.height()),
        )
    }
}
