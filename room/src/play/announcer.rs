//! Telling peers how the play stands.
//!
//! A peer that follows changes is sent only the moves that it lacks. Any other is sent them all each
//! time, so it hears of a long play less often.

use super::move_log::MoveLog;
use crate::time::{Millis, Throttle};

/// Limits how often the whole list of moves is sent. The longest play is sent once a second.
const MOVES_A_MILLI: usize = 100;

pub struct Announcer {
    /// How many of the moves that peers were last told of still stand.
    kept: usize,
    whole: Throttle,
}

impl Announcer {
    /// For a play whose moves so far come with the welcome.
    pub fn new(log: &MoveLog) -> Self {
        Self {
            kept: log.len(),
            whole: Throttle::default(),
        }
    }

    pub fn rewound(&mut self, log: &MoveLog) {
        self.kept = self.kept.min(log.len());
    }

    /// Notes a change, and gives the number of moves that need not be sent again.
    pub fn changed(&mut self, log: &MoveLog) -> usize {
        if !log.is_long() {
            self.whole = Throttle::default();
        }
        self.whole.ask();
        std::mem::replace(&mut self.kept, log.len())
    }

    /// When the whole play is to be sent.
    pub fn due(&self) -> Option<Millis> {
        self.whole.due()
    }

    pub fn sent_whole(&mut self, log: &MoveLog, now: Millis) {
        (self.whole).pause_until(now + (log.len() / MOVES_A_MILLI) as Millis);
    }
}
