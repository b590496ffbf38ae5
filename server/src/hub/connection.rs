//! A peer's connection to its room, whatever carries it.

use std::net::IpAddr;
use std::sync::Arc;

use bytes::Bytes;
use tilejam_crdt::control::PeerId;
use tilejam_crdt::{MAX_DOCUMENT_BYTES, Message};
use tilejam_room::limits::size;
use tilejam_room::{Close, RoomId, Ticket};
use tokio_util::task::task_tracker::TaskTrackerToken;

use super::input::Input;
use super::registry::{Hub, Mailbox};
use super::send_queue::{Queue, QueueSender};
use crate::budget::Reservation;
use crate::limits::MESSAGE_BYTES;
use crate::meters::count_refusal;

/// The largest sync message: a whole document and its framing.
const MAX_SYNC_BYTES: usize = MAX_DOCUMENT_BYTES + 64;

/// The transport passes frames both ways through this, and calls [`Self::leave`] at the end. A
/// shutdown waits until it is dropped.
pub struct Connection {
    hub: Arc<Hub>,
    peer: PeerId,
    network: IpAddr,
    mailbox: Mailbox,
    /// What the room has for the peer.
    pub queue: Arc<Queue>,
    _running: TaskTrackerToken,
}

impl Connection {
    /// Returns once the room has let the peer in or turned it away, so that nothing is read from a
    /// stranger.
    pub async fn open(hub: Arc<Hub>, room: &RoomId, ticket: Ticket, network: IpAddr) -> Self {
        let connection = Self::join(hub, room, ticket, network).await;
        connection.queue.answered().await;
        connection
    }

    /// The same, without waiting for the room's answer.
    pub async fn join(hub: Arc<Hub>, room: &RoomId, ticket: Ticket, network: IpAddr) -> Self {
        let queue = Arc::<Queue>::default();
        let sender = QueueSender {
            queue: queue.clone(),
            budget: hub.outgoing.clone(),
            network,
        };
        let connection = Self {
            // JavaScript holds 53 bits exactly.
            peer: PeerId(rand::random::<u64>() >> 11),
            network,
            _running: hub.tasks.token(),
            mailbox: hub.mailbox(room),
            queue,
            hub,
        };
        let join = Input::Join {
            peer: connection.peer,
            ticket,
            sender,
        };
        connection.mailbox.send(join).await.ok();
        connection
    }

    /// Whether the peer may send a message of this size. Its first bytes tell its type.
    pub fn check_size(&self, bytes: usize, start: &[u8]) -> Result<(), Close> {
        if bytes <= MESSAGE_BYTES {
            return Ok(());
        }
        let may_be_sync =
            self.queue.owes_sync() && (start.len() < 2 || Message::is_sync_reply(start));
        if may_be_sync && bytes <= MAX_SYNC_BYTES {
            return Ok(());
        }
        count_refusal("message size");
        let mut limit = size(MESSAGE_BYTES);
        if may_be_sync {
            limit += &format!(", or {} for a first sync", size(MAX_DOCUMENT_BYTES));
        }
        Err(Close::too_large(&limit))
    }

    /// Takes budget for more of a large message.
    pub async fn draw(&self, bytes: usize) -> Result<Reservation, Close> {
        Ok(self.hub.incoming.draw(self.network, bytes).await?)
    }

    /// Waits while the room is behind.
    pub async fn deliver(&self, frame: Bytes) {
        if Message::is_sync_reply(&frame) {
            self.queue.note_sync_reply();
        }
        let peer = self.peer;
        // If the room has gone, the send queue reports why.
        let received = Input::Received { peer, frame };
        self.mailbox.send(received).await.ok();
    }

    pub async fn leave(&self) {
        self.queue.take_back();
        let peer = self.peer;
        self.mailbox.send(Input::Left { peer }).await.ok();
    }
}
