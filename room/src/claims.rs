//! Checking what a bot says of a level or a position, before anyone is shown it.

use tilejam_core::{Action, Level, MAX_MOVES, Moves, Verdict, Win, replay};
use tilejam_crdt::control::PeerId;

use crate::limits::REPLAYED_MOVE_RATE;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;
use crate::{Refused, text};

/// Bounds the time that the room spends replaying one peer's solutions.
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
        self.spend_for(from.as_bot()?.id, moves.map_or(&[], |moves| moves), now)
    }

    pub fn spend_for(
        &mut self,
        peer: PeerId,
        moves: &[Action],
        now: Millis,
    ) -> Result<(), Refused> {
        if moves.len() > MAX_MOVES {
            return Err(Refused::too_many_moves());
        }
        if !self
            .0
            .allows_many(REPLAYED_MOVE_RATE, peer, moves.len() as u64, now)
        {
            return Err(Refused::limit(format!(
                "A room checks at most {REPLAYED_MOVE_RATE} moves a second for a peer."
            )));
        }
        Ok(())
    }
}

pub fn winning(level: &Level, moves: &[Action]) -> Result<Win, Refused> {
    replay(level, moves)
        .map_err(|not_won| Refused::invalid(format!("That solution does not win: {not_won}.")))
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
