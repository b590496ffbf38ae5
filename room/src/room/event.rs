//! What a room's driver tells it.

use bytes::Bytes;
use serde::{Deserialize, Serialize};
use tilejam_core::Verdict;
use tilejam_crdt::control::PeerId;

use crate::calls::Command;
use crate::{CallId, Replayed, VisitorId};

pub enum Event {
    /// A connection wants in.
    Join {
        peer: PeerId,
        ticket: Ticket,
    },
    Received {
        peer: PeerId,
        frame: Bytes,
    },
    Left {
        peer: PeerId,
    },
    /// It gets exactly one [`Effect::Answer`](crate::Effect::Answer).
    Call {
        call: CallId,
        key: String,
        command: Command,
    },
    /// The batch that the store was last given is on disk.
    Stored,
    /// That batch may or may not be on disk.
    StoreFailed,
    /// The solver has finished with the level that it was last given.
    Judged(Verdict),
    /// A replay of the intended solution has ended.
    Replayed(Box<Replayed>),
    /// The server is stopping.
    Shutdown,
    /// Time has passed.
    Tick,
}

/// What a connection shows to get in.
#[derive(Serialize, Deserialize)]
pub enum Ticket {
    Key {
        key: String,
        visitor: Option<VisitorId>,
    },
    /// One of the server's own bots, which needs no key.
    Builtin,
}
