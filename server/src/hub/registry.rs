//! The mailbox of each open room.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;
use tilejam_room::calls::{Call, Command};
use tilejam_room::{Answer, Refused, RoomId};
use tokio::sync::{mpsc, oneshot};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;
use tokio_util::task::task_tracker::TaskTrackerToken;

use super::errors::Unopened;
use super::input::Input;
use crate::budget::Budget;
use crate::limits;

/// How many inputs wait for a room before their senders have to. Large ones hold part of a budget.
pub const MAILBOX_INPUTS: usize = 64;

pub type Mailbox = mpsc::Sender<Input>;

pub struct Hub {
    /// A room is here from before it loads until after its last commit, so it is never open twice.
    rooms: Mutex<HashMap<RoomId, Mailbox>>,
    opened: mpsc::UnboundedSender<Inbox>,
    /// For large messages, from their header until the room is done with them.
    pub incoming: Budget,
    /// For large messages and backlogs, until they are written.
    pub outgoing: Arc<Budget>,
    /// The tasks and connections that a shutdown waits for.
    pub tasks: TaskTracker,
    pub stopping: CancellationToken,
}

impl Hub {
    /// The receiver gets the inbox of each room that is asked for and not open.
    pub fn new() -> (Arc<Self>, mpsc::UnboundedReceiver<Inbox>) {
        let (opened, inboxes) = mpsc::unbounded_channel();
        let hub = Self {
            rooms: Mutex::default(),
            opened,
            incoming: Budget::new("incoming messages", limits::INCOMING_MEBIBYTES),
            outgoing: Arc::new(Budget::new("outgoing messages", limits::OUTGOING_MEBIBYTES)),
            tasks: TaskTracker::new(),
            stopping: CancellationToken::new(),
        };
        (Arc::new(hub), inboxes)
    }

    /// Has a room carry out a call, if the key allows it.
    pub async fn call<C: Call>(
        &self,
        room: &RoomId,
        key: &str,
        call: C,
    ) -> Result<C::Answer, Refused> {
        let answer = self.forward(room, key.to_owned(), call.into()).await?;
        C::read(answer).map_err(|error| Unopened::because(room, error).into())
    }

    /// The same, for a call relayed from another node. The answer is left encoded.
    pub async fn forward(
        &self,
        room: &RoomId,
        key: String,
        command: Command,
    ) -> Result<Answer, Refused> {
        let (reply, answer) = oneshot::channel();
        let call = Input::Call {
            key,
            command,
            reply,
        };
        self.mailbox(room).send(call).await.ok();
        (answer.await).unwrap_or_else(|_| Err(Unopened::Unavailable.into()))
    }

    pub fn open_rooms(&self) -> Vec<RoomId> {
        self.rooms.lock().keys().cloned().collect()
    }

    /// Tells a room, if it is open, that it is no longer in the store.
    pub fn report_removed(&self, room: &RoomId) {
        if let Some(mailbox) = self.rooms.lock().get(room) {
            mailbox.try_send(Input::Removed).ok();
        }
    }

    /// Opens the room if it is not open. It stays so while the mailbox is held.
    pub(super) fn mailbox(&self, room: &RoomId) -> Mailbox {
        let mut rooms = self.rooms.lock();
        if let Some(mailbox) = rooms.get(room).filter(|mailbox| !mailbox.is_closed()) {
            return mailbox.clone();
        }
        let (mailbox, receiver) = mpsc::channel(MAILBOX_INPUTS);
        rooms.insert(room.clone(), mailbox.clone());
        let (room, _running) = (room.clone(), self.tasks.token());
        self.opened
            .send(Inbox {
                room,
                receiver,
                _running,
            })
            .ok();
        mailbox
    }
}

/// The receiving end of a room's mailbox.
pub struct Inbox {
    pub room: RoomId,
    pub receiver: mpsc::Receiver<Input>,
    _running: TaskTrackerToken,
}

impl Inbox {
    /// Has the hub forget the room, unless someone is using its mailbox or about to.
    pub fn release(&mut self, hub: &Hub) -> bool {
        let mut rooms = hub.rooms.lock();
        let unused = self.receiver.sender_strong_count() == 1 && self.receiver.is_empty();
        if unused {
            rooms.remove(&self.room);
        }
        unused
    }

    /// Has the hub forget the room, and turns away whoever still has its mailbox.
    pub async fn refuse_all(mut self, hub: &Hub, unopened: Unopened) {
        // After a release, the hub's mailbox for the room is another task's.
        if !self.receiver.is_closed() {
            hub.rooms.lock().remove(&self.room);
        }
        self.receiver.close();
        while let Some(input) = self.receiver.recv().await {
            input.refuse(unopened);
        }
    }
}
