//! One peer's press of a key in the shared play, and the answer that it gets.

use tilejam_crdt::control::{PeerId, Position, Press, Role, ServerMessage};

use crate::Refused;
use crate::outbox::Outbox;
use crate::peers::Peer;

/// It has all that is needed of its sender, since it may have to wait.
pub struct Request {
    pub peer: PeerId,
    pub name: String,
    pub role: Role,
    pub seen: Position,
    pub press: Press,
    /// The sender's number for it, if it wants a receipt.
    number: Option<u32>,
}

impl Request {
    pub fn new(from: &Peer, seen: Position, press: Press, number: Option<u32>) -> Self {
        Self {
            peer: from.id,
            name: from.name.clone(),
            role: from.role,
            seen,
            press,
            number,
        }
    }

    /// Comes before the news of `position`, so that the sender knows the change for its own.
    pub fn confirm(&self, position: Position, out: &mut Outbox) {
        if let Some(number) = self.number {
            out.send(self.peer, &ServerMessage::PressTaken { number, position });
        }
    }

    pub fn refuse(&self, Refused { code, message }: Refused, out: &mut Outbox) {
        let answer = match self.number {
            Some(number) => ServerMessage::PressRefused {
                number,
                code,
                message,
            },
            None => ServerMessage::Refused { code, message },
        };
        out.send(self.peer, &answer);
    }
}
