//! A tile: all that one cell holds, whatever the game.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The most characters in a tile's spelling.
pub const MAX_TILE_CHARS: usize = 63;

/// What a cell holds, spelt as the game's text files spell it.
///
/// In a game with one piece to a cell that is one character, such as `#`. In a game with stacks it
/// names every piece, such as `grass+baba:u`. The spelling is kept inline, so a tile is `Copy`, and
/// levels can invent names without filling any shared table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(feature = "server", ts(as = "String"), schema(value_type = String))]
pub struct Tile(
    /// Printable ASCII with no spaces, and then zeros.
    [u8; MAX_TILE_CHARS + 1],
);

impl Tile {
    /// The tile that is spelt with one character.
    pub(crate) const fn of(symbol: u8) -> Self {
        let mut bytes = [0; MAX_TILE_CHARS + 1];
        bytes[0] = symbol;
        Self(bytes)
    }

    /// The tile's character: the first, if its spelling has more.
    pub const fn symbol(self) -> char {
        self.0[0] as char
    }

    /// The tile's spelling.
    pub fn as_str(&self) -> &str {
        let length = self.0.iter().position(|&byte| byte == 0);
        str::from_utf8(&self.0[..length.unwrap_or(0)]).expect("a tile is ASCII")
    }

    /// Its character, if that is its whole spelling.
    pub(crate) const fn single(&self) -> Option<u8> {
        if self.0[1] == 0 {
            Some(self.0[0])
        } else {
            None
        }
    }
}

/// Why some text does not spell a tile.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BadTile(pub(crate) String);

impl FromStr for Tile {
    type Err = BadTile;

    /// Takes any game's tile. [`Game::tile`](crate::Game::tile) checks that it is one game's.
    fn from_str(text: &str) -> Result<Self, BadTile> {
        if text.len() > MAX_TILE_CHARS {
            return Err(BadTile(format!(
                "a cell's pieces take at most {MAX_TILE_CHARS} characters to spell; use shorter names"
            )));
        }
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(BadTile(format!("{text:?} is not a tile")));
        }
        let mut tile = Self::of(0);
        tile.0[..text.len()].copy_from_slice(text.as_bytes());
        Ok(tile)
    }
}

impl TryFrom<char> for Tile {
    type Error = BadTile;

    fn try_from(symbol: char) -> Result<Self, BadTile> {
        if symbol.is_ascii_graphic() {
            Ok(Self::of(symbol as u8))
        } else {
            Err(BadTile(format!("{symbol:?} is not a tile")))
        }
    }
}

impl From<Tile> for char {
    fn from(tile: Tile) -> char {
        tile.symbol()
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.single() {
            Some(_) => fmt::Debug::fmt(&self.symbol(), f),
            None => fmt::Debug::fmt(self.as_str(), f),
        }
    }
}

impl Serialize for Tile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Tile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = Cow::<str>::deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}
