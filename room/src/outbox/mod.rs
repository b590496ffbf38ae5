//! The one way out of a room, for messages, answers and what is to be saved.
//!
//! The outbox decides when each leaves, so no part of the room can send anything too early.

mod hold;
mod journal;
mod recipients;
mod spectator_batch;

use bytes::Bytes;
use tilejam_crdt::control::{PeerId, ServerMessage};
use tilejam_crdt::{Edit, Message, Presence};

use self::hold::{Hold, Urgency};
use self::journal::Journal;
pub use self::journal::{BatchNumber, GROUP_COMMIT_MILLIS};
use self::recipients::Recipients;
pub use self::recipients::{Audience, PlayNews};
use self::spectator_batch::SpectatorBatch;
use crate::time::Millis;
use crate::{Answer, Batch, CallId, Effect, Refused};

/// y-websocket reconnects after 30 s without data, so a quiet room sends some this often.
const KEEP_ALIVE_MILLIS: Millis = 10_000;

#[derive(Default)]
pub struct Outbox {
    /// When the event that is being handled happened.
    now: Millis,
    effects: Vec<Effect>,
    recipients: Recipients,
    spectators: SpectatorBatch,
    journal: Journal,
    hold: Hold,
    answers: Vec<WaitingAnswer>,
    last_id: u64,
    keep_alive_due: Millis,
}

/// What the answer to a call waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Durability {
    /// The call saves nothing, so it waits only for the commit of any accepted proposal.
    ReadOnly,
    /// The commit of what it did.
    Saved,
    /// The same, but it is answered even if the commit fails, as the change already applies.
    Attempted,
}

struct WaitingAnswer {
    until: BatchNumber,
    durability: Durability,
    call: CallId,
    answer: Answer,
}

impl Outbox {
    /// `last_id` is the greatest id in the room's records.
    pub fn new(now: Millis, last_id: u64) -> Self {
        Self {
            now,
            last_id: last_id.max(id_by_clock(now)),
            keep_alive_due: now + KEEP_ALIVE_MILLIS,
            ..Self::default()
        }
    }

    pub fn now(&self) -> Millis {
        self.now
    }

    pub fn set_time(&mut self, now: Millis) {
        self.now = now;
    }

    /// An id greater than any that this room has given out. Ids follow the clock, so none is reused
    /// after a crash, and a late request cannot name the wrong proposal or position.
    pub fn next_id(&mut self) -> u64 {
        self.last_id = (self.last_id + 1).max(id_by_clock(self.now));
        self.last_id
    }

    pub fn push(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Effect> + '_ {
        self.effects.drain(..)
    }

    pub fn recipients(&mut self) -> &mut Recipients {
        &mut self.recipients
    }
}

/// Stays below 2^53, and so exact in JavaScript, for two more centuries.
fn id_by_clock(now: Millis) -> u64 {
    now * 1000
}

/// Sending.
impl Outbox {
    pub fn send(&mut self, to: impl Into<Audience>, message: &ServerMessage) {
        let to = to.into();
        // A control message may refer to the level, so it must not overtake an update.
        if !matches!(to, Audience::One(_))
            && self.spectators.has_updates()
            && self.recipients.has_greeted_spectator()
        {
            self.flush_spectators();
        }
        let frame = Message::control(message).encode();
        self.dispatch(to, &frame, Urgency::of_control(message));
    }

    /// Sends to every peer that has said `hello`.
    pub fn broadcast(&mut self, message: ServerMessage) {
        self.send(Audience::Greeted, &message);
    }

    pub fn send_yjs(&mut self, to: impl Into<Audience>, message: &Message) {
        self.dispatch(to.into(), &message.encode(), Urgency::of_message(message));
    }

    /// Sends an awareness message that was encoded once for many peers.
    pub fn send_cursors(&mut self, to: PeerId, frame: &Bytes) {
        self.dispatch(to.into(), frame, Urgency::AtOnce);
    }

    pub fn send_edit(&mut self, edit: &Edit, except: Option<PeerId>) {
        if self.recipients.has(Audience::Spectators) {
            if !self.spectators.has_room_for(&edit.update) {
                self.flush_spectators();
            }
            self.spectators.add_update(edit.update.clone());
        }
        self.send_yjs(
            Audience::Synced { except },
            &Message::Update(edit.update.clone()),
        );
    }

    pub fn show_spectators(&mut self, presence: &Presence) {
        if self.recipients.has(Audience::Spectators) {
            self.spectators.add_presence(presence.clone());
        }
    }

    pub fn spectators_due(&self) -> Option<Millis> {
        self.spectators.due()
    }

