//! A bot's advice on a position.

use tilejam_core::{Action, MAX_MOVES, Moves, Outcome, Verdict};
use tilejam_crdt::control::Advice;

use super::move_log::MoveLog;
use crate::Refused;

/// The move that is advised, and by whom.
pub fn hint(advice: &Advice) -> Option<(Action, String)> {
    Some((*advice.verdict.solution()?.first()?, advice.by.clone()))
}

/// What still holds of some advice after a move. Keeping it means that hints never go in circles.
pub fn after(Advice { by, verdict }: Advice, action: Action) -> Option<Advice> {
    let verdict = match verdict {
        Verdict::Solved { solution, shortest } if solution.len() > 1 && solution[0] == action => {
            let solution = solution[1..].iter().copied().collect();
            Verdict::Solved { solution, shortest }
        }
        Verdict::Unsolvable { .. } => verdict,
        _ => return None,
    };
    Some(Advice { by, verdict })
}

/// Replays moves from the current position up to the win, leaving out those that are blocked.
pub fn winning(log: &MoveLog, moves: &[Action]) -> Result<Moves, Refused> {
    let mut state = log.state().fork();
    let made = state.take_turns(moves);
    if log.len() + made.len() > MAX_MOVES {
        Err(Refused::too_many_moves())
    } else if made.is_empty() || state.outcome() != Outcome::Won {
        Err(Refused::invalid(
            "That solution does not win from this position.",
        ))
    } else {
        Ok(made)
    }
}
