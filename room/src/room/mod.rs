//! The room itself. It owns the parts and routes between them.
//!
//! This file routes events and timers. `edits.rs` routes edits, `control.rs` control messages, and
//! `answers.rs` calls. `going_on.rs` swaps the level for another, and `intending.rs` routes the
//! intended solution.

mod answers;
mod control;
mod edits;
mod event;
mod going_on;
mod initial;
mod intending;
mod summaries;
#[cfg(test)]
mod tests;

use std::mem;

use bytes::Bytes;
use tilejam_crdt::control::{Keys, PeerId, Role};
use tilejam_crdt::{Document, Message, Presence};

pub use self::event::{Event, Ticket};
pub use self::initial::InitialState;
use crate::bot_requests::BotRequests;
use crate::chat::Chat;
use crate::claims::ReplayBudget;
use crate::credits::Credits;
use crate::history::History;
use crate::intended::IntendedSolution;
use crate::judge_queue::JudgeQueue;
use crate::lobby::LobbyEntry;
use crate::outbox::Outbox;
use crate::pack::PackEntry;
use crate::peers::{Peer, Peers};
use crate::play::SharedPlay;
use crate::playlist::Playlist;
use crate::presence::{self, Presences};
use crate::proposals::Proposals;
use crate::rate_limiter::RateLimiter;
use crate::shortcuts::Shortcuts;
use crate::sync::{Delivery, Syncs};
use crate::time::{Millis, is_due};
use crate::verdicts::Verdicts;
use crate::{
    Close, Damaged, Effect, Footprint, LevelId, Origin, PackId, Saved, keys, limits, origin,
};

/// History, the verdict, the lobby and a play each keep a copy of the level.
const LEVEL_COPIES: usize = 5;

/// One open room.
pub struct Room {
    document: Document,
    keys: Keys,
    origin: Origin,
    /// Stored format 1 has no record of the origin. It is written before an edit can forge one.
    is_origin_unsaved: bool,
    is_deleted: bool,
    may_grow: bool,
    outbox: Outbox,

    peers: Peers,
    syncs: Syncs,
    presences: Presences,
    proposals: Proposals,
    play: SharedPlay,
    playlist: Option<Playlist>,
    history: History,
    chat: Chat,
    credits: Credits,
    verdicts: Verdicts,
    intended: IntendedSolution,
    shortcuts: Shortcuts,
    judge_queue: JudgeQueue,
    lobby: LobbyEntry,
    pack: PackEntry,
    bot_requests: BotRequests,
    replays: ReplayBudget,
    control_rate: RateLimiter,
}

/// When something is next due, and what to do then.
type Timer = (fn(&Room) -> Option<Millis>, fn(&mut Room));

/// Every timer, in the order that they run. The store comes last, to take what the others save.
const TIMERS: [Timer; 12] = [
    (
        |room| room.peers.due(),
        |room| room.peers.announce(&mut room.outbox),
    ),
    (|room| room.verdicts.due(), Room::announce_rules),
    (|room| room.intended.due(), Room::begin_replay),
    (|room| room.play.get()?.due(), Room::tick_play),
    (|room| room.presences.due(), Room::flush_presences),
    (
        |room| room.outbox.spectators_due(),
        |room| room.outbox.flush_spectators(),
    ),
    (
        |room| room.at_once_if_empty(room.lobby.due()),
        Room::write_listing,
    ),
    (
        |room| room.at_once_if_empty(room.history.due()),
        |room| room.history.make_version(&room.document, &mut room.outbox),
    ),
    (
        |room| room.outbox.keep_alive_due(),
        |room| room.outbox.keep_alive(),
    ),
    (
        |room| room.pack.due(),
        |room| room.pack.renew(&mut room.outbox),
    ),
    (|room| room.outbox.journal().due(), Room::write_card),
    (
        |room| room.outbox.journal().due(),
        |room| room.outbox.hand_to_store(),
    ),
];

