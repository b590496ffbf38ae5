//! What a room has yet to store, gathered into batches that are committed one at a time.

use crate::Batch;
use crate::time::{Millis, is_due};

/// How long changes are gathered when nobody is waiting to hear that they are saved.
const LINGER_MILLIS: Millis = 200;
/// Batches that can wait are due on multiples of this, so that many rooms share a transaction.
pub const GROUP_COMMIT_MILLIS: Millis = 50;
const RETRY_MILLIS: Millis = 500;

/// Counts batches. A change is on disk once the batch that it went into is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BatchNumber(u64);

#[derive(Default)]
pub struct Journal {
    /// The batch being filled, and when it is to be handed over.
    pending: Option<(Batch, Millis)>,
    /// The batch that the store has. It is kept in case the store fails.
    in_flight: Option<Batch>,
    handed_over: BatchNumber,
    committed: BatchNumber,
    /// Set from a failure until the next success.
    retry_at: Option<Millis>,
}

impl Journal {
    /// The batch being filled.
    pub fn batch(&mut self, now: Millis) -> &mut Batch {
        let due = (now + LINGER_MILLIS).next_multiple_of(GROUP_COMMIT_MILLIS);
        &mut self
            .pending
            .get_or_insert_with(|| (Batch::default(), due))
            .0
    }

    /// Asks for everything so far to be committed by some time, and gives the batch that covers it.
    pub fn hurry(&mut self, by: Millis) -> BatchNumber {
        let Some((_, due)) = &mut self.pending else {
            return self.handed_over;
        };
        *due = by.min(*due);
        BatchNumber(self.handed_over.0 + 1)
    }

    pub fn has_committed(&self, batch: BatchNumber) -> bool {
        self.committed >= batch
    }

    pub fn is_clean(&self) -> bool {
        self.pending.is_none() && self.in_flight.is_none()
    }

    pub fn is_failing(&self) -> bool {
        self.retry_at.is_some()
    }

    pub fn due(&self) -> Option<Millis> {
        let (_, due) = self.pending.as_ref().filter(|_| self.in_flight.is_none())?;
        Some(self.retry_at.unwrap_or(*due))
    }

    pub fn take_due(&mut self, now: Millis) -> Option<Batch> {
        is_due(self.due(), now).then_some(())?;
        self.handed_over.0 += 1;
        self.in_flight = self.pending.take().map(|(batch, _)| batch);
        self.in_flight.clone()
    }

    pub fn succeeded(&mut self) {
        (self.in_flight, self.retry_at) = (None, None);
        self.committed = self.handed_over;
    }

    pub fn failed(&mut self, now: Millis) {
        let mut batch = self.in_flight.take().unwrap_or_default();
        if let Some((later, _)) = self.pending.take() {
            batch.append(later);
        }
        self.pending = Some((batch, now));
        self.retry_at = Some(now + RETRY_MILLIS);
    }
}
