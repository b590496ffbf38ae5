//! Lets the first of a run of things go at once, and has the rest wait for a pause to end.

use crate::clock::Millis;

#[derive(Default)]
pub struct Throttle {
    open_at: Millis,
    waiting: bool,
}

impl Throttle {
    /// Notes that there is something to send.
    pub fn ask(&mut self) {
        self.waiting = true;
    }

    pub fn due(&self) -> Option<Millis> {
        self.waiting.then_some(self.open_at)
    }

    pub fn is_due(&self, now: Millis) -> bool {
        self.due().is_some_and(|due| due <= now)
    }

    /// Notes that all has been sent.
    pub fn close_until(&mut self, open_at: Millis) {
        (self.open_at, self.waiting) = (open_at, false);
    }
}
