//! What a room tells its peers about the level as it stands: its rules, and what bots make of it.

use tilejam_core::archive::{Objectives, Place};
use tilejam_core::{Action, Level, MAX_MOVES, Moves, Rule, Verdict, Win, replay};
use tilejam_crdt::control::{Finding, LevelVerdict, PeerId, Refusal, ServerMessage};

use super::allowance::Rate;
use super::{GATHER_MILLIS, Refused, Room, text};

/// The room itself replays the solutions that a bot sends.
const REPLAYED_MOVES: Rate = Rate {
    per_second: 100_000,
    burst: 2 * MAX_MOVES as u64,
};

/// A verdict that the room has checked.
pub struct Known {
    pub said: LevelVerdict,
    /// What its solution earns.
    place: Option<Place>,
}

pub fn starting_rules(level: &Level) -> Vec<Rule> {
    level.game().start(level).frame().rules
}

impl Room {
    pub(super) fn level_changed(&mut self) {
        (self.verdict, self.finding) = (None, None);
        self.listing_changed();
        self.standing_changed();
    }

    pub(super) fn standing_changed(&mut self) {
        if self.rules_due.is_none() && self.peers.values().any(|peer| peer.greeted) {
            self.rules_due = Some(self.now + GATHER_MILLIS);
        }
    }

    pub(super) fn announce_rules(&mut self) {
        let rules = starting_rules(self.document.level());
        if rules != self.rules {
            self.rules.clone_from(&rules);
            self.announce(&ServerMessage::Rules { rules });
        }
        let prospects = self.find_prospects();
        if std::mem::replace(&mut self.prospects, prospects) != prospects {
            self.announce(&ServerMessage::Prospects { prospects });
        }
    }

    /// A bot's, if one has been found.
    pub(super) fn solution(&self) -> Option<&Moves> {
        solution_of(&self.verdict.as_ref()?.said.verdict)
    }

    /// People's own win goes before a bot's, as it does when they publish.
    fn find_prospects(&self) -> Objectives {
        let (level, game) = (self.document.level(), self.document.level().game());
        let played = self.play.as_ref().and_then(|play| play.place_of(level));
        match played.or_else(|| self.verdict.as_ref()?.place) {
            Some(place) => Objectives::exactly(place, game.info().axes.len()),
            None => game.prospects(level),
        }
    }

    pub(super) fn take_verdict(
        &mut self,
        from: PeerId,
        level: Level,
        verdict: Verdict,
    ) -> Result<(), Refused> {
        let by = self.judge(from)?;
        if level != *self.document.level() {
            return Ok(());
        }
        self.allow_replay(from, solution_of(&verdict))?;
        let mut place = None;
        let verdict = checked(verdict, |moves| {
            let win = winning(&level, moves)?;
            place = Some(win.place);
            Ok(win.solution)
        })?;
        if (self.verdict.as_ref()).is_none_or(|known| !says_more(&known.said.verdict, &verdict)) {
            let verdict = LevelVerdict { by, level, verdict };
            self.verdict = Some(Known {
                said: verdict.clone(),
                place,
            });
            self.announce(&ServerMessage::Verdict { verdict });
            self.standing_changed();
        }
        Ok(())
    }

    pub(super) fn take_finding(
        &mut self,
        from: PeerId,
        level: Level,
        text: &str,
        solution: Option<Moves>,
    ) -> Result<(), Refused> {
        let by = self.judge(from)?;
        if level == *self.document.level() {
            self.allow_replay(from, solution.as_ref())?;
            let finding = Finding {
                by,
                text: text::REASON.line(text)?,
                solution: solution
                    .map(|moves| winning(&level, &moves).map(|win| win.solution))
                    .transpose()?,
                level,
            };
            self.finding = Some(finding.clone());
            self.announce(&ServerMessage::Finding { finding });
        }
        Ok(())
    }

    pub(super) fn allow_replay(
        &mut self,
        from: PeerId,
        moves: Option<&Moves>,
    ) -> Result<(), Refused> {
        let (moves, now) = (moves.map_or(0, |moves| moves.len()), self.now);
        if moves > MAX_MOVES {
            return Err(too_long());
        }
        let allowance = &mut self.peer(from).allowances.replayed_moves;
        if !allowance.spend_many(moves as u64, REPLAYED_MOVES, now) {
            return Err(Refused::limit(
                "A room checks at most 100,000 moves a second for a bot.",
            ));
        }
        Ok(())
    }

    /// The name of a peer that may judge.
    pub(super) fn judge(&self, id: PeerId) -> Result<String, Refused> {
        let peer = &self.peers[&id];
        let forbidden = || Refused::new(Refusal::Forbidden, "Only a bot can send that.");
        peer.bot
            .as_ref()
            .map(|_| peer.name.clone())
            .ok_or_else(forbidden)
    }
}

pub fn solution_of(verdict: &Verdict) -> Option<&Moves> {
    match verdict {
        Verdict::Solved { solution, .. } => Some(solution),
        _ => None,
    }
}

pub fn too_long() -> Refused {
    Refused::limit(format!("A solution can have at most {MAX_MOVES} moves."))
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

fn winning(level: &Level, moves: &[Action]) -> Result<Win, Refused> {
    replay(level, moves)
        .map_err(|not_won| Refused::invalid(format!("That solution does not win: {not_won}.")))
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
