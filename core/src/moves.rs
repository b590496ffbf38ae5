//! Actions, and lists of them as text.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The most moves that a play or a stored solution may have.
pub const MAX_MOVES: usize = 100_000;

/// What a player does in one turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[allow(missing_docs, reason = "the names say it all")]
#[non_exhaustive]
pub enum Action {
    #[serde(rename = "u")]
    Up,
    #[serde(rename = "d")]
    Down,
    #[serde(rename = "l")]
    Left,
    #[serde(rename = "r")]
    Right,
    #[serde(rename = "s")]
    Wait,
}

impl Action {
    pub(crate) const ALL: [Self; 5] = [Self::Up, Self::Down, Self::Left, Self::Right, Self::Wait];

    pub(crate) const WAYS: [Self; 4] = [Self::Up, Self::Down, Self::Left, Self::Right];

    /// The lower-case letter that solutions use for the action.
    pub(crate) const fn letter(self) -> char {
        b"udlrs"[self as usize] as char
    }

    /// The index of the neighbouring cell in a row-major grid. The grid must have a padding ring.
    pub(crate) const fn beside(self, cell: u16, width: u16) -> u16 {
        match self {
            Self::Up => cell - width,
            Self::Down => cell + width,
            Self::Left => cell - 1,
            Self::Right => cell + 1,
            Self::Wait => cell,
        }
    }

    pub(crate) const fn opposite(self) -> Self {
        match self {
            Self::Up => Self::Down,
            Self::Down => Self::Up,
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Wait => Self::Wait,
        }
    }
}

/// A sequence of actions. As text it is their letters, in either case.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(feature = "server", ts(as = "String"), schema(value_type = String))]
#[serde(try_from = "String", into = "String")]
pub struct Moves(Vec<Action>);

/// A letter that is no action.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("move {number} is {letter:?}; a move is one of u, d, l, r and s")]
pub struct BadMove {
    number: usize,
    letter: char,
}

/// Why some text is not a list of moves.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum BadMoves {
    #[error(transparent)]
    Letter(#[from] BadMove),
    #[error("there is a stray {0:?}")]
    Stray(char),
    #[error("the counts spell {0} moves, which is too many")]
    TooMany(usize),
}

impl FromStr for Moves {
    type Err = BadMove;

    fn from_str(text: &str) -> Result<Self, BadMove> {
        let action = |(letter, number): (char, usize)| {
            Action::ALL
                .into_iter()
                .find(|action| action.letter() == letter.to_ascii_lowercase())
                .ok_or(BadMove { number, letter })
        };
        let letters = text.chars().filter(|letter| !letter.is_whitespace());
        letters.zip(1..).map(action).collect()
    }
}

impl fmt::Display for Moves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_iter(
            self.iter().map(|action| action.letter()),
        ))
    }
}

impl TryFrom<String> for Moves {
    type Error = BadMove;

    fn try_from(text: String) -> Result<Self, BadMove> {
        text.parse()
    }
}

impl From<Moves> for String {
    fn from(moves: Moves) -> String {
        moves.to_string()
    }
}

impl FromIterator<Action> for Moves {
    fn from_iter<I: IntoIterator<Item = Action>>(actions: I) -> Self {
        Self(actions.into_iter().collect())
    }
}

impl Deref for Moves {
    type Target = [Action];

    fn deref(&self) -> &[Action] {
        &self.0
    }
}
