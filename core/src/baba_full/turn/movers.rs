//! The pieces that move in a phase, and how far each has come in trying.

use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::event::Cause;

/// How hard a mover is trying. A sweep visits the movers at the lowest stage.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// It steps only if the way is free.
    Walking,
    Pushing,
    Blocked,
    /// A piece that is MOVE turns around first.
    Turning,
    Turned,
    /// One try, after all the others, for a mover that had trouble in an earlier round.
    Last,
}

#[derive(Clone, Copy)]
pub struct Mover {
    pub id: Id,
    pub way: Action,
    pub steps: u32,
    pub stage: Stage,
    pub is_waiting: bool,
    pub cause: Cause,
}

#[derive(Clone, Default)]
pub struct Movers {
    pub list: Vec<Mover>,
    /// The movers that have been blocked since one last got through. They then start again.
    pub blocked: Vec<usize>,
}

impl Movers {
    pub fn add(&mut self, id: Id, way: Action, steps: u32, cause: Cause) {
        self.list.push(Mover {
            id,
            way,
            steps,
            stage: Stage::Walking,
            is_waiting: false,
            cause,
        });
    }

    pub fn lowest_stage(&self) -> Option<Stage> {
        let waiting = self.list.iter().filter(|mover| mover.is_waiting);
        waiting.map(|mover| mover.stage).min()
    }

    pub fn wake_blocked(&mut self) {
        for index in self.blocked.drain(..) {
            let mover = &mut self.list[index];
            if mover.is_waiting {
                mover.stage = Stage::Walking;
            }
        }
    }
}
