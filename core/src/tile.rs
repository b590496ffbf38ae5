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
pub struct Tile(Spelling);

/// Printable ASCII with no spaces. Generators compare one-character tiles by the million, so those
/// have a variant of their own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Spelling {
    Single(u8),
    /// Padded with zeros.
    Longer([u8; MAX_TILE_CHARS]),
}

impl Tile {
    /// The tile that is spelt with one character.
    pub(crate) const fn of(symbol: u8) -> Self {
        Self(Spelling::Single(symbol))
    }

    /// The tile's character: the first, if its spelling has more.
    pub const fn symbol(self) -> char {
        let (Spelling::Single(first) | Spelling::Longer([first, ..])) = self.0;
        first as char
    }

    /// The tile's spelling.
    pub fn as_str(&self) -> &str {
        let bytes = match &self.0 {
            Spelling::Single(symbol) => std::slice::from_ref(symbol),
            Spelling::Longer(bytes) => bytes,
        };
        let text = str::from_utf8(bytes).expect("a tile is ASCII");
        text.trim_end_matches('\0')
    }

    /// Its character, if that is its whole spelling.
    pub(crate) const fn single(&self) -> Option<u8> {
        match self.0 {
            Spelling::Single(symbol) => Some(symbol),
            Spelling::Longer(_) => None,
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
        if let &[symbol] = text.as_bytes() {
            return Ok(Self::of(symbol));
        }
        let mut bytes = [0; MAX_TILE_CHARS];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(Self(Spelling::Longer(bytes)))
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
