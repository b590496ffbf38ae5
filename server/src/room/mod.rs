//! A room's logic, as a state machine: events in, effects out. No sockets, no store, no clock.
//!
//! Whoever drives a [`Room`] hands it each [`Event`] with the time, carries out the [`Effect`]s
//! that it gives back, and sends [`Event::Tick`] at its [`Room::deadline`].

mod admission;
mod allowance;
mod calls;
mod candidates;
mod chat;
mod close;
mod control;
mod credits;
mod footprint;
mod gallery;
mod hands;
mod history;
mod journal;
mod keys;
mod lobby;
mod outbox;
mod owner;
mod peers;
mod play;
mod presence;
mod proposals;
mod refused;
mod requests;
#[cfg(test)]
mod simulation;
mod sync;
pub mod text;
mod throttle;
mod verdicts;

use std::collections::{BTreeMap, VecDeque};

use bytes::Bytes;
use tilejam_core::archive::Objectives;
use tilejam_core::{GameId, Level, Rule, Verdict};
use tilejam_crdt::control::{Finding, Keys, PeerId, Role, ServerMessage};
use tilejam_crdt::{Document, Message, Rejection};

pub use self::admission::Ticket;
pub use self::calls::{Answer, CallId, Command, Overview};
pub use self::candidates::Candidate;
pub use self::close::Close;
pub use self::credits::Contributor;
pub use self::footprint::Footprint;
use self::history::History;
pub use self::history::{Version, VersionContent, VersionId};
pub use self::journal::{Batch, COLD_PREFIX};
use self::journal::{Journal, Records};
pub use self::keys::{RECORD as KEYS_RECORD, new_keys};
pub use self::lobby::{Listing, RENEW_MILLIS as LISTING_RENEW_MILLIS};
use self::outbox::{Audience, Outbox};
use self::peers::Peer;
pub use self::refused::Refused;
use crate::clock::Millis;

/// How long news that soon repeats (who is here, the rules, cursors) is gathered before it is sent.
const GATHER_MILLIS: Millis = 30;
/// y-websocket reconnects after 30 s without data, so a quiet room sends some this often.
const KEEP_ALIVE_MILLIS: Millis = 10_000;

/// The key in the document's `meta` of the id of the archive level that the room began with.
pub const PARENT_NOTE: &str = "remix_of";

const BOTS_RECORD: &str = "bots";

/// Something that happened to a room.
pub enum Event {
    /// A connection wants in.
    Join { peer: PeerId, ticket: Ticket },
    /// A peer sent a frame.
    Received { peer: PeerId, frame: Bytes },
    /// A connection ended.
    Left { peer: PeerId },
    /// A request over HTTP, to be met with one [`Effect::Answer`].
    Call {
        call: CallId,
        key: String,
        command: Command,
    },
    /// The batch of the last [`Effect::Store`] is on disk.
    Stored,
    /// It may or may not be.
    StoreFailed,
    /// The solver has done with the last [`Effect::Judge`].
    Judged(Verdict),
    /// The server is stopping.
    Shutdown,
    /// Time has passed.
    Tick,
}

/// Something that a room wants done, in order.
pub enum Effect {
    Send {
        peer: PeerId,
        frame: Bytes,
    },
    /// End a connection. The room has already forgotten it.
    Close {
        peer: PeerId,
        close: Close,
    },
    Answer {
        call: CallId,
        answer: Result<Answer, Refused>,
    },
    /// Commit a batch, whole or not at all. There is one at a time.
    Store(Batch),
    /// Have the solver drop what it has of this room's, and take this.
    Judge(Option<Candidate>),
    /// The first person has come: have these built-in bots join.
    StartBots(Vec<String>),
    /// The last person has gone.
    StopBots,
}

/// A room as the store holds it.
#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub game: GameId,
    /// The document: a snapshot, then the updates since.
    pub updates: Vec<Bytes>,
    /// All else but the cold records, as JSON by name.
    pub records: BTreeMap<String, String>,
}

/// What a new room is made from.
pub struct Founding {
    pub level: Level,
    /// Text for the document's `meta`, by key.
    pub notes: Vec<(String, String)>,
    pub keys: Keys,
    pub bots: Vec<String>,
    pub credits: Vec<Contributor>,
}

