//! Runs a room that this server owns: loads it, feeds it events, carries out its effects and unloads it.

use std::mem;
use std::panic::AssertUnwindSafe;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use futures_util::future::{FutureExt, OptionFuture};
use tilejam_bots::Thinker;
use tilejam_core::Verdict;
use tokio::sync::oneshot;
use tokio::time::{Instant, sleep_until, timeout};
use tokio_util::sync::DropGuard;
use tokio_util::task::AbortOnDropHandle;

use super::allotment::Allotment;
use super::queue::Outlets;
use super::task::{Calls, Inputs};
use super::weight::Weight;
use super::{CallError, Hub, Input, Unopened, bots, count_refusal, solver};
use crate::clock::Steady;
use crate::cluster::Term;
use crate::ids::RoomId;
use crate::memory;
use crate::room::{Close, Effect, Event, Footprint, Room};
use crate::store::{Commit, Epoch, Outcome, Seq, StoreError};

const RELEASE_RETRY: Duration = Duration::from_millis(10);
/// How long the database may take over loading a room, or letting go of one.
const PATIENCE: Duration = Duration::from_secs(15);
const MAX_UNFLUSHED_EVENTS: usize = 16;

pub async fn run(
    hub: &Arc<Hub>,
    inputs: &mut Inputs,
    epoch: Epoch,
    term: Term,
) -> Result<(), Unopened> {
    let (id, weight) = (inputs.room.clone(), Weight::default());
    let (clock, mut allotment) = (Steady::start(), Allotment::default());
    let (mut room, seq) = load(hub, &id, &weight, &clock, &mut allotment).await?;
    metrics::gauge!("tilejam_rooms").increment(1);
    let mut driver = Driver {
        hub: hub.clone(),
        id: id.clone(),
        epoch,
        seq,
        clock,
        weight: weight.clone(),
        allotment,
        outlets: Outlets::default(),
        calls: Calls::default(),
        storing: None,
        storing_edits: false,
        thinker: hub.thinker(),
        judging: None,
        bots: None,
    };
    let running = AssertUnwindSafe(driver.run(&mut room, inputs, &term));
    let ending = running.catch_unwind().await;
    // Even after a panic, the room must not be loaded again before its last batch has landed.
    OptionFuture::from(driver.storing.take()).await;
    let allotment = mem::take(&mut driver.allotment);
    drop(driver);
    weight.carry_now(|| drop(room));
    drop(allotment);
    metrics::gauge!("tilejam_rooms").decrement(1);
    if matches!(ending, Ok(Ending::Unused)) && hub.cluster.is_some() {
        // If this fails, the other nodes go on asking this one for the room, which does no harm.
        timeout(PATIENCE, hub.store.release_room(&id, epoch))
            .await
            .ok();
    }
    Ok(())
}

async fn load(
    hub: &Hub,
    id: &RoomId,
    weight: &Weight,
    clock: &Steady,
    allotment: &mut Allotment,
) -> Result<(Room, Seq), Unopened> {
    let stored_bytes = read(id, hub.store.document_bytes(id)).await?;
    allotment.open(id, Footprint::to_read(stored_bytes)).await?;
    let loaded = read(id, hub.store.load_room(id)).await?;
    let (saved, seq) = loaded.ok_or(Unopened::NoRoom)?;
    weight.set(saved.updates.iter().map(Bytes::len).sum());
    let footprint = weight.carry(|| saved.footprint()).await;
    allotment.open(id, footprint).await?;
    let room = weight.carry(|| Room::open(saved, rand::random(), clock.now()));
    let room = room.await.map_err(|error| Unopened::because(id, error))?;
    allotment.settle(room.footprint());
    metrics::counter!("tilejam_room_loads_total").increment(1);
    Ok((room, seq))
}

