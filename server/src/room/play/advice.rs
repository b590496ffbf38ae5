//! A bot's advice on the play, and playing it out.

use tilejam_core::{Action, MAX_MOVES, Moves, Outcome, Verdict};
use tilejam_crdt::control::{Advice, PeerId, Position};

use super::Shared;
use crate::clock::Millis;
use crate::room::verdicts::{checked, says_more, solution_of, too_long};
use crate::room::{Refused, Room};

/// Slow enough to follow by eye.
const TAKEOVER_MILLIS: Millis = 280;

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

impl Shared {
    /// Those of the moves that count, up to the one that wins from here.
    fn winning(&self, moves: &[Action]) -> Result<Moves, Refused> {
        let (mut state, mut made) = (self.course.state().fork(), Vec::new());
        for &action in moves {
            if self.course.len() + made.len() == MAX_MOVES {
                return Err(too_long());
            }
            if state.allows(action) {
                made.push(action);
                if state.step(action) == Outcome::Won {
                    return Ok(made.into_iter().collect());
                }
            }
        }
        Err(Refused::invalid(
            "That solution does not win from this position.",
        ))
    }

    /// The move that is advised, and by whom.
    fn hint(&self) -> Option<(Action, String)> {
        match self.advice.as_ref()? {
            Advice {
                by,
                verdict: Verdict::Solved { solution, .. },
            } => Some((*solution.first()?, by.clone())),
            _ => None,
        }
    }
}

impl Room {
    pub(in crate::room) fn take_advice(
        &mut self,
        from: PeerId,
        seen: Position,
        verdict: Verdict,
    ) -> Result<(), Refused> {
        let by = self.judge(from)?;
        self.allow_replay(from, solution_of(&verdict))?;
        let is_open = |play: &&mut Shared| {
            play.position == seen && play.takeover_due.is_none() && !play.is_won()
        };
        let Some(play) = self.play.as_mut().filter(is_open) else {
            return Ok(());
        };
        let verdict = checked(verdict, |moves| play.winning(moves))?;
        if (play.advice.as_ref()).is_none_or(|known| says_more(&verdict, &known.verdict)) {
            play.advice = Some(Advice { by, verdict });
            self.announce_play();
        }
        Ok(())
    }

    pub(in crate::room) fn take_over(
        &mut self,
        from: PeerId,
        seen: Position,
    ) -> Result<(), Refused> {
        let now = self.now;
        self.change_play(from, seen, |play| {
            play.hint()
                .ok_or_else(|| Refused::outdated("No bot has a way to win from here."))?;
            play.takeover_due = Some(now);
            Ok(())
        })
    }

    pub(in crate::room) fn end_takeover(&mut self) -> Result<(), Refused> {
        if (self.play.as_mut()).is_some_and(|play| play.takeover_due.take().is_some()) {
            self.announce_play();
        }
        Ok(())
    }

    pub(super) fn advance_takeover(&mut self) {
        let now = self.now;
        let is_due = |play: &&mut Shared| play.takeover_due.is_some_and(|due| due <= now);
        if let Some(play) = self.play.as_mut().filter(is_due) {
            let moved = play
                .hint()
                .is_some_and(|(action, by)| play.step(action, by).is_ok());
            play.takeover_due = (moved && play.advice.is_some()).then_some(now + TAKEOVER_MILLIS);
            self.play_changed(None);
        }
    }
}
