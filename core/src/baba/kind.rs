//! The 32 kinds of piece, numbered so that any set of them is one machine word.

use std::ops::{BitAnd, BitOr, BitOrAssign, BitXor};

use crate::{Level, Tile, TileLook};

/// The two tiles that are not pieces.
pub const EMPTY: Tile = Tile::of(b'.');
pub const SOLID: Tile = Tile::of(b'_');

/// The objects, their nouns in the same order, IS, and the properties.
const SYMBOLS: &[u8; Kind::COUNT] = b"bsfoalrwkgvBSFOALRWKGV1234567890";

/// The names of the kinds. An object and its noun share one.
const NAMES: [&str; Kind::COUNT - Kind::OBJECTS] = [
    "baba", "skull", "flag", "floor", "grass", "lava", "rock", "wall", "keke", "goop", "love",
    "is", "you", "win", "kill", "push", "stop", "move", "hot", "melt", "sink",
];

/// What a piece is: any tile but empty and solid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Kind(pub u8);

impl Kind {
    pub const COUNT: usize = 32;
    /// How many kinds are objects. They come first.
    pub const OBJECTS: usize = 11;

    pub const IS: Self = Self(22);
    pub const YOU: Self = Self(23);
    pub const WIN: Self = Self(24);
    pub const KILL: Self = Self(25);
    pub const PUSH: Self = Self(26);
    pub const STOP: Self = Self(27);
    pub const MOVE: Self = Self(28);
    pub const HOT: Self = Self(29);
    pub const MELT: Self = Self(30);
    pub const SINK: Self = Self(31);

    pub fn of(tile: Tile) -> Option<Self> {
        let index = SYMBOLS
            .iter()
            .position(|&symbol| symbol == tile.symbol() as u8)?;
        Some(Self(index as u8))
    }

    pub fn tile(self) -> Tile {
        Tile::of(SYMBOLS[self.index()])
    }

    /// In lower case.
    pub fn name(self) -> &'static str {
        NAMES[self
            .index()
            .checked_sub(Self::OBJECTS)
            .unwrap_or(self.index())]
    }

    pub fn look(self) -> TileLook {
        match self {
            Self::IS => TileLook::Verb,
            _ if self.named().is_some() => TileLook::Noun,
            _ if self.is_word() => TileLook::Property,
            _ => TileLook::Object,
        }
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn is_word(self) -> bool {
        Kinds::WORDS.has(self)
    }

    /// The noun for this object.
    pub fn noun(self) -> Self {
        Self(self.0 + Self::OBJECTS as u8)
    }

    /// The object that this word names, if it is a noun.
    pub fn named(self) -> Option<Self> {
        Kinds::NOUNS
            .has(self)
            .then(|| Self(self.0 - Self::OBJECTS as u8))
    }
}

/// A set of kinds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Kinds(u32);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const OBJECTS: Self = Self((1 << Kind::OBJECTS) - 1);
    pub const NOUNS: Self = Self(Self::OBJECTS.0 << Kind::OBJECTS);
    pub const WORDS: Self = Self(!Self::OBJECTS.0);

    /// The kinds that a level's grid holds.
    pub fn of(level: &Level) -> Self {
        level
            .cells()
            .filter_map(|(_, tile)| Kind::of(tile))
            .collect()
    }

    pub fn has(self, kind: Kind) -> bool {
        self.meets(kind.into())
    }

    /// Whether some kind is in both sets.
    pub fn meets(self, other: Self) -> bool {
        (self & other).any()
    }

    pub fn any(self) -> bool {
        self != Self::NONE
    }

    pub fn iter(mut self) -> impl Iterator<Item = Kind> + Clone {
        std::iter::from_fn(move || {
            let lowest = self.any().then(|| Kind(self.0.trailing_zeros() as u8))?;
            self.0 &= self.0 - 1;
            Some(lowest)
        })
    }
}

impl From<Kind> for Kinds {
    fn from(kind: Kind) -> Self {
        Self(1 << kind.0)
    }
}

impl FromIterator<Kind> for Kinds {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        kinds.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitXor for Kinds {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl<T: Into<Kinds>> BitOr<T> for Kinds {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        Self(self.0 | other.into().0)
    }
}

impl<T: Into<Kinds>> BitOrAssign<T> for Kinds {
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}
