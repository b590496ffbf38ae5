//! Keeps the open rooms, one task each, and joins connections to them.

mod allotment;
mod bots;
mod budget;
pub mod cartographer;
mod connection;
mod driver;
mod queue;
mod remote;
mod removals;
pub mod solver;
mod task;
#[cfg(test)]
mod tests;
mod weight;

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use serde::{Deserialize, Serialize};
use tilejam_bots::{Pool, Thinker};
use tilejam_crdt::control::PeerId;
use tokio::sync::{mpsc, oneshot};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

pub use self::budget::{Budget, Draw, Exhausted, SMALL_BYTES, backed_by};
pub use self::connection::Connection;
use self::queue::Outlet;
pub use self::queue::Wire;
use self::task::{Inputs, Reply};
use crate::archive::Archive;
use crate::cluster::Cluster;
use crate::ids::RoomId;
use crate::room::{Answer, Close, Command, Refused, Ticket};
use crate::store::{Committer, Store};

/// How many inputs wait for a room before their senders have to. Large ones hold part of a budget.
const MAILBOX_INPUTS: usize = 64;

/// What the world outside tells a room's task.
enum Input {
    Join {
        peer: PeerId,
        ticket: Ticket,
        outlet: Outlet,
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
    fn refuse(self, unopened: Unopened) {
        match self {
            Self::Join { outlet, .. } => outlet.close(unopened.into()),
            Self::Call { reply, .. } => drop(reply.send(Err(CallError::Unopened(unopened)))),
            Self::Received { .. } | Self::Left { .. } | Self::Removed => {}
        }
    }
}

type Mailbox = mpsc::Sender<Input>;

/// Why a room cannot be opened.
#[derive(Clone, Copy, Debug, thiserror::Error, Serialize, Deserialize)]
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
    fn because(room: &RoomId, error: impl Display) -> Self {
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

impl From<Exhausted> for Close {
    fn from(exhausted: Exhausted) -> Self {
        Self::try_again(exhausted.to_string())
    }
}

/// Counts a request or connection that met a limit.
pub fn count_refusal(limit: &'static str) {
    metrics::counter!("tilejam_refusals_total", "limit" => limit).increment(1);
}

/// Why a command got no answer.
#[derive(Debug, Serialize, Deserialize)]
pub enum CallError {
    Unopened(Unopened),
    Refused(Refused),
}

pub struct Hub {
    store: Store,
    cluster: Option<Cluster>,
    archive: Archive,
    committer: Committer,
    bot_pool: Pool,
    /// For large messages, from their header until the room is done with them.
    incoming: Budget,
    /// For large messages and backlogs, until they are written.
    outgoing: Arc<Budget>,
    /// How long a room with nobody in it stays open.
    linger: Duration,
    /// A room is here from before it loads until after its last commit, so it is never open twice.
    rooms: Mutex<HashMap<RoomId, Mailbox>>,
    tasks: TaskTracker,
    stopping: CancellationToken,
}

impl Hub {
    pub fn start(
        store: Store,
        cluster: Option<Cluster>,
        bot_pool: Pool,
        linger: Duration,
    ) -> Arc<Self> {
        let hub = Arc::new(Self {
            cluster,
            committer: Committer::start(store.clone()),
            archive: Archive::new(store.clone()),
            store,
            bot_pool,
            // Each share has room for a whole document and more.
            incoming: Budget::new("incoming messages", 20),
            outgoing: Arc::new(Budget::new("outgoing messages", 36)),
            linger,
            rooms: Mutex::default(),
            tasks: TaskTracker::new(),
            stopping: CancellationToken::new(),
        });
        tokio::spawn(remote::gateway::accept_all(hub.clone()));
        tokio::spawn(removals::watch(hub.clone()));
        hub
    }

    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    pub fn cluster(&self) -> Option<&Cluster> {
        self.cluster.as_ref()
    }

    /// A new share of the bots' pool.
    pub fn thinker(&self) -> Thinker {
        self.bot_pool.thinker()
    }

    /// Has a room carry out a command, if the key allows it.
    pub async fn call(
        self: &Arc<Self>,
        room: &RoomId,
        key: String,
        command: Command,
    ) -> Result<Answer, CallError> {
        let (reply, answer) = oneshot::channel();
        self.mailbox(room)
            .send(Input::Call {
                key,
                command,
                reply,
            })
            .await
            .ok();
        answer
            .await
            .unwrap_or(Err(CallError::Unopened(Unopened::Unavailable)))
    }

    /// Sends every peer away, and returns once every room is saved and free for another node.
    pub async fn shut_down(&self) {
        self.stopping.cancel();
        self.tasks.close();
        self.tasks.wait().await;
        if let Some(cluster) = &self.cluster {
            cluster.leave().await;
        }
    }

    /// Opens the room if it is not open. It stays so while the mailbox is held.
    fn mailbox(self: &Arc<Self>, room: &RoomId) -> Mailbox {
        let mut rooms = self.rooms();
        if let Some(mailbox) = rooms.get(room).filter(|mailbox| !mailbox.is_closed()) {
            return mailbox.clone();
        }
        let (mailbox, receiver) = mpsc::channel(MAILBOX_INPUTS);
        rooms.insert(room.clone(), mailbox.clone());
        let room = room.clone();
        self.tasks
            .spawn(task::run(self.clone(), Inputs { room, receiver }));
        mailbox
    }

    fn rooms(&self) -> MutexGuard<'_, HashMap<RoomId, Mailbox>> {
        self.rooms.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