    pub fn flush_spectators(&mut self) {
        for message in self.spectators.take(self.now) {
            self.send_yjs(Audience::Spectators, &message);
        }
    }

    pub fn keep_alive_due(&self) -> Option<Millis> {
        (!self.recipients.is_empty()).then_some(self.keep_alive_due)
    }

    pub fn keep_alive(&mut self) {
        self.keep_alive_due = self.now + KEEP_ALIVE_MILLIS;
        self.send_yjs(Audience::All, &Message::Awareness(Vec::new()));
    }

    pub fn answer(&mut self, call: CallId, answer: Answer, durability: Durability) {
        let until = match durability {
            Durability::ReadOnly => self.hold.until,
            Durability::Saved | Durability::Attempted => self.save_by(self.now),
        };
        self.answers.push(WaitingAnswer {
            until,
            durability,
            call,
            answer,
        });
        self.release_answers();
    }

    fn dispatch(&mut self, to: Audience, frame: &Bytes, urgency: Urgency) {
        let send = |peer| Effect::Send {
            peer,
            frame: frame.clone(),
        };
        let peers = self.recipients.of(to);
        if self.is_holding() {
            self.effects
                .extend(self.hold.add(peers, frame, urgency).into_iter().map(send));
        } else {
            self.effects.extend(peers.map(send));
        }
    }

    /// While the store fails, no answer is kept waiting.
    fn release_answers(&mut self) {
        let journal = &self.journal;
        let is_ready = |waiting: &mut WaitingAnswer| {
            journal.has_committed(waiting.until) || journal.is_failing()
        };
        for waiting in self.answers.extract_if(.., is_ready) {
            let answer = match waiting.durability {
                _ if journal.has_committed(waiting.until) => Ok(waiting.answer),
                Durability::Attempted => Ok(waiting.answer),
                Durability::ReadOnly | Durability::Saved => Err(Refused::cannot_save()),
            };
            let call = waiting.call;
            self.effects.push(Effect::Answer { call, answer });
        }
    }
}

/// Saving.
impl Outbox {
    /// What goes to the store next.
    pub fn batch(&mut self) -> &mut Batch {
        self.journal.batch(self.now)
    }

    pub fn save_edit(&mut self, edit: &Edit) {
        let batch = self.batch();
        match &edit.snapshot {
            Some(snapshot) => {
                (batch.snapshot, batch.updates) = (Some(snapshot.clone()), Vec::new())
            }
            None => batch.updates.push(edit.update.clone()),
        }
    }

    /// Asks for everything so far to be committed by some time, and gives the batch that covers it.
    pub fn save_by(&mut self, time: Millis) -> BatchNumber {
        self.journal.hurry(time)
    }

    /// Keeps back what is sent from now on, until the batch that is being filled is committed.
    pub fn hold_until_saved(&mut self) {
        self.hold.until = self.save_by(self.now);
    }

    pub fn is_holding(&self) -> bool {
        !self.journal.has_committed(self.hold.until)
    }

    /// Gives whether too much was held. It is dropped, so every peer must be sent away to sync later.
    pub fn drop_overflow(&mut self) -> bool {
        self.hold.drop_overflow()
    }

    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    pub fn hand_to_store(&mut self) {
        self.effects
            .extend(self.journal.take_due(self.now).map(Effect::Store));
    }

    pub fn stored(&mut self) {
        if self.journal.is_failing() {
            self.broadcast(ServerMessage::Saving { failing: false });
        }
        self.journal.succeeded();
        self.hold.release(&self.journal, &mut self.effects);
        self.release_answers();
    }

    pub fn store_failed(&mut self) {
        if !self.journal.is_failing() {
            self.broadcast(ServerMessage::Saving { failing: true });
        }
        self.journal.failed(self.now);
        self.release_answers();
    }
}

#[cfg(test)]
impl Outbox {
    /// With some peers who have said `hello`, for testing one part of a room.
    pub fn with_peers(peers: &[PeerId]) -> Self {
        let mut outbox = Self::new(0, 0);
        for &peer in peers {
            outbox
                .recipients
                .add(peer, tilejam_crdt::control::Role::Suggest);
            outbox.recipients.send_news_to(peer, PlayNews::Whole);
        }
        outbox
    }

    /// The control messages that have left since the last call.
    pub fn sent(&mut self) -> Vec<serde_json::Value> {
        let control = |effect| match effect {
            Effect::Send { frame, .. } => match Message::decode(&frame) {
                Ok(Message::Control(json)) => json.parse().ok(),
                _ => None,
            },
            _ => None,
        };
        self.drain().filter_map(control).collect()
    }
}
