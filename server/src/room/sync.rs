//! The path of an edit: from a peer into the document, on to the others and the store, and back as
//! a receipt.

use std::collections::VecDeque;

use bytes::Bytes;
use tilejam_core::Level;
use tilejam_crdt::control::{PeerId, Role};
use tilejam_crdt::{Edit, Message, Rejection};

use super::allowance::{Allowance, Rate};
use super::journal::{BEAT_MILLIS, Mark};
use super::outbox::Audience;
use super::{Close, Contributor, Refused, Room};
use crate::clock::Millis;

/// A fast painter sends about a tenth of this.
const UPDATES: Rate = Rate {
    per_second: 1000,
    burst: 20_000,
};
/// Each answer can be the whole document.
const SYNCS: Rate = Rate {
    per_second: 2,
    burst: 20,
};
/// How much of a peer's receipts may wait for the store.
const MAX_RECEIPT_BYTES: usize = 1 << 20;
/// What a receipt counts for besides its own bytes.
const RECEIPT_OVERHEAD_BYTES: usize = 64;
/// A peer whose sync replies have gaps this often in a row is missing updates itself.
const MAX_FAILED_SYNCS: u8 = 3;

/// How often peers that take turns to ask for receipts get a commit at once.
const HURRIED_COMMITS: Rate = Rate {
    per_second: 5,
    burst: 20,
};

/// Has several busy painters share their commits. One that is alone waits only for the disk.
#[derive(Default)]
pub struct Pace {
    last_asker: Option<PeerId>,
    hurried: Allowance,
}

impl Pace {
    fn commit_by(&mut self, asker: PeerId, now: Millis) -> Millis {
        let is_alone = self.last_asker.replace(asker) == Some(asker);
        if is_alone || self.hurried.spend(HURRIED_COMMITS, now) {
            return now;
        }
        now.next_multiple_of(BEAT_MILLIS)
    }
}

/// Whether the room has all that a peer has sent.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Continuity {
    #[default]
    Whole,
    /// An update was dropped because it built on one that is missing, and a sync was asked for.
    Broken { failed_syncs: u8 },
}

/// How far a peer and the room are with each other.
#[derive(Default)]
pub struct Progress {
    /// Whether it has answered the room's sync step 1.
    pub replied: bool,
    /// Whether the room has answered its sync step 1.
    pub answered: bool,
    continuity: Continuity,
    /// Its own sync step 1, if the answer has to wait for the store.
    question: Option<Bytes>,
    /// Each waits for its mark, which it gets once the peer's updates are whole.
    receipts: VecDeque<(Option<Mark>, Bytes)>,
    receipt_bytes: usize,
}

impl Room {
    pub(super) fn answer_sync(&mut self, from: PeerId, state_vector: Bytes) -> Result<(), Close> {
        self.spend_sync(from)?;
        self.peer(from).sync.question = Some(state_vector);
        self.answer_question(from)
    }

    pub(super) fn spend_sync(&mut self, from: PeerId) -> Result<(), Close> {
        let now = self.now;
        if self.peer(from).allowances.syncs.spend(SYNCS, now) {
            return Ok(());
        }
        Err(Close::try_again("Past the limit of 2 syncs a second."))
    }

    fn answer_question(&mut self, from: PeerId) -> Result<(), Close> {
        if !self.is_holding()
            && let Some(state_vector) = self.peer(from).sync.question.take()
        {
            let diff = self
                .document
                .diff(&state_vector)
                .map_err(Close::malformed)?;
            self.send(Audience::One(from), &Message::SyncStep2(diff));
            self.peer(from).sync.answered = true;
        }
        Ok(())
    }

    pub(super) fn take_update(&mut self, from: PeerId, update: &[u8]) -> Result<(), Close> {
        if !self.apply(from, update)? && self.peer(from).sync.continuity == Continuity::Whole {
            self.ask_for_sync(from, 0);
        }
        Ok(())
    }

    /// A sync reply holds all that the peer had, so also whatever of its updates was dropped.
    pub(super) fn take_sync_reply(&mut self, from: PeerId, update: &[u8]) -> Result<(), Close> {
        let whole = self.apply(from, update)?;
        let sync = &mut self.peer(from).sync;
        sync.replied = true;
        match sync.continuity {
            _ if whole => {
                sync.continuity = Continuity::Whole;
                self.echo_receipts(from);
            }
            Continuity::Whole => self.ask_for_sync(from, 1),
            Continuity::Broken {
                failed_syncs: MAX_FAILED_SYNCS,
            } => {
                return Err(Close::malformed(
                    "even after a sync, it builds on updates that nobody has",
                ));
            }
            Continuity::Broken { failed_syncs } => self.ask_for_sync(from, failed_syncs + 1),
        }
        Ok(())
    }

