//! Checking what a bot says of a level or a position, before anyone is shown it.

use tilejam_core::{Action, MAX_MOVES, Moves, Verdict};
use tilejam_crdt::control::PeerId;

use crate::limits::REPLAYED_MOVE_RATE;
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;
use crate::{Refused, text};

/// Bounds the time that the room spends replaying one bot's solutions.
pub struct ReplayBudget(RateLimiter);

impl ReplayBudget {
    pub fn new() -> Self {
        Self(RateLimiter::new(REPLAYED_MOVE_RATE))
    }

    pub fn spend(
        &mut self,
        bot: PeerId,
        moves: Option<&Moves>,
        now: Millis,
    ) -> Result<(), Refused> {
        let moves = moves.map_or(0, |moves| moves.len());
        if moves > MAX_MOVES {
            return Err(Refused::too_many_moves());
        }
        if !self.0.allows_many(bot, moves as u64, now) {
            return Err(Refused::limit(format!(
                "A room checks at most {REPLAYED_MOVE_RATE} moves a second for a bot."
            )));
        }
        Ok(())
    }
}

pub fn solution_of(verdict: &Verdict) -> Option<&Moves> {
    match verdict {
        Verdict::Solved { solution, .. } => Some(solution),
        _ => None,
    }
}

/// The verdict, with its solution as `winning` gives it back, unless it is false or too long.
pub fn checked(
    verdict: Verdict,
    winning: impl FnOnce(&[Action]) -> Result<Moves, Refused>,
) -> Result<Verdict, Refused> {
    Ok(match verdict {
        Verdict::Solved { solution, shortest } => Verdict::Solved {
            solution: winning(&solution)?,
            shortest,
        },
        Verdict::Unsolvable { reason } => Verdict::Unsolvable {
            reason: text::REASON.line(&reason)?,
        },
        Verdict::GaveUp => Verdict::GaveUp,
    })
}

/// With several solvers in a room, or one that starts afresh, the better answer stands.
pub fn says_more(known: &Verdict, new: &Verdict) -> bool {
    let rank = |verdict: &Verdict| match verdict {
        Verdict::GaveUp => (0, 0, false),
        Verdict::Unsolvable { .. } => (1, 0, false),
        Verdict::Solved { solution, shortest } => (2, MAX_MOVES - solution.len(), *shortest),
    };
    rank(known) > rank(new)
}
