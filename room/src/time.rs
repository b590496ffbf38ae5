//! The room's time, which its driver supplies, and two ways to send less often.

/// A moment, in milliseconds since 1970, or a length of time.
pub type Millis = u64;

/// How long news that soon repeats (who is here, the rules, cursors) is gathered before it is sent.
pub const GATHER_MILLIS: Millis = 30;

/// Something that is to be done once, at the earliest time that anyone asked for.
#[derive(Default)]
pub struct Alarm(Option<Millis>);

impl Alarm {
    pub fn set(&mut self, at: Millis) {
        self.0 = Some(self.0.map_or(at, |due| due.min(at)));
    }

    pub fn clear(&mut self) {
        self.0 = None;
    }

    pub fn due(&self) -> Option<Millis> {
        self.0
    }
}

/// Lets the first message go at once, and has those that follow wait for the end of a pause.
#[derive(Default)]
pub struct Throttle {
    paused_until: Millis,
    is_waiting: bool,
}

impl Throttle {
    /// Notes that there is something to send.
    pub fn ask(&mut self) {
        self.is_waiting = true;
    }

    pub fn due(&self) -> Option<Millis> {
        self.is_waiting.then_some(self.paused_until)
    }

    /// Notes that everything has been sent.
    pub fn pause_until(&mut self, until: Millis) {
        (self.paused_until, self.is_waiting) = (until, false);
    }
}

pub fn is_due(due: Option<Millis>, now: Millis) -> bool {
    due.is_some_and(|due| due <= now)
}