    fn ask_for_sync(&mut self, from: PeerId, failed_syncs: u8) {
        self.peer(from).sync.continuity = Continuity::Broken { failed_syncs };
        self.send(
            Audience::One(from),
            &Message::SyncStep1(self.document.state_vector()),
        );
    }

    /// Gives `false` if the update was dropped for a gap.
    fn apply(&mut self, from: PeerId, update: &[u8]) -> Result<bool, Close> {
        let now = self.now;
        let peer = self.peer(from);
        // Every Yjs client answers a sync with an update, so this is no offence.
        if peer.role < Role::Edit {
            return Ok(true);
        }
        if !peer.allowances.updates.spend(UPDATES, now) {
            return Err(Close::try_again(
                "Past the limit of 1,000 updates a second.",
            ));
        }
        match self.document.apply(update) {
            Ok(Some(edit)) => {
                self.pass_on_edit(&edit, Some(from));
                if edit.changed_level() {
                    self.follow_up(&edit, self.peers[&from].contributor());
                }
                Ok(true)
            }
            Ok(None) => Ok(true),
            Err(Rejection::Gap) => Ok(false),
            Err(Rejection::Full(limit)) => Err(Close::full(limit)),
            Err(rejection) => Err(Close::malformed(rejection)),
        }
    }

    /// Has the room itself paint another level.
    pub(super) fn paint(
        &mut self,
        level: &Level,
        title: &str,
        by: &Contributor,
    ) -> Result<(), Refused> {
        self.check_writable()?;
        let edits = [self.document.replace(level), self.document.set_title(title)];
        for edit in edits.into_iter().flatten() {
            self.pass_on_edit(&edit, None);
            self.follow_up(&edit, by.clone());
        }
        Ok(())
    }

    /// Whether the room itself may write to the document.
    pub(super) fn check_writable(&self) -> Result<(), Refused> {
        if self.journal.is_failing() {
            return Err(Refused::cannot_save());
        }
        if !self.may_grow {
            return Err(Refused::limit(Close::no_memory().reason));
        }
        if self.document.is_full() {
            return Err(Refused::limit(
                "This room's document is full. Make a copy to go on.",
            ));
        }
        Ok(())
    }

    /// To the store, and to everyone but the peer that it came from.
    fn pass_on_edit(&mut self, edit: &Edit, from: Option<PeerId>) {
        self.journal.edit(edit, self.now);
        self.listing_changed();
        self.reveal(
            Audience::Following(from),
            &Message::Update(edit.update.clone()),
        );
    }

    /// Sees to all that depends on the level, after an edit that changed it.
    pub(super) fn follow_up(&mut self, edit: &Edit, by: Contributor) {
        self.note_in_history(edit, by.author.clone());
        self.credit(by);
        self.close_stale_proposals();
        self.level_changed();
    }

    pub(super) fn take_receipt(&mut self, from: PeerId, token: &[u8]) -> Result<(), Close> {
        let sync = &mut self.peer(from).sync;
        if sync.receipt_bytes > MAX_RECEIPT_BYTES {
            return Err(Close::try_again(
                "Past the limit of 1 MiB of receipts waiting for the store.",
            ));
        }
        sync.receipt_bytes += token.len() + RECEIPT_OVERHEAD_BYTES;
        // A copy, as a slice would keep the socket's whole read buffer alive.
        sync.receipts
            .push_back((None, Bytes::copy_from_slice(token)));
        self.echo_receipts(from);
        Ok(())
    }

    fn echo_receipts(&mut self, to: PeerId) {
        let Some(peer) = self.peers.get_mut(&to) else {
            return;
        };
        let sync = &mut peer.sync;
        if sync.continuity == Continuity::Whole {
            for (mark, _) in sync
                .receipts
                .iter_mut()
                .rev()
                .take_while(|(mark, _)| mark.is_none())
            {
                *mark = Some(self.journal.hurry(self.receipts.commit_by(to, self.now)));
            }
        }
        let stored = |(mark, _): &&(Option<Mark>, _)| {
            mark.is_some_and(|mark| self.journal.has_committed(mark))
        };
        let count = sync.receipts.iter().take_while(stored).count();
        let tokens: Vec<_> = sync
            .receipts
            .drain(..count)
            .map(|(_, token)| token)
            .collect();
        for token in tokens {
            self.peer(to).sync.receipt_bytes -= token.len() + RECEIPT_OVERHEAD_BYTES;
            self.send(Audience::One(to), &Message::Receipt(token));
        }
    }

    /// Sends the sync answers and receipts that waited for the store.
    pub(super) fn resume_syncs(&mut self) {
        let waiting = self
            .peers
            .iter()
            .filter(|(_, peer)| peer.sync.question.is_some() || !peer.sync.receipts.is_empty());
        for id in waiting.map(|(&id, _)| id).collect::<Vec<_>>() {
            match self.answer_question(id) {
                Ok(()) => self.echo_receipts(id),
                Err(close) => self.close(id, close),
            }
        }
    }
}
