//! The bots that ship with Tilejam, by name.

mod brush;
mod evolver;
mod keke;
pub mod search;
#[cfg(test)]
mod tests;

use std::fmt;
use std::str::FromStr;

use tilejam_core::GameId;
use tilejam_crdt::control::{BotCard, Role};

use crate::{Error, Link, Peer, RoomLink, Thinker};

/// A bot that ships with Tilejam.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Builtin {
    /// Keeps a verdict on the level and on the play, and finds what a designer did not mean.
    Keke,
    /// Proposes changes when asked.
    Evolver,
    /// Suggests a few edits around each person's last stroke.
    Brush,
}

impl Builtin {
    /// Every built-in bot.
    pub const ALL: &[Self] = &[Self::Keke, Self::Evolver, Self::Brush];

    /// Whether it can work on a game's levels.
    pub fn knows(self, game: GameId) -> bool {
        self != Self::Brush || game.info().generators
    }

    /// For the server: like [`run`](Self::run), in memory, until `link` closes.
    #[doc(hidden)]
    pub async fn run_over(self, link: Link, thinker: Thinker) -> Result<(), Error> {
        let (name, card) = self.introduction();
        let work = async {
            self.work(Peer::join_over(link, name, card).await?, &thinker)
                .await
        };
        match work.await {
            Err(Error::Closed) => Ok(()),
            ended => ended,
        }
    }

    /// Works in a room until that turns the bot away. Dropping the future leaves the room and
    /// cancels the bot's thinking.
    pub async fn run(self, room: &RoomLink, thinker: Thinker) -> Result<(), Error> {
        let (name, card) = self.introduction();
        let peer = Peer::join(room, name, card).await?;
        tracing::info!("{name} joined {room}");
        self.work(peer, &thinker).await
    }

    fn introduction(self) -> (&'static str, BotCard) {
        match self {
            Self::Keke => (keke::NAME, keke::card()),
            Self::Evolver => (evolver::NAME, evolver::card()),
            Self::Brush => (brush::NAME, brush::card()),
        }
    }

    async fn work(self, peer: Peer, thinker: &Thinker) -> Result<(), Error> {
        if peer.room().role() < Role::Suggest {
            return Err(Error::WatchOnly);
        }
        let game = peer.room().level().game();
        if !self.knows(game) {
            return Err(Error::UnknownGame(game));
        }
        match self {
            Self::Keke => keke::run(peer, thinker).await,
            Self::Evolver => evolver::run(peer, thinker).await,
            Self::Brush => brush::run(peer, thinker).await,
        }
    }
}

impl fmt::Display for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Keke => "keke",
            Self::Evolver => "evolver",
            Self::Brush => "brush",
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
