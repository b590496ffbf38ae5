//! A level: a grid with one tile a cell, whatever the game.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Index;

use serde::{Deserialize, Serialize};

use crate::{Action, BadTile, GameId, Tile};

/// The most cells that a grid has on a side.
pub const MAX_SIDE: u8 = 64;

/// The tiles that are one character, by that character.
static SINGLES: [Tile; 128] = {
    let mut tiles = [Tile::of(0); 128];
    let mut symbol = 0;
    while symbol < tiles.len() {
        tiles[symbol] = Tile::of(symbol as u8);
        symbol += 1;
    }
    tiles
};

/// The place of a cell, counted from 0 at the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
pub struct Pos {
    /// The column.
    pub x: u8,
    /// The row.
    pub y: u8,
}

impl Pos {
    /// The cell in column `x` of row `y`.
    pub const fn new(x: u8, y: u8) -> Self {
        Self { x, y }
    }

    /// The cell some steps away. Past the top or the left edge it wraps to far off any grid.
    pub(crate) fn moved(self, way: Action, steps: i8) -> Self {
        let (dx, dy) = match way {
            Action::Up => (0, -steps),
            Action::Down => (0, steps),
            Action::Left => (-steps, 0),
            Action::Right => (steps, 0),
            Action::Wait => (0, 0),
        };
        Self::new(
            self.x.wrapping_add_signed(dx),
            self.y.wrapping_add_signed(dy),
        )
    }

    /// The four cells beside this one, on the grid or not.
    pub(crate) fn neighbours(self) -> impl Iterator<Item = Self> {
        Action::WAYS.map(|way| self.moved(way, 1)).into_iter()
    }
}

impl fmt::Display for Pos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.x, self.y)
    }
}

/// One cell going from one tile to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
pub struct Change {
    /// The cell.
    pub at: Pos,
    /// What it holds now.
    pub before: Tile,
    /// What it is to hold.
    pub after: Tile,
}

/// Why some rows or a size do not make a level. Rows and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum LevelError {
    #[error("the grid is {width} by {height}, but each side must be 1 to {MAX_SIDE} cells")]
    #[non_exhaustive]
    Size { width: usize, height: usize },
    #[error("there are no rows; give them in an \"ascii\" string, joined by \\n")]
    NoRows,
    #[error(
        "row {row} has {found} cells where row 1 has {expected}, so they part at column {column}; \
         make the rows equally long",
        column = .found.min(.expected) + 1
    )]
    #[non_exhaustive]
    Ragged {
        row: usize,
        found: usize,
        expected: usize,
    },
    #[error("row {row}, column {column}: {symbol:?} is not a {game} tile")]
    #[non_exhaustive]
    UnknownTile {
        row: usize,
        column: usize,
        symbol: char,
        game: GameId,
    },
    #[error("row {row}, column {column}: {cause}")]
    #[non_exhaustive]
    BadCell {
        row: usize,
        column: usize,
        cause: BadTile,
    },
    /// What is wrong with a level's files, when they are not text.
    #[error("{0}")]
    Files(String),
}

/// The playable area of one puzzle.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(feature = "server", ts(as = "LevelRows"))]
#[serde(try_from = "LevelRows", into = "LevelRows")]
pub struct Level {
    game: GameId,
    /// 1 to [`MAX_SIDE`], as is the height.
    width: u8,
    /// Each cell's character in reading order, or 0 if its tile is in `longer`. Searches and
    /// generators copy levels by the million, so most cells take one byte.
    symbols: Vec<u8>,
    /// The tiles of more than one character, by their place in `symbols`.
    longer: BTreeMap<u16, Tile>,
}

impl Level {
    /// A level of empty cells.
    pub fn blank(game: GameId, width: usize, height: usize) -> Result<Self, LevelError> {
        let sides = 1..=usize::from(MAX_SIDE);
        if !sides.contains(&width) || !sides.contains(&height) {
            return Err(LevelError::Size { width, height });
        }
        Ok(Self {
            game,
            width: width as u8,
            symbols: vec![game.info().empty.symbol() as u8; width * height],
            longer: BTreeMap::new(),
        })
    }

    /// A level from exactly its [rows](Self::rows). Files need a more forgiving reader.
    pub fn from_rows(game: GameId, rows: &[impl AsRef<str>]) -> Result<Self, LevelError> {
        let info = game.info();
        let expected = rows
            .first()
            .map_or(0, |row| info.cells_in(row.as_ref()).count());
        let mut level = Self::blank(game, expected, rows.len())?;
        for (y, row) in rows.iter().enumerate() {
            let found = info.cells_in(row.as_ref()).count();
            if found != expected {
                return Err(LevelError::Ragged {
                    row: y + 1,
                    found,
                    expected,
                });
            }
            for (x, text) in info.cells_in(row.as_ref()).enumerate() {
                let (row, column) = (y + 1, x + 1);
                let tile = game.tile(text).map_err(|cause| match text.parse() {
                    Ok(symbol) => LevelError::UnknownTile {
                        row,
                        column,
                        symbol,
                        game,
                    },
                    Err(_) => LevelError::BadCell { row, column, cause },
                })?;
                level.put(y * expected + x, tile);
            }
        }
        Ok(level)
    }

    /// The game that the level is for.
    pub fn game(&self) -> GameId {
        self.game
    }

    /// The number of columns.
    pub fn width(&self) -> u8 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u8 {
        (self.symbols.len() / usize::from(self.width)) as u8
    }