impl Room {
    /// Opens a stored room. `yjs_client` must be new each time: peers may hold writes that the last
    /// one made and a crash kept from the store.
    pub fn open(mut saved: Saved, yjs_client: u64, now: Millis) -> Result<Self, Damaged> {
        let document = Document::load(saved.game, yjs_client, mem::take(&mut saved.updates))?;
        let proposals = Proposals::load(&saved)?;
        let history = History::load(&saved, document.level(), now)?;
        // The node that last had the room may have had a clock that was ahead of this one's.
        let ids = (proposals.iter().map(|proposal| proposal.id.0))
            .chain(history.versions().map(|version| version.id.0));
        let mut outbox = Outbox::new(now, ids.max().unwrap_or(0));
        let origin: Option<Origin> = saved.get(origin::RECORD)?;
        let noted = || Origin::remix_of(LevelId::parse(&document.note(origin::PARENT_NOTE)));
        Ok(Self {
            keys: saved.get(keys::RECORD)?.unwrap_or_default(),
            is_origin_unsaved: origin.is_none(),
            origin: origin.unwrap_or_else(noted),
            is_deleted: false,
            may_grow: true,
            peers: Peers::load(&saved)?,
            syncs: Syncs::default(),
            presences: Presences::default(),
            proposals,
            play: SharedPlay::load(&saved, &mut outbox)?,
            playlist: Playlist::load(&saved, document.level())?,
            history,
            chat: Chat::load(&saved)?,
            credits: Credits::load(&saved)?,
            verdicts: Verdicts::default(),
            intended: IntendedSolution::load(&saved)?,
            shortcuts: Shortcuts::default(),
            judge_queue: JudgeQueue::default(),
            lobby: LobbyEntry::load(&saved)?,
            pack: PackEntry::load(&saved)?,
            bot_requests: BotRequests::default(),
            replays: ReplayBudget::default(),
            control_rate: RateLimiter::default(),
            document,
            outbox,
        })
    }

