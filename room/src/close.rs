//! Why a connection is ended.
//!
//! y-websocket gives up on codes 4400 to 4499 and reconnects after any other, so those are kept for
//! what retrying cannot mend.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

const TRY_AGAIN: u16 = 1013;

/// A websocket close code, and a sentence of at most 123 bytes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Close {
    pub code: u16,
    pub reason: String,
}

impl Close {
    fn new(code: u16, reason: impl Into<String>) -> Self {
        Self {
            code,
            reason: reason.into(),
        }
    }

    pub fn malformed(cause: impl Display) -> Self {
        Self::new(4400, format!("Bad message: {cause}."))
    }

    pub fn wrong_key() -> Self {
        Self::new(
            4401,
            "This link does not open the room. Ask its owner for a new one.",
        )
    }

    pub fn key_replaced() -> Self {
        Self::new(
            4401,
            "The room's owner has replaced this link. Ask them for the new one.",
        )
    }

    pub fn removed() -> Self {
        Self::new(4403, "The room's owner has removed you from it.")
    }

    pub fn no_room() -> Self {
        Self::new(4404, "There is no such room. It may have been deleted.")
    }

    pub fn too_large(limit: &str) -> Self {
        Self::new(4413, format!("A message is past the limit of {limit}."))
    }

    pub fn full(limit: &str) -> Self {
        Self::new(
            4409,
            format!("This room's document is at its limit of {limit}. Make a copy to go on."),
        )
    }

    pub fn no_memory() -> Self {
        Self::try_again("The server is near its memory limit, so this room cannot grow just now.")
    }

    pub fn restarting() -> Self {
        Self::new(
            1012,
            "The room's server is restarting, or handing the room over.",
        )
    }

    /// The peer reconnects and syncs, so nothing is lost.
    pub fn try_again(reason: impl Into<String>) -> Self {
        Self::new(TRY_AGAIN, reason)
    }

    pub fn is_try_again(&self) -> bool {
        self.code == TRY_AGAIN
    }
}
