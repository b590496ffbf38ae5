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
use tilejam_room::{Close, Effect, Event, Footprint, Replayed, Room, RoomId};
use tokio::sync::oneshot;
use tokio::time::{Instant, sleep_until, timeout};
use tokio_util::sync::{CancellationToken, DropGuard};
use tokio_util::task::AbortOnDropHandle;

use super::bots::RoomBots;
use super::document_size::DocumentSize;
use super::host::Host;
use super::room_memory::RoomMemory;
use crate::clock::Steady;
use crate::cluster::Term;
use crate::hub::{Calls, Inbox, Input, SendQueues, Unopened};
use crate::limits::DOCUMENT_BYTES_WITH_BOTS;
use crate::meters::count_refusal;
use crate::pack::shared_keys;
use crate::store::{Commit, Epoch, Outcome, Seq, StoreError};
use crate::{memory, solver};

const RELEASE_RETRY: Duration = Duration::from_millis(10);
/// How long the database may take over loading a room, or letting go of one.
const PATIENCE: Duration = Duration::from_secs(15);
const MAX_UNFLUSHED_EVENTS: usize = 16;

pub async fn run(
    host: &Arc<Host>,
    inbox: &mut Inbox,
    epoch: Epoch,
    term: Term,
) -> Result<(), Unopened> {
    let (id, size) = (inbox.room.clone(), Arc::<DocumentSize>::default());
    let (clock, mut memory) = (Steady::start(), RoomMemory::default());
    let (mut room, seq) = load(host, &id, &size, &clock, &mut memory).await?;
    metrics::gauge!("tilejam_rooms").increment(1);
    let mut driver = Driver {
        host: host.clone(),
        id: id.clone(),
        epoch,
        seq,
        clock,
        size: size.clone(),
        memory,
        queues: SendQueues::default(),
        calls: Calls::default(),
        storing: None,
        storing_edits: false,
        thinker: host.bot_pool.thinker(),
        judging: None,
        replaying: None,
        bots: None,
    };
    let running = AssertUnwindSafe(driver.run(&mut room, inbox, &term));
    let ending = running.catch_unwind().await;
    // Even after a panic, the room must not be loaded again before its last batch has landed.
    OptionFuture::from(driver.storing.take()).await;
    let memory = mem::take(&mut driver.memory);
    drop(driver);
    size.run_now(|| drop(room));
    drop(memory);
    metrics::gauge!("tilejam_rooms").decrement(1);
    if matches!(ending, Ok(Ending::Unused)) && host.cluster.is_some() {
        // If this fails, the other nodes go on asking this one for the room, which does no harm.
        timeout(PATIENCE, host.store.release_room(&id, epoch))
            .await
            .ok();
    }
    Ok(())
}

