//! Receipts: a peer sends a token, and gets it back once all that it sent before is on disk.

use std::collections::VecDeque;

use bytes::Bytes;
use tilejam_crdt::Message;
use tilejam_crdt::control::PeerId;

use crate::Close;
use crate::limits::{RECEIPT_BYTES, Rate, size};
use crate::outbox::{BatchNumber, GROUP_COMMIT_MILLIS, Outbox};
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;

/// What a receipt counts for besides its own bytes.
const OVERHEAD_BYTES: usize = 64;
/// How often peers that take turns to ask for receipts get a commit at once.
const IMMEDIATE_COMMITS: Rate = Rate::new(5, 20);

/// Delays commits slightly while several peers ask for receipts, so that they share them.
#[derive(Default)]
pub struct CommitPacer {
    last_asker: Option<PeerId>,
    immediate: RateLimiter<()>,
}

impl CommitPacer {
    fn commit_by(&mut self, asker: PeerId, now: Millis) -> Millis {
        let is_alone = self.last_asker.replace(asker) == Some(asker);
        if is_alone || self.immediate.allows(IMMEDIATE_COMMITS, (), now) {
            return now;
        }
        now.next_multiple_of(GROUP_COMMIT_MILLIS)
    }
}

/// One peer's tokens, each with the batch that it waits for once that is known.
#[derive(Default)]
pub struct Receipts {
    waiting: VecDeque<(Option<BatchNumber>, Bytes)>,
    bytes: usize,
}

impl Receipts {
    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn add(&mut self, token: &[u8]) -> Result<(), Close> {
        if self.bytes > RECEIPT_BYTES {
            let most = size(RECEIPT_BYTES);
            return Err(Close::try_again(format!(
                "Past the limit of {most} of receipts waiting for the store."
            )));
        }
        self.bytes += token.len() + OVERHEAD_BYTES;
        // A copy, as a slice would keep the socket's whole read buffer alive.
        self.waiting
            .push_back((None, Bytes::copy_from_slice(token)));
        Ok(())
    }

    /// Call it only when the room has every update that the peer has sent.
    pub fn ask_for_commit(&mut self, peer: PeerId, pacer: &mut CommitPacer, out: &mut Outbox) {
        for (batch, _) in (self.waiting.iter_mut().rev()).take_while(|(batch, _)| batch.is_none()) {
            *batch = Some(out.save_by(pacer.commit_by(peer, out.now())));
        }
    }

    pub fn return_saved(&mut self, peer: PeerId, out: &mut Outbox) {
        while let Some((_, token)) = (self.waiting).pop_front_if(|(batch, _)| {
            batch.is_some_and(|batch| out.journal().has_committed(batch))
        }) {
            self.bytes -= token.len() + OVERHEAD_BYTES;
            out.send_yjs(peer, &Message::Receipt(token));
        }
    }
}
