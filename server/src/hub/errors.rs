//! Why a room did not open.

use std::fmt::Display;

use tilejam_crdt::control::Refusal;
use tilejam_room::{Close, Refused, RoomId};

/// Why a room cannot be opened.
#[derive(Clone, Copy, Debug, thiserror::Error)]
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

impl From<Unopened> for Refused {
    fn from(unopened: Unopened) -> Self {
        let code = match unopened {
            Unopened::NoRoom => Refusal::Missing,
            Unopened::Unavailable | Unopened::NoMemory => Refusal::Unavailable,
        };
        Self::new(code, unopened.to_string())
    }
}