impl Founding {
    /// The room's first batch. The level is put in here, once, and never by a peer.
    pub fn batch(&self, yjs_client: u64, now: Millis) -> Batch {
        let mut document = Document::new(self.level.game(), yjs_client);
        document.replace(&self.level);
        for (key, text) in &self.notes {
            document.set_note(key, text);
        }
        let mut batch = Batch {
            snapshot: Some(document.snapshot()),
            ..Batch::default()
        };
        batch.put(keys::RECORD, &self.keys);
        batch.put(BOTS_RECORD, &self.bots);
        batch.put(credits::RECORD, &self.credits);
        history::found(&mut batch, &self.level, &document.title(), now);
        batch
    }
}

/// Stored data that this release cannot read. It is left as it is.
#[derive(Debug, thiserror::Error)]
pub enum Damaged {
    #[error("its document is damaged: {0}")]
    Document(#[from] Rejection),
    #[error("its record {name:?} is damaged: {source}")]
    Record {
        name: String,
        source: serde_json::Error,
    },
}

/// One open room.
pub struct Room {
    document: Document,
    keys: Keys,
    bots: Vec<String>,
    bots_started: bool,
    peers: BTreeMap<PeerId, Peer>,
    /// The peers that are not spectators, with their seats, so that an edit need not go through the crowd.
    taking_part: BTreeMap<PeerId, usize>,
    presence: presence::Board,
    proposals: proposals::Open,
    chat: VecDeque<chat::Entry>,
    credits: Vec<Contributor>,
    play: Option<play::Shared>,
    candidates: candidates::Line,
    /// Always about the level as it stands.
    verdict: Option<verdicts::Known>,
    /// The same.
    finding: Option<Finding>,
    /// As last told to peers.
    rules: Vec<Rule>,
    /// The same.
    prospects: Objectives,
    history: History,
    pending_answers: Vec<calls::Pending>,
    listed: bool,
    deleted: bool,
    /// False while the server has no memory for a larger document.
    may_grow: bool,
    journal: Journal,
    receipts: sync::Pace,
    outbox: Outbox,
    gallery: gallery::Gallery,
    now: Millis,
    last_serial: u64,
    roster_due: Option<Millis>,
    rules_due: Option<Millis>,
    listing_due: Option<Millis>,
    keep_alive_due: Millis,
}

impl Room {
    /// Opens a stored room. `yjs_client` must be new each time: peers may hold writes that the last
    /// one made and a crash kept from the store.
    pub fn open(saved: Saved, yjs_client: u64, now: Millis) -> Result<Self, Damaged> {
        let document = Document::load(saved.game, yjs_client, saved.updates)?;
        let records = Records(saved.records);
        let proposals = proposals::load(&records)?;
        let history = History::load(&records, document.level(), now)?;
        // The node that last had the room may have had a clock that was ahead of this one's.
        let proposed = proposals.keys().map(|id| id.0);
        let given_out = proposed.chain(history.latest().map(|id| id.0));
        let last_serial = given_out.fold(serial_at(now), u64::max);
        Ok(Self {
            keys: records.get(keys::RECORD)?.unwrap_or_default(),
            bots: records.get(BOTS_RECORD)?.unwrap_or_default(),
            bots_started: false,
            peers: BTreeMap::new(),
            taking_part: BTreeMap::new(),
            presence: presence::Board::default(),
            proposals,
            chat: chat::load(&records)?,
            credits: records.get(credits::RECORD)?.unwrap_or_default(),
            play: play::load(&records, last_serial)?,
            candidates: candidates::Line::default(),
            verdict: None,
            finding: None,
            rules: verdicts::starting_rules(document.level()),
            prospects: Objectives::default(),
            history,
            pending_answers: Vec::new(),
            listed: records.get(lobby::RECORD)?.unwrap_or_default(),
            deleted: false,
            may_grow: true,
            journal: Journal::default(),
            receipts: sync::Pace::default(),
            outbox: Outbox::default(),
            gallery: gallery::Gallery::default(),
            document,
            now,
            last_serial,
            roster_due: None,
            rules_due: None,
            listing_due: None,
            keep_alive_due: now + KEEP_ALIVE_MILLIS,
        })
    }

