//! The task that owns one room: it loads it, feeds it events, carries out its effects and unloads it.

use std::collections::HashMap;
use std::pin::pin;
use std::sync::Arc;

use bytes::Bytes;
use futures_util::future::OptionFuture;
use tilejam_crdt::control::PeerId;
use tokio::sync::{mpsc, oneshot};
use tokio::time::{Instant, sleep_until};
use tokio_util::sync::DropGuard;

use super::queue::{LargeFrames, Outlet};
use super::weight::Weight;
use super::{CallError, Hub, Input, Unopened, bots};
use crate::clock;
use crate::ids::RoomId;
use crate::room::{Answer, CallId, Effect, Event, Room};
use crate::store::{Commit, Seq};

const RELEASE_RETRY: std::time::Duration = std::time::Duration::from_millis(10);

pub async fn run(hub: Arc<Hub>, id: RoomId, mut inputs: mpsc::Receiver<Input>) {
    let weight = Weight::default();
    match load(&hub, &id, &weight).await {
        Ok((mut room, seq)) => {
            metrics::gauge!("tilejam_rooms").increment(1);
            let driver = Driver {
                hub,
                id,
                seq,
                weight,
                outlets: HashMap::new(),
                large_frames: LargeFrames::default(),
                calls: HashMap::new(),
                last_call: 0,
                storing: None,
                bots: None,
            };
            let weight = driver.weight.clone();
            driver.run(&mut room, &mut inputs).await;
            weight.carry_now(|| drop(room));
            metrics::gauge!("tilejam_rooms").decrement(1);
        }
        Err(unopened) => {
            hub.rooms().remove(&id);
            while let Some(input) = inputs.recv().await {
                refuse(input, unopened);
            }
        }
    }
}

async fn load(hub: &Hub, id: &RoomId, weight: &Weight) -> Result<(Room, Seq), Unopened> {
    let attempt = async {
        let Some((saved, seq)) = hub.store.load_room(id).await? else {
            return Ok(None);
        };
        weight.set(saved.updates.iter().map(Bytes::len).sum());
        let open = || Room::open(saved, rand::random(), clock::now());
        let room = weight.carry(open).await?;
        metrics::counter!("tilejam_room_loads_total").increment(1);
        anyhow::Ok(Some((room, seq)))
    };
    let loaded = attempt.await.map_err(|error| {
        tracing::error!(room = %id, %error, "cannot open a room");
        Unopened::Unavailable
    });
    loaded?.ok_or(Unopened::NoRoom)
}

fn refuse(input: Input, unopened: Unopened) {
    match input {
        Input::Join { outlet, .. } => outlet.close(unopened.into()),
        Input::Call { reply, .. } => drop(reply.send(Err(CallError::Unopened(unopened)))),
        Input::Received { .. } | Input::Left { .. } => {}
    }
}

/// All that an open room needs of the world.
struct Driver {
    hub: Arc<Hub>,
    id: RoomId,
    /// The place in the log of the batch being stored, or else of the next.
    seq: Seq,
    weight: Weight,
    outlets: HashMap<PeerId, Outlet>,
    large_frames: LargeFrames,
    calls: HashMap<CallId, oneshot::Sender<Result<Answer, CallError>>>,
    last_call: u64,
    storing: Option<oneshot::Receiver<bool>>,
    bots: Option<DropGuard>,
}

impl Driver {
    async fn run(mut self, room: &mut Room, inputs: &mut mpsc::Receiver<Input>) {
        let mut stop = pin!(self.hub.stopping.clone().cancelled_owned());
        let weight = self.weight.clone();
        let mut stopping = false;
        let mut timer = pin!(sleep_until(Instant::now()));
        let mut last_input = Instant::now();
        while !(stopping && room.is_idle()) {
            let unload_at = last_input + self.hub.linger;
            if room.is_idle() && unload_at <= Instant::now() {
                if self.hub.release(&self.id, inputs) {
                    return;
                }
                // Someone holds the mailbox, and is about to use it or to let go of it.
                last_input = Instant::now() + RELEASE_RETRY;
                continue;
            }
            let wake_at = room
                .deadline()
                .map(clock::instant)
                .or(room.is_idle().then_some(unload_at));
            if let Some(wake_at) = wake_at.filter(|&wake_at| wake_at != timer.deadline()) {
                timer.as_mut().reset(wake_at);
            }
            let event = tokio::select! {
                Some(input) = inputs.recv() => {
                    if stopping {
                        refuse(input, Unopened::Unavailable);
                        continue;
                    }
                    last_input = Instant::now();
                    self.event_for(input)
                }
                Some(stored) = OptionFuture::from(self.storing.as_mut()) => self.event_after_store(stored == Ok(true)),
                () = &mut timer, if wake_at.is_some() => Event::Tick,
                () = &mut stop, if !stopping => {
                    stopping = true;
                    Event::Shutdown
                }
            };
            let handle = || {
                for effect in room.handle(event, clock::now()) {
                    self.carry_out(effect);
                }
            };
            weight.carry(handle).await;
        }
    }

    fn event_for(&mut self, input: Input) -> Event {
        match input {
            Input::Join {
                peer,
                ticket,
                outlet,
            } => {
                self.outlets.insert(peer, outlet);
                Event::Join { peer, ticket }
            }
            Input::Received { peer, frame } => {
                self.weight.note_received(&frame);
                Event::Received { peer, frame }
            }
            Input::Left { peer } => {
                self.outlets.remove(&peer);
                Event::Left { peer }
            }
            Input::Call {
                key,
                command,
                reply,
            } => {
                self.last_call += 1;
                let call = CallId(self.last_call);
                self.calls.insert(call, reply);
                Event::Call { call, key, command }
            }
        }
    }

    fn event_after_store(&mut self, stored: bool) -> Event {
        self.storing = None;
        if !stored {
            return Event::StoreFailed;
        }
        self.seq = self.seq.next();
        Event::Stored
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Send { peer, frame } => {
                self.weight.note_sent(&frame);
                self.dismiss_bots_if_too_large();
                if let Some(outlet) = self.outlets.get(&peer) {
                    outlet.send(frame, &mut self.large_frames);
                }
            }
            Effect::Close { peer, close } => {
                if let Some(outlet) = self.outlets.remove(&peer) {
                    tracing::debug!(room = %self.id, code = close.code, reason = close.reason, "closed a peer");
                    outlet.close(close);
                }
            }
            Effect::Answer { call, answer } => {
                if let Some(reply) = self.calls.remove(&call) {
                    reply.send(answer.map_err(CallError::Refused)).ok();
                }
            }
            Effect::Store(batch) => {
                if let Some(snapshot) = &batch.snapshot {
                    self.weight.set(snapshot.len());
                    self.dismiss_bots_if_too_large();
                }
                self.storing = Some(self.hub.committer.commit(Commit {
                    room: self.id.clone(),
                    seq: self.seq,
                    batch,
                }));
            }
            Effect::StartBots(names) if self.weight.bytes() <= bots::MAX_DOCUMENT_BYTES => {
                self.bots = Some(bots::start(&self.hub, &self.id, &self.weight, &names));
            }
            Effect::StartBots(_) | Effect::StopBots => self.bots = None,
        }
    }

    fn dismiss_bots_if_too_large(&mut self) {
        if self.weight.bytes() > bots::MAX_DOCUMENT_BYTES {
            self.bots = None;
        }
    }
}
