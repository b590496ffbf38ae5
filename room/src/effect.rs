//! What a room asks its driver to do.

use std::time::Duration;

use bytes::Bytes;
use serde::{Deserialize, Serialize};
use tilejam_core::Level;
use tilejam_crdt::control::PeerId;

use crate::{Batch, Close, Refused, Replay};

/// They are to be carried out in order.
pub enum Effect {
    Send {
        peer: PeerId,
        frame: Bytes,
    },
    /// End a connection. The room has already forgotten it.
    Close {
        peer: PeerId,
        close: Close,
    },
    Answer {
        call: CallId,
        answer: Result<Answer, Refused>,
    },
    /// Commit a batch, whole or not at all. There is one at a time.
    Store(Batch),
    /// Stop any search for this room, and start on this level.
    Judge(Option<Candidate>),
    /// Stop any replay for this room, and run this one away from the room's thread.
    Replay(Box<Replay>),
    /// The first person has come: have these built-in bots join.
    StartBots(Vec<String>),
    /// The last person has gone.
    StopBots,
}

/// Pairs a call with its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct CallId(pub u64);

/// The answer to a call, as it can travel between nodes. The call's type reads it.
#[derive(Serialize, Deserialize)]
pub struct Answer(pub(crate) serde_json::Value);

/// A level that a peer wants the server's solver to judge.
#[derive(Clone)]
pub struct Candidate {
    pub level: Level,
    pub time_limit: Duration,
}
