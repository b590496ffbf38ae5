//! The part of a room that keeps its intended solution, and has it replayed after every edit.

use tilejam_core::critic::Standing;
use tilejam_core::{Action, Level};
use tilejam_crdt::control::{Intended, ServerMessage};

use crate::outbox::Outbox;
use crate::time::{Alarm, GATHER_MILLIS, Millis};
use crate::{Damaged, Intention, Replay, Replayed, Saved};

/// It holds `null` once the solution has been cleared.
pub const RECORD: &str = "intended";

/// Each answer has all the moves, so edits are gathered for longer the more there are.
const MOVES_A_MILLI: usize = 100;

pub struct IntendedSolution {
    intention: Option<Intention>,
    /// Whether the room has ever had one.
    is_recorded: bool,
    /// On the level as it stands.
    standing: Option<Standing>,
    is_replaying: bool,
    replay: Alarm,
}

impl IntendedSolution {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        let record: Option<Option<Intention>> = saved.get(RECORD)?;
        Ok(Self {
            is_recorded: record.is_some(),
            intention: record.flatten(),
            standing: None,
            is_replaying: false,
            replay: Alarm::default(),
        })
    }

    pub fn get(&self) -> Option<&Intention> {
        self.intention.as_ref()
    }

    /// `None` if the room has never had one, and `Some(None)` if it has been cleared.
    pub fn record(&self) -> Option<Option<Intention>> {
        self.is_recorded.then(|| self.intention.clone())
    }

    /// The moves, if they are known to win the level as it stands.
    pub fn winning(&self) -> Option<&[Action]> {
        let wins = matches!(self.standing, Some(Standing::Wins { .. }));
        Some(&self.get().filter(|_| wins)?.solution)
    }

    /// Whether the moves fail on the level as it stands, once that is known.
    pub fn fails(&self) -> Option<bool> {
        (self.standing.as_ref()).map(|it| !matches!(it, Standing::Wins { .. }))
    }

    pub fn view(&self, level: &Level) -> Option<Intended> {
        Some(Intended {
            solution: self.get()?.solution.clone(),
            level: level.clone(),
            standing: self.standing.clone(),
        })
    }

    /// An estimate of its memory, in bytes, with that of a replay.
    pub fn footprint(&self, level: &Level) -> usize {
        (self.get()).map_or(0, |it| 2 * it.solution.len() + 3 * level.footprint())
    }

    /// Peers hear of a new solution once it has been replayed.
    pub fn set(&mut self, intention: Option<Intention>, out: &mut Outbox) {
        out.batch().put(RECORD, &intention);
        (self.intention, self.is_recorded) = (intention, true);
        self.level_changed(out.now());
        if self.intention.is_none() {
            out.broadcast(ServerMessage::Intended { intended: None });
        }
    }

    pub fn level_changed(&mut self, now: Millis) {
        (self.standing, self.is_replaying) = (None, false);
        if let Some(Intention { solution, .. }) = &self.intention {
            let gather = GATHER_MILLIS + (solution.len() / MOVES_A_MILLI) as Millis;
            self.replay.set(now + gather);
        }
    }

    /// A room that is opened only to be read replays nothing, so a newcomer may be the first to ask.
    pub fn wanted(&mut self, now: Millis) {
        if self.intention.is_some() {
            self.replay.set(now);
        }
    }

    pub fn due(&self) -> Option<Millis> {
        self.replay.due()
    }

    /// The replay to make, unless its answer is known or on its way.
    pub fn begin_replay(&mut self, level: &Level) -> Option<Replay> {
        self.replay.clear();
        let is_needed = self.standing.is_none() && !self.is_replaying;
        let intention = self.get().filter(|_| is_needed)?.clone();
        self.is_replaying = true;
        let level = level.clone();
        Some(Replay { level, intention })
    }

    /// Gives whether it is about this solution and the level as it stands.
    pub fn take(&mut self, replayed: &Replayed, level: &Level, out: &mut Outbox) -> bool {
        let is_current =
            |it: &&mut Intention| it.solution == replayed.solution && replayed.level == *level;
        let Some(intention) = self.intention.as_mut().filter(is_current) else {
            return false;
        };
        if replayed.win.is_some() && intention.won.as_ref() != Some(level) {
            intention.won = Some(level.clone());
            out.batch().put(RECORD, intention);
        }
        self.standing = Some(replayed.standing.clone());
        let intended = self.view(level);
        out.broadcast(ServerMessage::Intended { intended });
        true
    }
}
