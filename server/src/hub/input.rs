//! What a room's task is told, and the calls that wait for its answer.

use std::collections::HashMap;

use bytes::Bytes;
use tilejam_crdt::control::PeerId;
use tilejam_room::calls::Command;
use tilejam_room::{Answer, CallId, Refused, Ticket};
use tokio::sync::oneshot;

use super::errors::Unopened;
use super::send_queue::QueueSender;

pub enum Input {
    Join {
        peer: PeerId,
        ticket: Ticket,
        sender: QueueSender,
    },
    Received {
        peer: PeerId,
        frame: Bytes,
    },
    Left {
        peer: PeerId,
    },
    Call {
        key: String,
        command: Command,
        reply: Reply,
    },
    /// The room is no longer in the store.
    Removed,
}

impl Input {
    pub fn refuse(self, unopened: Unopened) {
        match self {
            Self::Join { sender, .. } => sender.queue.close(unopened.into()),
            Self::Call { reply, .. } => drop(reply.send(Err(unopened.into()))),
            Self::Received { .. } | Self::Left { .. } | Self::Removed => {}
        }
    }
}

pub type Reply = oneshot::Sender<Result<Answer, Refused>>;

/// The calls that wait for an answer. Dropping one tells its caller to try again.
#[derive(Default)]
pub struct Calls {
    waiting: HashMap<CallId, Reply>,
    last: u64,
}

impl Calls {
    pub fn add(&mut self, reply: Reply) -> CallId {
        self.last += 1;
        self.waiting.insert(CallId(self.last), reply);
        CallId(self.last)
    }

    pub fn answer(&mut self, call: CallId, answer: Result<Answer, Refused>) {
        if let Some(reply) = self.waiting.remove(&call) {
            reply.send(answer).ok();
        }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }
}
