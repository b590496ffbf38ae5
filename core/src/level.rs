//! A level: a grid with one tile a cell, whatever the game.

use std::fmt;
use std::ops::Index;

use serde::{Deserialize, Serialize};

use crate::{Action, GameId};

/// The most cells that a grid has on a side.
pub const MAX_SIDE: u8 = 64;

/// What a cell holds, named by the character that level files use for it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(feature = "server", ts(as = "String"), schema(value_type = String))]
#[serde(try_from = "char", into = "char")]
pub struct Tile(pub(crate) u8);

impl Tile {
    /// The tile's character.
    pub const fn symbol(self) -> char {
        self.0 as char
    }
}

/// A character that is no tile in any game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a tile")]
pub struct BadTile(char);

impl TryFrom<char> for Tile {
    type Error = BadTile;

    fn try_from(symbol: char) -> Result<Self, BadTile> {
        if symbol.is_ascii_graphic() {
            Ok(Self(symbol as u8))
        } else {
            Err(BadTile(symbol))
        }
    }
}

impl From<Tile> for char {
    fn from(tile: Tile) -> char {
        tile.symbol()
    }
}

impl fmt::Debug for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol().fmt(f)
    }
}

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
    /// In reading order.
    tiles: Vec<Tile>,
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
            tiles: vec![game.info().empty; width * height],
        })
    }

    /// A level from exactly its rows, a character a cell. Files need a more forgiving reader.
    pub fn from_rows(game: GameId, rows: &[impl AsRef<str>]) -> Result<Self, LevelError> {
        let expected = rows.first().map_or(0, |row| row.as_ref().chars().count());
        let mut level = Self::blank(game, expected, rows.len())?;
        for (y, row) in rows.iter().enumerate() {
            let found = row.as_ref().chars().count();
            if found != expected {
                return Err(LevelError::Ragged {
                    row: y + 1,
                    found,
                    expected,
                });
            }
            for (x, symbol) in row.as_ref().chars().enumerate() {
                level.tiles[y * expected + x] =
                    game.info().tile(symbol).ok_or(LevelError::UnknownTile {
                        row: y + 1,
                        column: x + 1,
                        symbol,
                        game,
                    })?;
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
        (self.tiles.len() / usize::from(self.width)) as u8
    }

    /// The tile of a cell, or `None` off the grid.
    pub fn get(&self, at: Pos) -> Option<Tile> {
        self.offset(at).map(|offset| self.tiles[offset])
    }

    /// Puts a tile in a cell. Off the grid, or with a tile of another game, nothing happens.
    pub fn set(&mut self, at: Pos, tile: Tile) {
        if let Some(offset) = self.offset(at)
            && self.game.info().tile(tile.symbol()).is_some()
        {
            self.tiles[offset] = tile;
        }
    }

    /// Every cell with its tile, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (Pos, Tile)> + '_ {
        let rows = self.tiles.chunks(self.width.into()).zip(0..);
        rows.flat_map(|(row, y)| (0..).zip(row).map(move |(x, &tile)| (Pos { x, y }, tile)))
    }

    /// The rows as text, a character a cell.
    pub fn rows(&self) -> Vec<String> {
        let rows = self.tiles.chunks(self.width.into());
        rows.map(|row| row.iter().map(|tile| tile.symbol()).collect())
            .collect()
    }

    /// The changes that turn this level into `other`, over the cells that both have.
    pub fn diff(&self, other: &Level) -> Vec<Change> {
        let changed = |(at, before)| {
            let after = other.get(at).filter(|&after| after != before)?;
            Some(Change { at, before, after })
        };
        self.cells().filter_map(changed).collect()
    }

    /// Every cell, in reading order.
    pub(crate) fn positions(&self) -> impl Iterator<Item = Pos> {
        self.cells().map(|(at, _)| at)
    }

    /// Whether a cell is in the outermost row or column.
    pub(crate) fn is_edge(&self, at: Pos) -> bool {
        at.neighbours().any(|beside| self.get(beside).is_none())
    }

    /// A cell's index in reading order.
    pub(crate) fn offset(&self, at: Pos) -> Option<usize> {
        let offset = usize::from(at.y) * usize::from(self.width) + usize::from(at.x);
        (at.x < self.width && offset < self.tiles.len()).then_some(offset)
    }
}

impl Index<Pos> for Level {
    type Output = Tile;

    fn index(&self, at: Pos) -> &Tile {
        &self.tiles[self.offset(at).expect("the cell is on the grid")]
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
    /// The playable area, a character a cell.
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
