//! Why a room did not open, or did not answer.

use std::fmt::Display;

use serde::{Deserialize, Serialize};
use tilejam_room::{Close, Refused, RoomId};

/// Why a room cannot be opened.
#[derive(Clone, Copy, Debug, thiserror::Error, Serialize, Deserialize)]
pub enum Unopened {
    #[error("There is no such room. It may have been deleted.")]
    NoRoom,
    #[error("The room cannot be opened just now. Try again soon.")]
    Unavailable,
    #[error(
        "The server is near its memory limit, so this room cannot be opened just now. Try again later."
    )]
    NoMemory,
}

impl Unopened {
    /// The cause goes to the log alone.
    pub fn because(room: &RoomId, error: impl Display) -> Self {
        tracing::error!(%room, %error, "cannot open a room");
        Self::Unavailable
    }
}

impl From<Unopened> for Close {
    fn from(unopened: Unopened) -> Self {
        match unopened {
            Unopened::NoRoom => Self::no_room(),
            Unopened::Unavailable | Unopened::NoMemory => Self::try_again(unopened.to_string()),
        }
    }
}

/// Why a command got no answer.
#[derive(Debug, Serialize, Deserialize)]
pub enum CallError {
    Unopened(Unopened),
    Refused(Refused),
}