async fn read<T>(
    id: &RoomId,
    query: impl Future<Output = Result<T, StoreError>>,
) -> Result<T, Unopened> {
    let answer = timeout(PATIENCE, query).await;
    let answer = answer.unwrap_or(Err(StoreError::Hung));
    answer.map_err(|error| Unopened::because(id, error))
}

enum Ending {
    Unused,
    /// The server is stopping or its lease has lapsed, and all is saved.
    Stopped,
    /// Another server has opened the room, or the database has gone back in time. Its peers
    /// reconnect, and give back what is missing.
    Fenced,
    /// An operator has deleted it, as its peers learn when they reconnect.
    Removed,
}

/// All that an open room needs of the world. Dropping it closes the room's peers.
struct Driver {
    hub: Arc<Hub>,
    id: RoomId,
    epoch: Epoch,
    /// The place in the log of the next batch that has edits.
    seq: Seq,
    clock: Steady,
    weight: Weight,
    allotment: Allotment,
    outlets: Outlets,
    calls: Calls,
    storing: Option<oneshot::Receiver<Outcome>>,
    /// Whether that batch takes a place in the log.
    storing_edits: bool,
    /// The room's one share of the pool, for its bots and its candidates together.
    thinker: Thinker,
    judging: Option<AbortOnDropHandle<Verdict>>,
    bots: Option<DropGuard>,
}

impl Driver {
    async fn run(&mut self, room: &mut Room, inputs: &mut Inputs, term: &Term) -> Ending {
        let (hub, weight) = (self.hub.clone(), self.weight.clone());
        let mut stop = pin!(hub.stopping.run_until_cancelled(term.ended()));
        let mut stopping = false;
        let mut timer = pin!(sleep_until(Instant::now()));
        let mut unload_at = Instant::now() + hub.linger;
        let mut unflushed_events = 0;
        while !(stopping && room.is_idle()) {
            if room.is_idle() && unload_at <= Instant::now() {
                if inputs.release(&hub) {
                    return Ending::Unused;
                }
                // Someone holds the mailbox, and is about to use it or to let go of it.
                unload_at = Instant::now() + RELEASE_RETRY;
            }
            let wake_at = room
                .deadline()
                .map(|deadline| self.clock.instant(deadline))
                .or(room.is_idle().then_some(unload_at));
            if let Some(wake_at) = wake_at.filter(|&wake_at| wake_at != timer.deadline()) {
                timer.as_mut().reset(wake_at);
            }
            let event = tokio::select! {
                Some(input) = inputs.receiver.recv() => {
                    if stopping || term.is_over() {
                        input.refuse(Unopened::Unavailable);
                        Event::Shutdown
                    } else {
                        unload_at = Instant::now() + hub.linger;
                        let Some(event) = self.event_for(input, room).await else {
                            return Ending::Removed;
                        };
                        event
                    }
                }
                Some(outcome) = OptionFuture::from(self.storing.as_mut()) => {
                    let Some(event) = self.event_after(outcome.unwrap_or(Outcome::Failed)) else {
                        return Ending::Fenced;
                    };
                    event
                }
                Some(verdict) = OptionFuture::from(self.judging.as_mut()) => {
                    self.judging = None;
                    Event::Judged(verdict.unwrap_or(Verdict::GaveUp))
                }
                () = &mut timer, if wake_at.is_some() => Event::Tick,
                () = memory::pressure(), if room.is_idle() => {
                    unload_at = Instant::now();
                    Event::Tick
                }
                _ = &mut stop, if !stopping => Event::Shutdown,
            };
            stopping |= matches!(event, Event::Shutdown);
            let handle = || {
                room.allow_growth(self.allotment.may_grow());
                for effect in room.handle(event, self.clock.now()) {
                    self.carry_out(effect);
                }
                self.allotment.settle(room.footprint());
            };
            weight.carry(handle).await;
            // The cartographer makes its room again under the same id.
            if room.is_deleted() {
                unload_at = Instant::now();
            }
            // A room that is behind catches up by writing less often.
            unflushed_events += 1;
            if inputs.receiver.is_empty() || unflushed_events == MAX_UNFLUSHED_EVENTS {
                self.outlets.flush();
                unflushed_events = 0;
            }
        }
        Ending::Stopped
    }

