//! A rate limiter for each peer: the generic cell rate algorithm, on the room's own time.

use std::collections::HashMap;
use std::hash::Hash;

use tilejam_crdt::control::PeerId;

use crate::Close;
use crate::limits::Rate;
use crate::time::Millis;

/// It is always asked about the same [`Rate`].
pub struct RateLimiter<K = PeerId> {
    /// When each will have earned back all that it spent, in microseconds.
    rested_at: HashMap<K, u64>,
}

impl<K> Default for RateLimiter<K> {
    fn default() -> Self {
        let rested_at = HashMap::new();
        Self { rested_at }
    }
}

impl<K: Eq + Hash> RateLimiter<K> {
    pub fn allows(&mut self, rate: Rate, key: K, now: Millis) -> bool {
        self.allows_many(rate, key, 1, now)
    }

    /// Gives the close for a peer that is past the rate. `what` names the messages that are counted.
    pub fn enforce(&mut self, rate: Rate, what: &str, key: K, now: Millis) -> Result<(), Close> {
        let too_many = || Close::try_again(format!("Past the limit of {rate} {what} a second."));
        self.allows(rate, key, now)
            .then_some(())
            .ok_or_else(too_many)
    }

    /// Spends all of the units or none.
    pub fn allows_many(&mut self, rate: Rate, key: K, units: u64, now: Millis) -> bool {
        let (now, each) = (now * 1000, micros_each(rate));
        // An entry in the past means the same as none, so the entries of peers that left just expire.
        if self.rested_at.len() == self.rested_at.capacity() {
            self.rested_at.retain(|_, at| *at > now);
        }
        let rested_at = self.rested_at.entry(key).or_default();
        let later = now.max(*rested_at) + each * units;
        let is_allowed = later <= now + each * rate.burst;
        if is_allowed {
            *rested_at = later;
        }
        is_allowed
    }

    /// Gives one unit back.
    pub fn refund(&mut self, rate: Rate, key: K) {
        let each = micros_each(rate);
        (self.rested_at.entry(key)).and_modify(|at| *at = at.saturating_sub(each));
    }
}

fn micros_each(rate: Rate) -> u64 {
    1_000_000 / rate.per_second
}
