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
use super::send_queue::{DirectWriter, FrameBatch, QueueReceiver, queue};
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
    receiver: QueueReceiver,
    _running: TaskTrackerToken,
}

impl Connection {
    /// Returns once the room has let the peer in or turned it away, so that nothing is read from a
    /// stranger.
    pub async fn open(hub: Arc<Hub>, room: &RoomId, ticket: Ticket, network: IpAddr) -> Self {
        let connection = Self::join(hub, room, ticket, network).await;
        connection.receiver.answered().await;
        connection
    }

    /// The same, without waiting for the room's answer.
    pub async fn join(hub: Arc<Hub>, room: &RoomId, ticket: Ticket, network: IpAddr) -> Self {
        let (sender, receiver) = queue(hub.outgoing.clone(), network);
        let connection = Self {
            // JavaScript holds 53 bits exactly.
            peer: PeerId(rand::random::<u64>() >> 11),
            network,
            _running: hub.tasks.token(),
            mailbox: hub.mailbox(room),
            receiver,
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
            self.receiver.owes_sync() && (start.len() < 2 || Message::is_sync_reply(start));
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
            self.receiver.note_sync_reply();
        }
        let peer = self.peer;
        // If the room has gone, the send queue reports why.
        let received = Input::Received { peer, frame };
        self.mailbox.send(received).await.ok();
    }

    /// Waits for frames from the room, and takes all that there are. After the last comes the close.
    pub async fn take(&self) -> Result<FrameBatch, Close> {
        self.receiver.take().await
    }

    /// Lets the room write to the socket itself, until [`Self::take`] or [`Self::take_back`].
    pub fn lend(&self, wire: Arc<dyn DirectWriter>) {
        self.receiver.lend(Some(wire));
    }

    pub fn take_back(&self) {
        self.receiver.lend(None);
    }

    /// Has [`Self::take`] end with this, unless the room has given a reason already.
    pub fn close(&self, close: Close) {
        self.receiver.close(close);
    }

    /// Waits until the connection is to end, though there may be frames yet to take.
    pub async fn closed(&self) -> Close {
        self.receiver.closed().await
    }

    pub async fn leave(&self) {
        self.take_back();
        let peer = self.peer;
        self.mailbox.send(Input::Left { peer }).await.ok();
    }
}
