//! Checking what a bot says of a level or a position, before anyone is shown it.

use tilejam_core::{Action, MAX_MOVES, Moves, Verdict};

use crate::limits::REPLAYED_MOVE_RATE;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;
use crate::{Refused, text};

/// Bounds the time that the room spends replaying one bot's solutions.
#[derive(Default)]
pub struct ReplayBudget(RateLimiter);

impl ReplayBudget {
    /// Refuses a person, too.
    pub fn spend(
        &mut self,
        from: &Peer,
        moves: Option<&Moves>,
        now: Millis,
    ) -> Result<(), Refused> {
        let (bot, moves) = (from.as_bot()?.id, moves.map_or(0, |moves| moves.len()));
        if moves > MAX_MOVES {
            return Err(Refused::too_many_moves());
        }
        if !self
            .0
            .allows_many(REPLAYED_MOVE_RATE, bot, moves as u64, now)
        {
            return Err(Refused::limit(format!(
                "A room checks at most {REPLAYED_MOVE_RATE} moves a second for a bot."
            )));
        }
        Ok(())
    }
}

/// Checks a bot's verdict. `winning` replays a solution, and gives the moves of it that count.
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

/// Whether the first verdict is the better one. With several solvers in a room, the best is kept.
pub fn says_more(known: &Verdict, new: &Verdict) -> bool {
    let rank = |verdict: &Verdict| match verdict {
        Verdict::GaveUp => (0, 0, false),
        Verdict::Unsolvable { .. } => (1, 0, false),
        Verdict::Solved { solution, shortest } => (2, MAX_MOVES - solution.len(), *shortest),
    };
    rank(known) > rank(new)
}
