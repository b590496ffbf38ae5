//! The bots that ship with Tilejam, by name.

use std::fmt;
use std::str::FromStr;

use futures_util::StreamExt;

use crate::{Error, Link, Thinker};

/// A bot that ships with Tilejam.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Builtin {
    /// Keeps a verdict on the level as it is edited.
    Keke,
    /// Proposes changes when asked.
    Evolver,
}

impl Builtin {
    /// Every built-in bot.
    pub const ALL: &[Self] = &[Self::Keke, Self::Evolver];

    /// Works in the room at the other end of `link` until that closes. Dropping the future
    /// leaves the room and cancels the bot's thinking.
    pub async fn run(self, link: Link, _thinker: Thinker) -> Result<(), Error> {
        link.count().await;
        Ok(())
    }
}

impl fmt::Display for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Keke => "keke",
            Self::Evolver => "evolver",
        })
    }
}

/// A name that is no built-in bot's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no bot called {0:?}; the bots are: {names}", names = names())]
pub struct UnknownBot(String);

fn names() -> String {
    let names: Vec<_> = Builtin::ALL.iter().map(Builtin::to_string).collect();
    names.join(", ")
}

impl FromStr for Builtin {
    type Err = UnknownBot;

    fn from_str(name: &str) -> Result<Self, UnknownBot> {
        let found = Self::ALL.iter().find(|bot| bot.to_string() == name);
        found.copied().ok_or_else(|| UnknownBot(name.to_owned()))
    }
}