    /// Takes in an event, and gives what is to be done about it.
    pub fn handle(&mut self, event: Event, now: Millis) -> impl Iterator<Item = Effect> + '_ {
        self.outbox.set_time(now);
        match event {
            Event::Join { peer, ticket } => self
                .join(peer, ticket)
                .unwrap_or_else(|close| self.close(peer, close)),
            Event::Received { peer, frame } if self.peers.get(peer).is_some() => {
                self.receive(peer, &frame)
                    .unwrap_or_else(|close| self.close(peer, close));
            }
            Event::Left { peer } => self.forget(peer),
            Event::Call { call, key, command } => self.take_call(call, &key, command),
            Event::Stored => {
                self.outbox.stored();
                for (peer, close) in self.syncs.resume(&self.document, &mut self.outbox) {
                    self.close(peer, close);
                }
            }
            Event::StoreFailed => self.outbox.store_failed(),
            Event::Judged(verdict) => {
                // The solver sets the pace, so a bot that waits for its answers meets no rate limit.
                if let Some(peer) = self.judge_queue.finish(verdict, &mut self.outbox) {
                    self.control_rate.refund(limits::CONTROL_RATE, peer);
                }
            }
            Event::Replayed(replayed) => self.take_replayed(*replayed),
            Event::Shutdown => {
                self.close_all(&Close::restarting(), |_| true);
                self.outbox.save_by(now);
            }
            Event::Received { .. } | Event::Tick => {}
        }
        if self.outbox.drop_overflow() {
            let close = Close::try_again("The room cannot save just now.");
            self.close_all(&close, |_| true);
        }
        self.pass_on_changes();
        for (due, run) in TIMERS {
            if is_due(due(self), now) {
                run(self);
            }
        }
        self.outbox.drain()
    }

    /// When the room next needs an [`Event::Tick`].
    pub fn deadline(&self) -> Option<Millis> {
        TIMERS.iter().filter_map(|(due, _)| due(self)).min()
    }

    /// Whether the room can be dropped with nothing lost and nobody disturbed.
    pub fn is_idle(&self) -> bool {
        self.peers.is_empty() && self.outbox.journal().is_clean()
    }

    pub fn is_deleted(&self) -> bool {
        self.is_deleted
    }

    /// The pack that the room is a level of.
    pub fn pack(&self) -> Option<&PackId> {
        Some(&self.pack.membership()?.pack)
    }

    pub fn footprint(&self) -> Footprint {
        let play = self.play.get().map_or(0, |play| play.footprint())
            + self.playlist.as_ref().map_or(0, Playlist::footprint);
        let wins = self.intended.footprint(self.document.level()) + self.shortcuts.footprint();
        let level = self.document.level().footprint();
        Footprint {
            document: self.document.footprint() + level,
            rest: LEVEL_COPIES * level
                + self.chat.footprint()
                + self.proposals.footprint()
                + play
                + wins,
        }
    }

    /// The most that a frame can add to the footprint.
    pub fn growth(&self, from: PeerId, frame: &Bytes) -> Footprint {
        let growth = |peer: &Peer| Footprint::of_frame(frame, peer.role, &self.document);
        self.peers.get(from).map(growth).unwrap_or_default()
    }

    /// Says whether there is memory for the room's own writes, as when a proposal is accepted.
    pub fn allow_growth(&mut self, may_grow: bool) {
        self.may_grow = may_grow;
    }

    fn join(&mut self, id: PeerId, ticket: Ticket) -> Result<(), Close> {
        let peer = match ticket {
            _ if self.is_deleted => return Err(Close::no_room()),
            Ticket::Builtin => Peer::new(id, None, None),
            Ticket::Key { key, visitor } => {
                let role = keys::role_of(&self.keys, &key).ok_or_else(Close::wrong_key)?;
                Peer::new(id, Some(role), visitor)
            }
        };
        self.peers.add(peer, &mut self.outbox)?;
        self.syncs.begin(id, &self.document, &mut self.outbox);
        self.presences.send_all(id, &mut self.outbox);
        Ok(())
    }

    fn close(&mut self, peer: PeerId, close: Close) {
        self.outbox.push(Effect::Close { peer, close });
        self.forget(peer);
    }

    fn close_all(&mut self, close: &Close, chosen: impl Fn(&&Peer) -> bool) {
        for peer in Vec::from_iter(self.peers.iter().filter(chosen).map(|peer| peer.id)) {
            self.close(peer, close.clone());
        }
    }

    fn forget(&mut self, peer: PeerId) {
        let out = &mut self.outbox;
        if self.peers.remove(peer, out) {
            self.syncs.end(peer);
            self.presences.remove(peer, out);
            self.play.with(|play| play.leave(peer, out));
            self.judge_queue.remove(peer, out);
        }
    }

    fn receive(&mut self, from: PeerId, frame: &Bytes) -> Result<(), Close> {
        let out = &mut self.outbox;
        match Message::decode(frame).map_err(Close::malformed)? {
            Message::SyncStep1(state) => {
                self.syncs.take_request(from, state, &self.document, out)?
            }
            Message::SyncStep2(update) => {
                self.take_update(from, &update, Delivery::SyncReply)?;
                self.syncs.advance_receipts(from, &mut self.outbox);
            }
            Message::Update(update) => self.take_update(from, &update, Delivery::Update)?,
            Message::Receipt(token) => self.syncs.take_receipt(from, &token, out)?,
            Message::Awareness(presences) => self.take_presences(from, presences)?,
            Message::QueryAwareness => {
                self.syncs.count_request(from, out.now())?;
                self.presences.send_all(from, out);
            }
            Message::Control(json) => self.take_control(from, &json)?,
            _ => {}
        }
        Ok(())
    }

    fn take_presences(&mut self, from: PeerId, presences: Vec<Presence>) -> Result<(), Close> {
        let (peer, may_echo) = (&self.peers[from], self.syncs.has_replied(from));
        let state = (self.presences).take(peer, presences, may_echo, &mut self.outbox)?;
        let state = state.filter(|_| !peer.is_greeted);
        if let Some(name) = state.and_then(presence::name_in) {
            self.rename(from, name);
        }
        Ok(())
    }

    fn rename(&mut self, peer: PeerId, name: String) {
        if self.peers.rename(peer, name, &mut self.outbox) {
            self.credits
                .rename(self.peers[peer].contributor(), &mut self.outbox);
        }
    }

    /// The lobby's entry, the pack's card, the prospects and the playlist depend on the peers or
    /// the play.
    fn pass_on_changes(&mut self) {
        let has_play_changed = self.play.take_changed();
        if has_play_changed {
            self.verdicts.touch(&mut self.outbox);
            if let (Some(playlist), Some(level)) = (&mut self.playlist, self.play.won_level()) {
                playlist.note_win(level, &mut self.outbox);
            }
        }
        let have_peers_changed = self.peers.take_changed();
        if have_peers_changed || has_play_changed && self.play.won_level().is_some() {
            self.pack.touch(&mut self.outbox);
        }
        if have_peers_changed || has_play_changed {
            self.lobby.touch(self.outbox.now());
        }
    }

    /// An empty room may be unloaded at any time, so its timers are due at once.
    fn at_once_if_empty(&self, due: Option<Millis>) -> Option<Millis> {
        let at_once = self.peers.is_empty().then(|| self.outbox.now());
        due.map(|due| at_once.unwrap_or(due))
    }

    fn announce_rules(&mut self) {
        let level = self.document.level();
        let played = self.play.get().and_then(|play| play.place_of(level));
        self.verdicts.announce(level, played, &mut self.outbox);
    }

    fn tick_play(&mut self) {
        self.play
            .with(|play| play.tick(self.peers.iter(), &mut self.outbox));
        self.pass_on_changes();
    }

    fn flush_presences(&mut self) {
        let taking_part = self.peers.iter().filter(|peer| peer.role > Role::Watch);
        self.presences
            .flush(taking_part.map(|peer| peer.id), &mut self.outbox);
    }
}

/// What the simulation checks a room's promises by.
#[cfg(test)]
impl Room {
    pub(crate) fn document(&self) -> &Document {
        &self.document
    }

    pub(crate) fn proposals(&self) -> &Proposals {
        &self.proposals
    }

    pub(crate) fn is_at_rest(&self) -> bool {
        self.outbox.journal().is_clean() && self.intended.due().is_none()
    }
}
