//! Rate limits that run on the room's own notion of time.

use crate::clock::Millis;

/// A steady rate, with room for a burst.
#[derive(Clone, Copy)]
pub struct Rate {
    pub per_second: u64,
    pub burst: u64,
}

/// How much of a [`Rate`] one peer has used.
#[derive(Default)]
pub struct Allowance {
    /// When all that was spent is earned back, in microseconds.
    whole_at: u64,
}

impl Allowance {
    /// Spends one unit if there is one.
    pub fn spend(&mut self, rate: Rate, now: Millis) -> bool {
        self.spend_many(1, rate, now)
    }

    /// Spends all of the units or none.
    pub fn spend_many(&mut self, units: u64, rate: Rate, now: Millis) -> bool {
        let (now, each) = (now * 1000, 1_000_000 / rate.per_second);
        let whole_at = self.whole_at.max(now) + each * units;
        let allowed = whole_at <= now + each * rate.burst;
        if allowed {
            self.whole_at = whole_at;
        }
        allowed
    }

    /// Gives one unit back.
    pub fn refund(&mut self, rate: Rate) {
        self.whole_at = self.whole_at.saturating_sub(1_000_000 / rate.per_second);
    }
}
