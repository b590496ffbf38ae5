//! The task behind a room's mailbox. It finds out who owns the room, and then drives it or relays.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{mpsc, oneshot};
use tokio::time::{sleep, timeout};

use super::remote::relay;
use super::{CallError, Hub, Input, Unopened, driver};
use crate::cluster::{Cluster, Lease, Line, Term};
use crate::ids::RoomId;
use crate::room::{Answer, CallId};
use crate::store::{Claim, Epoch};

/// How long peers wait for a room whose owner does not answer. It outlasts a lease.
const PATIENCE: Duration = Duration::from_secs(8);
const LOOK_AGAIN_AFTER: Duration = Duration::from_millis(250);

/// The far end of a room's mailbox.
pub struct Inputs {
    pub room: RoomId,
    pub receiver: mpsc::Receiver<Input>,
}

impl Inputs {
    /// Has the hub forget the room, unless someone is using its mailbox or about to.
    pub fn release(&mut self, hub: &Hub) -> bool {
        let mut rooms = hub.rooms();
        let unused = self.receiver.sender_strong_count() == 1 && self.receiver.is_empty();
        if unused {
            rooms.remove(&self.room);
        }
        unused
    }

    /// Has the hub forget the room, and turns away whoever still has its mailbox.
    async fn refuse_all(mut self, hub: &Hub, unopened: Unopened) {
        // After a release, the hub's mailbox for the room is another task's.
        if !self.receiver.is_closed() {
            hub.rooms().remove(&self.room);
        }
        self.receiver.close();
        while let Some(input) = self.receiver.recv().await {
            input.refuse(unopened);
        }
    }
}

pub type Reply = oneshot::Sender<Result<Answer, CallError>>;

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

    pub fn answer(&mut self, call: CallId, answer: Result<Answer, CallError>) {
        if let Some(reply) = self.waiting.remove(&call) {
            reply.send(answer).ok();
        }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }
}

enum Owner {
    Here(Epoch, Term),
    Elsewhere(Line),
}

pub async fn run(hub: Arc<Hub>, mut inputs: Inputs) {
    let finding = timeout(PATIENCE, find_owner(&hub, &inputs.room));
    let found = hub.stopping.run_until_cancelled(finding).await;
    let ended = match found
        .and_then(Result::ok)
        .unwrap_or(Err(Unopened::Unavailable))
    {
        Ok(Owner::Here(epoch, term)) => driver::run(&hub, &mut inputs, epoch, term).await,
        Ok(Owner::Elsewhere(line)) => {
            metrics::gauge!("tilejam_relayed_rooms").increment(1);
            relay::run(&hub, &mut inputs, line).await;
            metrics::gauge!("tilejam_relayed_rooms").decrement(1);
            Ok(())
        }
        Err(unopened) => Err(unopened),
    };
    let unopened = ended.err().unwrap_or(Unopened::Unavailable);
    inputs.refuse_all(&hub, unopened).await;
}

async fn find_owner(hub: &Hub, room: &RoomId) -> Result<Owner, Unopened> {
    let lease = hub.cluster.as_ref().map(Cluster::lease);
    loop {
        let term = match lease {
            Some(lease) => lease.term().await.ok_or(Unopened::Unavailable)?,
            None => Term::endless(),
        };
        let claim = hub.store.claim_room(room, lease.map(Lease::node)).await;
        match claim.map_err(|error| Unopened::because(room, error))? {
            Claim::Ours(epoch) => return Ok(Owner::Here(epoch, term)),
            Claim::NoRoom => return Err(Unopened::NoRoom),
            Claim::Theirs(owner) => {
                if let Some(cluster) = &hub.cluster
                    && let Some(line) = cluster.dial(&owner, room).await
                {
                    return Ok(Owner::Elsewhere(line));
                }
                sleep(LOOK_AGAIN_AFTER).await;
            }
        }
    }
}
