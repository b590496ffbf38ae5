//! The limits that stop a play which would otherwise grow or loop without end.

use std::cell::Cell;
use std::fmt;

/// The most pieces on the grid at once. The largest level starts with 12,288.
pub const MAX_PIECES: usize = 16_384;
/// The most rules at once, counting one for each noun that ALL, GROUP or NOT stands for.
pub const MAX_RULES: usize = 4_096;
/// The most words to read in one parse. A line with stacked words counts once for each reading.
pub const MAX_WORDS_READ: usize = 65_536;
/// The most times that the rules are parsed in a row, because WORD keeps changing them.
pub const MAX_WORD_PASSES: usize = 32;
/// The most steps that a piece takes in one movement phase.
pub const MAX_ROUNDS: u32 = 256;
/// The most times in a turn that falling starts again. A full column takes one for each piece.
pub const MAX_FALL_PASSES: usize = 256;
/// The most work in one turn. A unit is one look at a piece, a rule or a word.
pub const MAX_TURN_WORK: u32 = 2_000_000;
/// The most work in all the turns of a play, which bounds the time that a replay takes.
pub const MAX_PLAY_WORK: u64 = 200_000_000;

/// A limit that was reached. It displays as the message for the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Pieces,
    Rules,
    WordsRead,
    WordPasses,
    Rounds,
    FallPasses,
    TurnWork,
    PlayWork,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Play stopped: ")?;
        match self {
            Self::Pieces => write!(f, "there would be more than {MAX_PIECES} pieces."),
            Self::Rules => write!(f, "the words spell more than {MAX_RULES} rules."),
            Self::WordsRead => write!(
                f,
                "the stacked words can be read in too many ways (over {MAX_WORDS_READ} words)."
            ),
            Self::WordPasses => write!(f, "WORD makes and breaks rules in an endless loop."),
            Self::Rounds => write!(
                f,
                "a piece would take more than {MAX_ROUNDS} steps at once."
            ),
            Self::FallPasses => write!(f, "the pieces that FALL never come to rest."),
            Self::TurnWork => write!(
                f,
                "too many pieces and rules act on each other in one turn."
            ),
            Self::PlayWork => write!(f, "this level is too busy to play for so many turns."),
        }
    }
}

/// Counts the work of a turn, and records the first limit reached.
///
/// The engine's walks over pieces and rules all [`tick`](Self::tick), and find nothing once a limit
/// is reached. So the turn soon runs out, and its caller throws the result away.
#[derive(Clone, Debug)]
pub struct Meter {
    work_left: Cell<u32>,
    reached: Cell<Option<Limit>>,
}

impl Meter {
    pub fn new() -> Self {
        Self {
            work_left: Cell::new(MAX_TURN_WORK),
            reached: Cell::new(None),
        }
    }

    /// Counts one unit of work, and returns whether to go on.
    #[inline]
    pub fn tick(&self) -> bool {
        self.spend(1)
    }

    /// Counts some work, and returns whether to go on.
    #[inline]
    pub fn spend(&self, work: usize) -> bool {
        match (self.work_left.get() as usize).checked_sub(work) {
            Some(left) => self.work_left.set(left as u32),
            None => return self.stop(Limit::TurnWork),
        }
        true
    }

    /// Records a limit. Returns false, as the answer to whether to go on.
    #[cold]
    pub fn stop(&self, limit: Limit) -> bool {
        self.work_left.set(0);
        self.reached.set(self.reached.get().or(Some(limit)));
        false
    }

    pub fn reached(&self) -> Option<Limit> {
        self.reached.get()
    }

    pub fn work(&self) -> u32 {
        MAX_TURN_WORK - self.work_left.get()
    }

    /// Runs `task` with its work counted on `other` instead.
    pub fn charging<T>(&self, other: &Self, task: impl FnOnce() -> T) -> T {
        let swap = || {
            self.work_left.swap(&other.work_left);
            self.reached.swap(&other.reached);
        };
        swap();
        let result = task();
        swap();
        result
    }
}
