//! A server, its store and its peers, the network between them, and the passing of time.

use bytes::Bytes;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use tilejam_core::{GameId, Level};
use tilejam_crdt::control::{PeerId, Role};

use super::agenda::{Agenda, Arrival, Lane};
use super::peer::Peer;
use super::promises::Promises;
use super::server::Server;
use super::store::Store;
use super::tally::{Case, Tally};
use crate::Millis;
use crate::{Event, InitialState, Intention, Ticket, new_keys};

/// Small, so that edits and proposals often meet in one cell.
const LEVEL: [&str; 4] = ["B12.", "b..f", "....", "F13."];
/// A room that is still busy this long after the last step will never be quiet.
const PATIENCE_MILLIS: Millis = 120_000;

pub struct World {
    /// The only source of chance. Unlike `StdRng`, it gives the same numbers everywhere.
    pub rng: Xoshiro256PlusPlus,
    pub agenda: Agenda,
    pub server: Server,
    pub store: Store,
    /// Commits fail until then.
    pub outage_ends: Millis,
    pub peers: Vec<Peer>,
    pub promises: Promises,
    pub tally: Tally,
    edit_key: String,
    /// The usual longest delays of this seed's network and store.
    network_millis: Millis,
    store_millis: Millis,
    connections_made: u64,
}

impl World {
    pub fn new(seed: u64) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let agenda = Agenda::new();
        let game = GameId::Baba;
        let initial = InitialState {
            extras: None,
            intended: Intention::given("rrr".parse().ok()),
            playlist: None,
            pack: None,
            level: Level::from_rows(game, &LEVEL).expect("it is a level"),
            notes: Vec::new(),
            keys: new_keys(&mut rng),
            bots: Vec::new(),
            credits: Vec::new(),
            origin: crate::Origin::default(),
        };
        let store = Store::new(game, initial.batch(client(&mut rng), agenda.now));
        let (people, bots) = (rng.random_range(2..=3), rng.random_range(1..=2));
        Self {
            server: Server::start(&store, client(&mut rng), agenda.now),
            peers: (0..people + bots)
                .map(|index| Peer::new(index >= people, game, client(&mut rng)))
                .collect(),
            edit_key: initial.keys[&Role::Edit].clone(),
            network_millis: rng.random_range(1..150),
            store_millis: rng.random_range(1..200),
            outage_ends: 0,
            promises: Promises::default(),
            tally: Tally::default(),
            connections_made: 0,
            rng,
            agenda,
            store,
        }
    }

    pub fn fresh_client(&mut self) -> u64 {
        client(&mut self.rng)
    }

    pub fn connect(&mut self, index: usize) {
        self.tally.note(Case::Connection);
        self.connections_made += 1;
        let peer = PeerId(self.connections_made);
        let ticket = if self.peers[index].is_bot {
            Ticket::Builtin
        } else {
            Ticket::Key {
                key: self.edit_key.clone(),
                visitor: None,
            }
        };
        self.send(
            Lane::Up(peer),
            Arrival::AtRoom(Event::Join { peer, ticket }),
        );
        // The room has a peer from the upgrade on, a round trip before the peer's first frame.
        self.agenda.block(Lane::Up(peer), 2 * self.network_millis);
        let client = self.fresh_client();
        self.peers[index].connect(peer, &format!("Peer {index}"), client);
    }

    /// The peer may be back before the room hears that it left. Its last frames may be lost.
    pub fn cut(&mut self, index: usize) {
        let Some(connection) = self.peers[index].connection.take() else {
            return;
        };
        self.tally.note(Case::Drop);
        let id = connection.id;
        if self.rng.random() {
            self.agenda.lose(
                |arrival| matches!(arrival, Arrival::AtRoom(Event::Received { peer, .. }) if *peer == id),
            );
        }
        self.send(Lane::Up(id), Arrival::AtRoom(Event::Left { peer: id }));
    }

    pub fn send(&mut self, lane: Lane, arrival: Arrival) {
        let usual = match lane {
            Lane::Store | Lane::Replays => self.store_millis,
            Lane::Up(_) | Lane::Down(_) => self.network_millis,
        };
        let stalls = self.rng.random_bool(0.02);
        let delay = self.rng.random_range(0..=if stalls { 800 } else { usual });
        self.agenda.send(lane, delay, arrival);
    }

    /// Sends a frame to a peer, or with `None` ends its connection.
    pub fn send_down(&mut self, peer: PeerId, frame: Option<Bytes>) {
        self.send(Lane::Down(peer), Arrival::AtPeer(peer, frame));
    }

    pub fn pass(&mut self, millis: Millis) {
        let until = self.agenda.now + millis;
        while self.advance(until) {}
        self.agenda.now = self.agenda.now.max(until);
    }

    /// Mends the store, brings everyone back, waits for quiet, and checks all that must then hold.
    pub fn settle(&mut self) {
        self.outage_ends = 0;
        self.wait_for_quiet();
        for index in 0..self.peers.len() {
            if self.peers[index].connection.is_none() {
                self.connect(index);
            }
        }
        self.wait_for_quiet();
        self.peers.iter_mut().for_each(Peer::ask_for_receipt);
        self.wait_for_quiet();
        let client = self.fresh_client();
        let stored = Server::start(&self.store, client, self.agenda.now);
        self.promises
            .check_quiet(&self.server.room, &stored.room, &self.peers);
    }

    fn wait_for_quiet(&mut self) {
        let limit = self.agenda.now + PATIENCE_MILLIS;
        self.transmit();
        while self.agenda.next_due().is_some() || !self.server.room.is_at_rest() {
            assert!(self.advance(limit), "the room never comes to rest");
        }
    }

    /// Lets the next thing happen, and gives `false` if there is none by `until`.
    fn advance(&mut self, until: Millis) -> bool {
        self.transmit();
        let dues = [self.agenda.next_due(), self.server.room.deadline()];
        let Some(due) = dues.into_iter().flatten().min().filter(|&due| due <= until) else {
            return false;
        };
        self.agenda.now = self.agenda.now.max(due);
        match self.agenda.take_due() {
            Some(Arrival::AtRoom(event)) => self.arrive_at_room(event),
            Some(Arrival::AtPeer(id, frame)) => self.arrive_at_peer(id, frame),
            Some(Arrival::AtStore(batch)) => self.arrive_at_store(batch),
            Some(Arrival::FromStore(stored)) => self.hear_from_store(stored),
            None => self.handle(Event::Tick),
        }
        self.transmit();
        true
    }

    fn arrive_at_peer(&mut self, id: PeerId, frame: Option<Bytes>) {
        let mut peers = self.peers.iter_mut();
        match (peers.find(|peer| peer.connection_id() == Some(id)), frame) {
            (Some(peer), Some(frame)) => peer.receive(&frame, &mut self.promises, &mut self.tally),
            (Some(peer), None) => peer.connection = None,
            (None, _) => {}
        }
    }

    /// Puts what the peers have said on the network.
    fn transmit(&mut self) {
        for index in 0..self.peers.len() {
            let Some(connection) = &mut self.peers[index].connection else {
                continue;
            };
            let peer = connection.id;
            for message in std::mem::take(&mut connection.outgoing) {
                let frame = message.encode();
                let event = Event::Received { peer, frame };
                self.send(Lane::Up(peer), Arrival::AtRoom(event));
            }
        }
    }
}

/// Random, as the order of Yjs client ids decides who wins a conflict.
fn client(rng: &mut Xoshiro256PlusPlus) -> u64 {
    rng.random_range(0..1 << 53)
}
