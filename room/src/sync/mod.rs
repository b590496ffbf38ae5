//! The Yjs sync protocol with each peer: answering its requests, and taking in its updates.

mod receipts;

use std::collections::BTreeMap;

use bytes::Bytes;
use tilejam_crdt::control::{PeerId, Role};
use tilejam_crdt::{Document, Edit, Message, Rejection};

use self::receipts::{CommitPacer, Receipts};
use crate::Close;
use crate::limits::{SYNC_RATE, UPDATE_RATE};
use crate::outbox::Outbox;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;

/// A peer whose sync replies have gaps this often in a row is missing updates itself.
const MAX_FAILED_SYNCS: u8 = 3;

#[derive(Default)]
pub struct Syncs {
    by_peer: BTreeMap<PeerId, Progress>,
    update_rate: RateLimiter,
    request_rate: RateLimiter,
    pacer: CommitPacer,
}

#[derive(Default)]
struct Progress {
    /// Whether it has answered the room's sync step 1.
    has_replied: bool,
    /// `Some` after an update was dropped because it depends on a missing one, until a sync succeeds.
    failed_syncs: Option<u8>,
    /// Its own sync step 1. The answer can be large, so it is not made while it would be held.
    request: Option<Bytes>,
    receipts: Receipts,
}

/// The message that an update came in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delivery {
    Update,
    /// It has everything that the room lacks, including any updates that were dropped.
    SyncReply,
}

impl Syncs {
    pub fn begin(&mut self, peer: PeerId, document: &Document, out: &mut Outbox) {
        self.by_peer.insert(peer, Progress::default());
        out.send_yjs(peer, &Message::SyncStep1(document.state_vector()));
    }

    pub fn end(&mut self, peer: PeerId) {
        self.by_peer.remove(&peer);
    }

    pub fn has_replied(&self, peer: PeerId) -> bool {
        self.by_peer[&peer].has_replied
    }

    /// Counts a request for the whole document, or for all cursors.
    pub fn count_request(&mut self, peer: PeerId, now: Millis) -> Result<(), Close> {
        self.request_rate.enforce(SYNC_RATE, "syncs", peer, now)
    }

    pub fn take_request(
        &mut self,
        peer: PeerId,
        state_vector: Bytes,
        document: &Document,
        out: &mut Outbox,
    ) -> Result<(), Close> {
        self.count_request(peer, out.now())?;
        self.progress(peer).request = Some(state_vector);
        self.answer_request(peer, document, out)
    }

    /// Applies an update, and gives what it changed for the room to commit.
    pub fn take_update(
        &mut self,
        from: &Peer,
        update: &[u8],
        delivery: Delivery,
        document: &mut Document,
        out: &mut Outbox,
    ) -> Result<Option<Edit>, Close> {
        let peer = from.id;
        let applied = if from.role < Role::Edit {
            // Every Yjs client answers a sync with an update, so this is not an error.
            Ok(None)
        } else {
            self.update_rate
                .enforce(UPDATE_RATE, "updates", peer, out.now())?;
            document.apply(update)
        };
        let (progress, is_reply) = (self.progress(peer), delivery == Delivery::SyncReply);
        progress.has_replied |= is_reply;
        match (applied, progress.failed_syncs) {
            (Ok(edit), _) => {
                progress.failed_syncs.take_if(|_| is_reply);
                Ok(edit)
            }
            (Err(Rejection::Gap), Some(_)) if !is_reply => Ok(None),
            (Err(Rejection::Gap), Some(MAX_FAILED_SYNCS)) => Err(Close::malformed(
                "even after a sync, it builds on updates that nobody has",
            )),
            (Err(Rejection::Gap), failed) => {
                progress.failed_syncs = Some(failed.unwrap_or(0) + u8::from(is_reply));
                out.send_yjs(peer, &Message::SyncStep1(document.state_vector()));
                Ok(None)
            }
            (Err(Rejection::Full(limit)), _) => Err(Close::full(limit)),
            (Err(rejection), _) => Err(Close::malformed(rejection)),
        }
    }

    pub fn take_receipt(
        &mut self,
        peer: PeerId,
        token: &[u8],
        out: &mut Outbox,
    ) -> Result<(), Close> {
        self.progress(peer).receipts.add(token)?;
        self.advance_receipts(peer, out);
        Ok(())
    }

    pub fn advance_receipts(&mut self, peer: PeerId, out: &mut Outbox) {
        let progress = self
            .by_peer
            .get_mut(&peer)
            .expect("the peer is in the room");
        if progress.failed_syncs.is_none() {
            progress.receipts.ask_for_commit(peer, &mut self.pacer, out);
        }
        progress.receipts.return_saved(peer, out);
    }

    /// Sends the answers and receipts that waited for a commit. Gives the peers to close.
    pub fn resume(&mut self, document: &Document, out: &mut Outbox) -> Vec<(PeerId, Close)> {
        let is_waiting =
            |progress: &Progress| progress.request.is_some() || !progress.receipts.is_empty();
        let waiting = self
            .by_peer
            .iter()
            .filter(|(_, progress)| is_waiting(progress));
        let mut failures = Vec::new();
        for peer in Vec::from_iter(waiting.map(|(&peer, _)| peer)) {
            match self.answer_request(peer, document, out) {
                Ok(()) => self.advance_receipts(peer, out),
                Err(close) => failures.push((peer, close)),
            }
        }
        failures
    }

    fn answer_request(
        &mut self,
        peer: PeerId,
        document: &Document,
        out: &mut Outbox,
    ) -> Result<(), Close> {
        if let Some(state_vector) = self.progress(peer).request.take_if(|_| !out.is_holding()) {
            let diff = document.diff(&state_vector).map_err(Close::malformed)?;
            out.send_yjs(peer, &Message::SyncStep2(diff));
            out.recipients().send_updates_to(peer);
        }
        Ok(())
    }

    fn progress(&mut self, peer: PeerId) -> &mut Progress {
        self.by_peer
            .get_mut(&peer)
            .expect("the peer is in the room")
    }
}
