//! A peer's line to its room, whatever carries it.

use std::net::IpAddr;
use std::sync::Arc;

use bytes::Bytes;
use tilejam_crdt::control::PeerId;
use tilejam_crdt::{MAX_DOCUMENT_BYTES, Message};
use tokio_util::task::task_tracker::TaskTrackerToken;

use super::queue::{Inlet, Parcel, Wire, queue};
use super::{Draw, Hub, Input, Mailbox, count_refusal};
use crate::ids::RoomId;
use crate::room::{Close, Ticket};

const MAX_MESSAGE_BYTES: usize = 1 << 20;
/// A whole document, and the few bytes that frame it.
const MAX_SYNC_BYTES: usize = MAX_DOCUMENT_BYTES + 64;

/// Its holder carries frames both ways, and calls [`Self::leave`] at the end. A shutdown waits
/// until it is dropped.
pub struct Connection {
    hub: Arc<Hub>,
    peer: PeerId,
    network: IpAddr,
    mailbox: Mailbox,
    inlet: Inlet,
    _running: TaskTrackerToken,
}

impl Connection {
    /// Returns once the room has let the peer in or turned it away, so that nothing is read from a
    /// stranger.
    pub async fn open(hub: Arc<Hub>, room: &RoomId, ticket: Ticket, network: IpAddr) -> Self {
        let connection = Self::join(hub, room, ticket, network).await;
        connection.inlet.answered().await;
        connection
    }

    /// The same, without waiting for the room's answer.
    pub(super) async fn join(
        hub: Arc<Hub>,
        room: &RoomId,
        ticket: Ticket,
        network: IpAddr,
    ) -> Self {
        let (outlet, inlet) = queue(hub.outgoing.clone(), network);
        let connection = Self {
            // JavaScript holds 53 bits exactly.
            peer: PeerId(rand::random::<u64>() >> 11),
            network,
            _running: hub.tasks.token(),
            mailbox: hub.mailbox(room),
            inlet,
            hub,
        };
        let join = Input::Join {
            peer: connection.peer,
            ticket,
            outlet,
        };
        connection.mailbox.send(join).await.ok();
        connection
    }

    /// Whether the peer may send a message of this size, judged by as much of its start as is here.
    pub fn check_size(&self, bytes: usize, start: &[u8]) -> Result<(), Close> {
        if bytes <= MAX_MESSAGE_BYTES {
            return Ok(());
        }
        let may_be_sync =
            self.inlet.owes_sync() && (start.len() < 2 || Message::is_sync_reply(start));
        if may_be_sync && bytes <= MAX_SYNC_BYTES {
            return Ok(());
        }
        count_refusal("message size");
        Err(Close::too_large(if may_be_sync {
            "1 MiB, or 16 MiB for a first sync"
        } else {
            "1 MiB"
        }))
    }

    /// Makes room for more of a large message.
    pub async fn draw(&self, bytes: usize) -> Result<Draw, Close> {
        Ok(self.hub.incoming.draw(self.network, bytes).await?)
    }

    /// Waits while the room is behind.
    pub async fn deliver(&self, frame: Bytes) {
        if Message::is_sync_reply(&frame) {
            self.inlet.note_sync_reply();
        }
        let peer = self.peer;
        // If the room has gone, its outlet says why.
        let received = Input::Received { peer, frame };
        self.mailbox.send(received).await.ok();
    }

    /// Waits for frames from the room, and takes all that there are. After the last comes the close.
    pub async fn take(&self) -> Result<Parcel, Close> {
        self.inlet.take().await
    }

    /// Lets the room write to the socket itself, until [`Self::take`] or [`Self::take_back`].
    pub fn lend(&self, wire: Arc<dyn Wire>) {
        self.inlet.lend(Some(wire));
    }

    pub fn take_back(&self) {
        self.inlet.lend(None);
    }

    /// Has [`Self::take`] end with this, unless the room has given a reason already.
    pub fn close(&self, close: Close) {
        self.inlet.close(close);
    }

    /// Waits until the connection is to end, though there may be frames yet to take.
    pub async fn closed(&self) -> Close {
        self.inlet.closed().await
    }

    pub async fn leave(&self) {
        self.take_back();
        let peer = self.peer;
        self.mailbox.send(Input::Left { peer }).await.ok();
    }
}
