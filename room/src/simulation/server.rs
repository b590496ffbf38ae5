//! Drives the room as the server's driver does, and stops and starts it.

use std::collections::BTreeSet;

use rand::RngExt;
use tilejam_crdt::control::PeerId;

use super::agenda::{Arrival, Lane};
use super::peer::Accept;
use super::promises::check_same;
use super::replica::{Writes, clocks};
use super::store::Store;
use super::tally::Case;
use super::world::World;
use crate::Millis;
use crate::{Batch, Close, Effect, Event, Room};

/// One life of the server's process.
pub struct Server {
    pub room: Room,
    client: u64,
    /// The place in the log of the batch being stored, or else of the next.
    place: u64,
    connections: BTreeSet<PeerId>,
    pub stopping: bool,
}

impl Server {
    pub fn start(store: &Store, client: u64, now: Millis) -> Self {
        let (saved, place) = store.load();
        Self {
            room: Room::open(saved, client, now).expect("what the room stored opens"),
            client,
            place,
            connections: BTreeSet::new(),
            stopping: false,
        }
    }
}

impl World {
    pub fn arrive_at_room(&mut self, event: Event) {
        match &event {
            Event::Join { peer, .. } if self.server.stopping => {
                return self.send_down(*peer, None);
            }
            _ if self.server.stopping => return,
            Event::Join { peer, .. } => drop(self.server.connections.insert(*peer)),
            Event::Left { peer } => drop(self.server.connections.remove(peer)),
            Event::Received { peer, frame } if self.server.connections.contains(peer) => {
                if let Some(accept) = Accept::in_frame(frame) {
                    return self.watch_accept(&accept, event);
                }
            }
            _ => {}
        }
        self.handle(event);
    }

    pub fn arrive_at_store(&mut self, batch: Batch) {
        let failing = self.agenda.now < self.outage_ends;
        let lands = !failing || self.rng.random_bool(0.4);
        self.tally.note(match (failing, lands) {
            (false, _) => Case::Commit,
            (true, false) => Case::CommitFailed,
            (true, true) => Case::CommitStoredButReportedFailed,
        });
        if lands {
            if batch.snapshot.is_some() {
                self.tally.note(Case::Compaction);
            }
            self.store.commit(self.server.place, batch);
        }
        self.send(Lane::Store, Arrival::FromStore(!failing));
    }

    pub fn hear_from_store(&mut self, stored: bool) {
        if stored {
            self.server.place += 1;
            self.handle(Event::Stored);
        } else {
            self.handle(Event::StoreFailed);
        }
    }

    pub fn handle(&mut self, event: Event) {
        let effects: Vec<_> = self.server.room.handle(event, self.agenda.now).collect();
        for effect in effects {
            match effect {
                Effect::Send { peer, frame } => self.send_down(peer, Some(frame)),
                Effect::Close { peer, close } => {
                    assert_eq!(close, Close::restarting(), "an honest peer is sent away");
                    self.server.connections.remove(&peer);
                    self.send_down(peer, None);
                }
                Effect::Store(batch) => self.send(Lane::Store, Arrival::AtStore(batch)),
                Effect::Replay(replay) => {
                    let replayed = Box::new(replay.run(|| false).expect("it is never late"));
                    self.send(Lane::Replays, Arrival::AtRoom(Event::Replayed(replayed)));
                }
                _ => {}
            }
        }
        if self.server.stopping && self.server.room.is_idle() {
            self.tally.note(Case::Shutdown);
            let stopped = self.restart();
            let stored = self.server.room.document();
            check_same("after a shutdown, the store", stored, stopped.document());
        }
    }

    pub fn shut_down(&mut self) {
        if !std::mem::replace(&mut self.server.stopping, true) {
            self.handle(Event::Shutdown);
        }
    }

    /// What the room has sent still arrives, which is the worst case for its promises.
    pub fn crash(&mut self) {
        self.tally.note(Case::Crash);
        let commit = self
            .agenda
            .lose(|arrival| matches!(arrival, Arrival::AtStore(_) | Arrival::FromStore(_)));
        match commit.first() {
            Some(Arrival::AtStore(_)) => self.tally.note(Case::CrashBeforeCommitLanded),
            Some(_) => self.tally.note(Case::CrashBeforeCommitReported),
            None => {}
        }
        let crashed = self.restart();
        if clocks(crashed.document()) != clocks(self.server.room.document()) {
            self.tally.note(Case::CrashLostUnsavedEdits);
        }
    }

    /// Opens the room from the store alone, and gives the one that it replaces.
    fn restart(&mut self) -> Room {
        // No process starts within the millisecond, and the room's serial numbers count on that.
        self.agenda.now += 1;
        let client = self.fresh_client();
        let started = Server::start(&self.store, client, self.agenda.now);
        let ended = std::mem::replace(&mut self.server, started);
        for peer in ended.connections {
            self.send_down(peer, None);
        }
        self.promises.check_kept(self.server.room.document());
        ended.room
    }

    /// Hands the room a request to accept, and sees from its document what it did.
    fn watch_accept(&mut self, accept: &Accept, event: Event) {
        let id = accept.proposal;
        let Server { room, client, .. } = &self.server;
        let before = Writes::by(*client, room.document());
        let mut expected = room.document().level().clone();
        let offered = room.proposals().iter().find(|open| open.id == id);
        let offered = offered.map(|open| open.changes.clone()).unwrap_or_default();

        self.handle(event);

        let Server { room, client, .. } = &self.server;
        let after = Writes::by(*client, room.document());
        let repeated = self.promises.was_applied(id);
        if after == before {
            if repeated {
                self.tally.note(Case::RepeatedAcceptRefused);
            }
            return;
        }
        self.promises.applied(id, after);
        self.promises.check_applied_once(id, room, &self.peers);
        if repeated {
            self.tally.note(Case::AcceptedAnewAfterCrash);
        }

        let mut taken = offered.clone();
        taken.retain(|change| accept.cells.iter().all(|cells| cells.contains(&change.at)));
        for change in &taken {
            let held = expected.get(change.at);
            assert_eq!(held, Some(change.before), "proposal {id} was stale");
            expected.set(change.at, change.after);
        }
        assert_eq!(
            room.document().level().rows(),
            expected.rows(),
            "accepting proposal {id} made other changes than those chosen"
        );
        self.tally.note(if taken == offered {
            Case::AcceptedWhole
        } else {
            Case::AcceptedInPart
        });
    }
}