    /// `None` if the room is gone.
    async fn event_for(&mut self, input: Input, room: &mut Room) -> Option<Event> {
        Some(match input {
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
                let growth = self.weight.carry_now(|| room.growth(peer, &frame));
                if self.make_room_for(growth).await {
                    return Some(Event::Received { peer, frame });
                }
                count_refusal("memory");
                self.outlets.close(peer, Close::no_memory());
                Event::Left { peer }
            }
            Input::Left { peer } => {
                self.outlets.remove(peer);
                Event::Left { peer }
            }
            Input::Call {
                key,
                command,
                reply,
            } => {
                let call = self.calls.add(reply);
                Event::Call { call, key, command }
            }
            Input::Removed => return None,
        })
    }

    /// Idle rooms give way first, and then this room's bots.
    async fn make_room_for(&mut self, growth: Footprint) -> bool {
        if self.allotment.grow(growth).await {
            return true;
        }
        self.allotment.has_costly_bots(growth) && {
            self.dismiss_bots();
            self.allotment.grow(growth).await
        }
    }

    /// `None` if the room is no longer this server's.
    fn event_after(&mut self, outcome: Outcome) -> Option<Event> {
        self.storing = None;
        match outcome {
            Outcome::Stored => {
                if self.storing_edits {
                    self.seq = self.seq.next();
                }
                Some(Event::Stored)
            }
            Outcome::Failed => Some(Event::StoreFailed),
            Outcome::Fenced => {
                metrics::counter!("tilejam_fenced_total").increment(1);
                tracing::warn!(room = %self.id, "another server has taken a room, or the database was restored");
                if self.hub.cluster.is_none() {
                    tracing::warn!("servers that share a database must all be given --nats");
                }
                None
            }
        }
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Send { peer, frame } => {
                self.weight.note_sent(&frame);
                self.dismiss_bots_if_too_large();
                self.outlets.send(peer, frame);
            }
            Effect::Close { peer, close } => {
                tracing::debug!(room = %self.id, code = close.code, reason = close.reason, "closed a peer");
                self.outlets.close(peer, close);
            }
            Effect::Answer { call, answer } => {
                self.calls.answer(call, answer.map_err(CallError::Refused));
            }
            Effect::Store(batch) => {
                if let Some(snapshot) = &batch.snapshot {
                    self.weight.set(snapshot.len());
                    self.dismiss_bots_if_too_large();
                }
                self.storing_edits = batch.snapshot.is_some() || !batch.updates.is_empty();
                self.storing = Some(self.hub.committer.commit(Commit {
                    room: self.id.clone(),
                    epoch: self.epoch,
                    seq: self.seq,
                    batch,
                }));
            }
            Effect::Judge(candidate) => {
                let search =
                    candidate.map(|candidate| solver::judge(self.thinker.clone(), candidate));
                self.judging = search.map(tokio::spawn).map(AbortOnDropHandle::new);
            }
            Effect::StartBots(names)
                if self.weight.bytes() <= bots::MAX_DOCUMENT_BYTES
                    && self.allotment.add_bots(names.len()) =>
            {
                let thinker = self.thinker.clone();
                self.bots = Some(bots::start(
                    &self.hub,
                    &self.id,
                    &self.weight,
                    thinker,
                    &names,
                ));
            }
            Effect::StartBots(_) | Effect::StopBots => self.dismiss_bots(),
        }
    }

    fn dismiss_bots_if_too_large(&mut self) {
        if self.weight.bytes() > bots::MAX_DOCUMENT_BYTES {
            self.dismiss_bots();
        }
    }

    fn dismiss_bots(&mut self) {
        self.bots = None;
        self.allotment.remove_bots();
    }
}
