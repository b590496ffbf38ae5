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
    /// The call saves nothing, so only a held acceptance.
    ReadOnly,
    /// The commit of what it did.
    Saved,
    /// The same, but it is given even if the commit fails, as what it did is in force.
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
        let mut outbox = Self {
            now,
            last_id,
            keep_alive_due: now + KEEP_ALIVE_MILLIS,
            ..Self::default()
        };
        outbox.last_id = outbox.last_id.max(outbox.id_by_clock());
        outbox
    }

    pub fn now(&self) -> Millis {
        self.now
    }

    pub fn set_time(&mut self, now: Millis) {
        self.now = now;
    }

    /// A number greater than any that this room has given out. It follows the clock, so that holds
    /// across a crash too, and a request never hits something other than what its sender saw.
    pub fn next_id(&mut self) -> u64 {
        self.last_id = (self.last_id + 1).max(self.id_by_clock());
        self.last_id
    }

    /// Stays below 2^53, and so exact in JavaScript, for two more centuries.
    fn id_by_clock(&self) -> u64 {
        self.now * 1000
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
        self.dispatch(
            to,
            &Message::control(message).encode(),
            Urgency::of_control(message),
        );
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
            Durability::ReadOnly => self.hold.until(),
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
        for WaitingAnswer {
            until,
            durability,
            call,
            answer,
        } in self.answers.extract_if(.., is_ready)
        {
            let is_given = journal.has_committed(until) || durability == Durability::Attempted;
            let answer = is_given.then_some(answer).ok_or_else(Refused::cannot_save);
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
        let batch = self.save_by(self.now);
        self.hold.extend_to(batch);
    }

    pub fn is_holding(&self) -> bool {
        !self.journal.has_committed(self.hold.until())
    }

    /// Gives whether too much was held. It is dropped, so every peer must be sent away to sync later.
    pub fn drop_overflow(&mut self) -> bool {
        self.hold.is_overfull().then(|| self.hold.clear()).is_some()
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
            self.send(Audience::Greeted, &ServerMessage::Saving { failing: false });
        }
        self.journal.succeeded();
        self.hold.release(&self.journal, &mut self.effects);
        self.release_answers();
    }

    pub fn store_failed(&mut self) {
        if !self.journal.is_failing() {
            self.send(Audience::Greeted, &ServerMessage::Saving { failing: true });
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
