//! A rate limiter for each peer: the generic cell rate algorithm, on the room's own time.

use std::collections::HashMap;
use std::hash::Hash;

use tilejam_crdt::control::PeerId;

use crate::limits::Rate;
use crate::time::Millis;

pub struct RateLimiter<K = PeerId> {
    rate: Rate,
    /// When each will have earned back all that it spent, in microseconds.
    rested_at: HashMap<K, u64>,
}

impl<K: Eq + Hash> RateLimiter<K> {
    pub fn new(rate: Rate) -> Self {
        let rested_at = HashMap::new();
        Self { rate, rested_at }
    }

    pub fn allows(&mut self, key: K, now: Millis) -> bool {
        self.allows_many(key, 1, now)
    }

    /// Spends all of the units or none.
    pub fn allows_many(&mut self, key: K, units: u64, now: Millis) -> bool {
        let (now, each) = (now * 1000, self.micros_each());
        // A rested peer needs no entry, so nobody has to report that a peer has left.
        if self.rested_at.len() == self.rested_at.capacity() {
            self.rested_at.retain(|_, at| *at > now);
        }
        let rested_at = self.rested_at.entry(key).or_default();
        let later = now.max(*rested_at) + each * units;
        let is_allowed = later <= now + each * self.rate.burst;
        if is_allowed {
            *rested_at = later;
        }
        is_allowed
    }

    /// Gives one unit back.
    pub fn refund(&mut self, key: K) {
        let each = self.micros_each();
        (self.rested_at.entry(key)).and_modify(|at| *at = at.saturating_sub(each));
    }

    fn micros_each(&self) -> u64 {
        1_000_000 / self.rate.per_second
    }
}