async fn load(
    host: &Host,
    id: &RoomId,
    size: &DocumentSize,
    clock: &Steady,
    memory: &mut RoomMemory,
) -> Result<(Room, Seq), Unopened> {
    let stored_bytes = read(id, host.store.document_bytes(id)).await?;
    memory.open(id, Footprint::to_read(stored_bytes)).await?;
    let loaded = read(id, host.store.load_room(id)).await?;
    let (saved, seq) = loaded.ok_or(Unopened::NoRoom)?;
    size.set(saved.updates.iter().map(Bytes::len).sum());
    let footprint = size.run(|| saved.footprint()).await;
    memory.open(id, footprint).await?;
    size.note_game(saved.game);
    let room = size.run(|| Room::open(saved, rand::random(), clock.now()));
    let mut room = room.await.map_err(|error| Unopened::because(id, error))?;
    if let Some(pack) = room.pack() {
        let pack = read(id, host.store.pack(pack)).await?;
        let pack = pack.ok_or(Unopened::NoRoom)?;
        room.adopt_keys(shared_keys(&pack.keys, pack.revision));
    }
    memory.settle(room.footprint());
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

/// An open room with its sockets, store and bots. Dropping it closes the room's peers.
struct Driver {
    host: Arc<Host>,
    id: RoomId,
    epoch: Epoch,
    /// The log sequence number for the next batch that has edits.
    seq: Seq,
    clock: Steady,
    size: Arc<DocumentSize>,
    memory: RoomMemory,
    queues: SendQueues,
    calls: Calls,
    storing: Option<oneshot::Receiver<Outcome>>,
    /// Whether the batch in flight uses up a sequence number.
    storing_edits: bool,
    /// The room's one share of the pool, for its bots and its candidates together.
    thinker: Thinker,
    judging: Option<AbortOnDropHandle<Verdict>>,
    replaying: Option<AbortOnDropHandle<Option<Replayed>>>,
    bots: Option<DropGuard>,
}

impl Driver {
    async fn run(&mut self, room: &mut Room, inbox: &mut Inbox, term: &Term) -> Ending {
        let (host, size) = (self.host.clone(), self.size.clone());
        let mut stop = pin!(host.hub.stopping.run_until_cancelled(term.ended()));
        let mut stopping = false;
        let mut timer = pin!(sleep_until(Instant::now()));
        let mut unload_at = Instant::now() + host.linger;
        let mut unflushed_events = 0;
        while !(stopping && room.is_idle()) {
            if room.is_idle() && unload_at <= Instant::now() {
                if inbox.release(&host.hub) {
                    return Ending::Unused;
                }
                // Someone still holds the mailbox, so wait until they use it or drop it.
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
                Some(input) = inbox.receiver.recv() => {
                    if stopping || term.is_over() {
                        input.refuse(Unopened::Unavailable);
                        Event::Shutdown
                    } else {
                        unload_at = Instant::now() + host.linger;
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
                Some(replayed) = OptionFuture::from(self.replaying.as_mut()) => {
                    self.replaying = None;
                    replayed.ok().flatten().map(Box::new).map_or(Event::Tick, Event::Replayed)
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
                room.allow_growth(self.memory.may_grow());
                for effect in room.handle(event, self.clock.now()) {
                    self.carry_out(effect);
                }
                self.memory.settle(room.footprint());
            };
            size.run(handle).await;
            // The cartographer makes its room again under the same id.
            if room.is_deleted() {
                unload_at = Instant::now();
            }
            // A room that is behind catches up by writing less often.
            unflushed_events += 1;
            if inbox.receiver.is_empty() || unflushed_events == MAX_UNFLUSHED_EVENTS {
                self.queues.flush();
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
                sender,
            } => {
                self.queues.insert(peer, sender);
                Event::Join { peer, ticket }
            }
            Input::Received { peer, frame } => {
                self.size.note_received(&frame);
                let growth = self.size.run_now(|| room.growth(peer, &frame));
                if self.make_room_for(growth).await {
                    return Some(Event::Received { peer, frame });
                }
                count_refusal("memory");
                self.queues.close(peer, Close::no_memory());
                Event::Left { peer }
            }
            Input::Left { peer } => {
                self.queues.remove(peer);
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
        if self.memory.grow(growth).await {
            return true;
        }
        self.memory.has_costly_bots(growth) && {
            self.dismiss_bots();
            self.memory.grow(growth).await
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
                if self.host.cluster.is_none() {
                    tracing::warn!("servers that share a database must all be given --nats");
                }
                None
            }
        }
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Send { peer, frame } => {
                self.size.note_sent(&frame);
                self.dismiss_bots_if_too_large();
                self.queues.send(peer, frame);
            }
            Effect::Close { peer, close } => {
                tracing::debug!(room = %self.id, code = close.code, reason = close.reason, "closed a peer");
                self.queues.close(peer, close);
            }
            Effect::Answer { call, answer } => self.calls.answer(call, answer),
            Effect::Store(batch) => {
                if let Some(snapshot) = &batch.snapshot {
                    self.size.set(snapshot.len());
                    self.dismiss_bots_if_too_large();
                }
                self.storing_edits = batch.snapshot.is_some() || !batch.updates.is_empty();
                self.storing = Some(self.host.committer.commit(Commit {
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
            Effect::Replay(replay) => {
                let replaying = tokio::spawn(solver::replay(self.thinker.clone(), *replay));
                self.replaying = Some(AbortOnDropHandle::new(replaying));
            }
            Effect::StartBots(names)
                if self.size.bytes() <= DOCUMENT_BYTES_WITH_BOTS
                    && self.memory.add_bots(names.len()) =>
            {
                let bots = RoomBots {
                    hub: self.host.hub.clone(),
                    room: self.id.clone(),
                    size: self.size.clone(),
                    thinker: self.thinker.clone(),
                    dismissed: CancellationToken::new(),
                };
                self.bots = Some(bots.start(&names));
            }
            Effect::StartBots(_) | Effect::StopBots => self.dismiss_bots(),
        }
    }

    fn dismiss_bots_if_too_large(&mut self) {
        if self.size.bytes() > DOCUMENT_BYTES_WITH_BOTS {
            self.dismiss_bots();
        }
    }

    fn dismiss_bots(&mut self) {
        self.bots = None;
        self.memory.remove_bots();
    }
}