    /// Takes in an event, and gives what is to be done about it.
    pub fn handle(&mut self, event: Event, now: Millis) -> impl Iterator<Item = Effect> + '_ {
        self.now = now;
        match event {
            Event::Join { peer, ticket } => self.join(peer, ticket),
            Event::Received { peer, frame } if self.peers.contains_key(&peer) => {
                if let Err(close) = self.receive(peer, &frame) {
                    self.close(peer, close);
                }
            }
            Event::Left { peer } => self.forget(peer),
            Event::Call { call, key, command } => self.call(call, &key, command),
            Event::Stored => self.stored(),
            Event::StoreFailed => self.store_failed(),
            Event::Judged(verdict) => self.candidate_judged(verdict),
            Event::Shutdown => {
                self.close_all(&Close::restarting(), |_| true);
                self.journal.hurry(now);
            }
            Event::Received { .. } | Event::Tick => {}
        }
        self.do_what_is_due();
        self.outbox.drain()
    }

    /// When the room next needs an [`Event::Tick`].
    pub fn deadline(&self) -> Option<Millis> {
        let keep_alive = (!self.peers.is_empty()).then_some(self.keep_alive_due);
        let deadlines = [
            self.gallery.throttle.due(),
            self.presence.throttle.due(),
            self.roster_due,
            self.rules_due,
            self.listing_due,
            self.play.as_ref().and_then(play::Shared::due),
            self.history.due(),
            self.journal.due(),
            keep_alive,
        ];
        deadlines.into_iter().flatten().min()
    }

    /// Whether the room can be dropped with nothing lost and nobody disturbed.
    pub fn is_idle(&self) -> bool {
        self.peers.is_empty() && self.journal.is_clean()
    }

    pub fn is_deleted(&self) -> bool {
        self.deleted
    }

    fn receive(&mut self, from: PeerId, frame: &Bytes) -> Result<(), Close> {
        match Message::decode(frame).map_err(Close::malformed)? {
            Message::SyncStep1(state_vector) => self.answer_sync(from, state_vector),
            Message::SyncStep2(update) => self.take_sync_reply(from, &update),
            Message::Update(update) => self.take_update(from, &update),
            Message::Receipt(token) => self.take_receipt(from, &token),
            Message::Awareness(presences) => self.take_presence(from, presences),
            Message::QueryAwareness => self.answer_presence_query(from),
            Message::Control(json) => self.take_control(from, &json),
            _ => Ok(()),
        }
    }

    fn do_what_is_due(&mut self) {
        self.bound_what_is_held();
        let now = self.now;
        if self.roster_due.take_if(|due| *due <= now).is_some() {
            self.announce_roster();
        }
        if self.rules_due.take_if(|due| *due <= now).is_some() {
            self.announce_rules();
        }
        self.advance_play();
        if self.presence.throttle.is_due(now) {
            self.flush_presence();
        }
        if self.gallery.throttle.is_due(now) {
            self.flush_gallery();
        }
        if self
            .listing_due
            .is_some_and(|due| due <= now || self.peers.is_empty())
        {
            self.write_listing();
        }
        if self.peers.is_empty() || self.history.due().is_some_and(|due| due <= now) {
            self.make_version();
        }
        if self.keep_alive_due <= now {
            self.keep_alive_due = now + KEEP_ALIVE_MILLIS;
            self.send(Audience::All, &Message::Awareness(Vec::new()));
        }
        if let Some(batch) = self.journal.take_due(now) {
            self.outbox.push(Effect::Store(batch));
        }
    }

    fn stored(&mut self) {
        if self.journal.is_failing() {
            self.announce(&ServerMessage::Saving { failing: false });
        }
        self.journal.succeeded();
        self.release_what_is_stored();
        self.answer_what_is_stored();
        self.resume_syncs();
    }

    fn store_failed(&mut self) {
        if !self.journal.is_failing() {
            self.announce(&ServerMessage::Saving { failing: true });
        }
        self.journal.failed(self.now);
        self.answer_after_store_failure();
    }

    fn role_of(&self, key: &str) -> Option<Role> {
        keys::role_of(&self.keys, key)
    }

    /// The sender of the frame being handled, whom `handle` has seen to be here.
    fn peer(&mut self, id: PeerId) -> &mut Peer {
        self.peers.get_mut(&id).expect("the sender is in the room")
    }

    /// A number greater than any that this room has given out. It follows the clock, so that holds
    /// across a crash too, and a request never hits something other than what its sender saw.
    fn serial(&mut self) -> u64 {
        self.last_serial = (self.last_serial + 1).max(serial_at(self.now));
        self.last_serial
    }
}

/// Stays below 2^53, and so exact in JavaScript, for two more centuries.
fn serial_at(now: Millis) -> u64 {
    now * 1000
}