    /// The tile of a cell, or `None` off the grid.
    #[inline]
    pub fn get(&self, at: Pos) -> Option<Tile> {
        self.offset(at).map(|offset| self.tile(offset))
    }

    /// Puts a tile in a cell. Off the grid, or with a tile of another game, nothing happens.
    pub fn set(&mut self, at: Pos, tile: Tile) {
        if let Some(offset) = self.offset(at)
            && self.game.has_tile(tile)
        {
            self.put(offset, tile);
        }
    }

    /// Every cell with its tile, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (Pos, Tile)> + '_ {
        let mut next = Pos::new(0, 0);
        (0..self.symbols.len()).map(move |offset| {
            let at = next;
            next = match at.x + 1 {
                x if x < self.width => Pos::new(x, at.y),
                _ => Pos::new(0, at.y + 1),
            };
            (at, self.tile(offset))
        })
    }

    /// The rows as text: a character a cell or, in a game with stacks, cells with a space between.
    pub fn rows(&self) -> Vec<String> {
        let (width, gap) = (usize::from(self.width), self.game.info().cell_gap());
        let row = |start| {
            Vec::from_iter((start..start + width).map(|offset| self.tile_ref(offset).as_str()))
        };
        let starts = (0..self.symbols.len()).step_by(width);
        starts.map(|start| row(start).join(gap)).collect()
    }

    /// An estimate of the memory that it takes, in bytes.
    #[doc(hidden)]
    pub fn footprint(&self) -> usize {
        self.symbols.len() + 2 * size_of::<Tile>() * self.longer.len()
    }

    /// The changes that turn this level into `other`, over the cells that both have.
    pub fn diff(&self, other: &Level) -> Vec<Change> {
        let mut changes = Vec::new();
        for (offset, at) in self.positions().enumerate() {
            if let Some(theirs) = other.offset(at)
                && self.tile(offset) != other.tile(theirs)
            {
                let (before, after) = (self.tile(offset), other.tile(theirs));
                changes.push(Change { at, before, after });
            }
        }
        changes
    }

    /// A copy with some changes made.
    #[doc(hidden)]
    pub fn with(&self, changes: &[Change]) -> Self {
        let mut level = self.clone();
        changes.iter().for_each(|it| level.set(it.at, it.after));
        level
    }

    /// Every cell, in reading order.
    pub(crate) fn positions(&self) -> impl Iterator<Item = Pos> {
        self.cells().map(|(at, _)| at)
    }

    /// A cell's tile if that is one character. 0 if it is longer, or off the grid.
    pub(crate) fn symbol(&self, at: Pos) -> u8 {
        self.offset(at).map_or(0, |offset| self.symbols[offset])
    }

    #[inline]
    fn tile(&self, offset: usize) -> Tile {
        match self.symbols[offset] {
            0 => *self.longer_tile(offset),
            symbol => Tile::of(symbol),
        }
    }

    fn tile_ref(&self, offset: usize) -> &Tile {
        match self.symbols[offset] {
            0 => self.longer_tile(offset),
            symbol => &SINGLES[usize::from(symbol)],
        }
    }

    /// Out of line, so that loops over one-character tiles stay tight.
    #[cold]
    #[inline(never)]
    fn longer_tile(&self, offset: usize) -> &Tile {
        &self.longer[&(offset as u16)]
    }

    fn put(&mut self, offset: usize, tile: Tile) {
        let was = std::mem::replace(&mut self.symbols[offset], tile.single().unwrap_or(0));
        if tile.single().is_none() {
            self.longer.insert(offset as u16, tile);
        } else if was == 0 {
            self.longer.remove(&(offset as u16));
        }
    }

    /// Whether a cell is in the outermost row or column.
    pub(crate) fn is_edge(&self, at: Pos) -> bool {
        at.neighbours().any(|beside| self.get(beside).is_none())
    }

    /// A cell's index in reading order.
    pub(crate) fn offset(&self, at: Pos) -> Option<usize> {
        let offset = usize::from(at.y) * usize::from(self.width) + usize::from(at.x);
        (at.x < self.width && offset < self.symbols.len()).then_some(offset)
    }
}

impl Index<Pos> for Level {
    type Output = Tile;

    fn index(&self, at: Pos) -> &Tile {
        self.tile_ref(self.offset(at).expect("the cell is on the grid"))
    }
}

impl fmt::Debug for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} level\n{}\n", self.game, self.rows().join("\n"))
    }
}

/// A level as JSON.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
struct LevelRows {
    game: GameId,
    /// The playable area: a character a cell or, in a game with stacks, cells with a space between.
    rows: Vec<String>,
}

impl TryFrom<LevelRows> for Level {
    type Error = LevelError;

    fn try_from(json: LevelRows) -> Result<Self, LevelError> {
        Self::from_rows(json.game, &json.rows)
    }
}

impl From<Level> for LevelRows {
    fn from(level: Level) -> Self {
        Self {
            game: level.game,
            rows: level.rows(),
        }
    }
}

#[cfg(feature = "server")]
impl utoipa::PartialSchema for Level {
    fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
        LevelRows::schema()
    }
}

#[cfg(feature = "server")]
impl utoipa::ToSchema for Level {
    fn schemas(schemas: &mut Vec<(String, utoipa::openapi::RefOr<utoipa::openapi::Schema>)>) {
        LevelRows::schemas(schemas);
    }
}
