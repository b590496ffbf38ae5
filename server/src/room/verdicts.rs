//! What a room tells its peers about the level as it stands: its rules, and what bots make of it.

use tilejam_core::archive::Objectives;
use tilejam_core::{Action, Level, Moves, Rule, Verdict, replay};
use tilejam_crdt::control::{Finding, LevelVerdict, PeerId, Refusal, ServerMessage};

use super::{GATHER_MILLIS, MAX_MOVES, Refused, Room, text};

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
        match &self.verdict.as_ref()?.verdict {
            Verdict::Solved { solution, .. } => Some(solution),
            _ => None,
        }
    }

    /// People's own win goes before a bot's, as it does when they publish.
    fn find_prospects(&self) -> Objectives {
        let (level, game) = (self.document.level(), self.document.level().game());
        let played = self.play.as_ref().and_then(|play| play.place_of(level));
        match played.or_else(|| Some(replay(level, self.solution()?).ok()?.place)) {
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
        let verdict = checked(&level, &[], verdict)?;
        if (self.verdict.as_ref()).is_none_or(|known| !says_more(&known.verdict, &verdict)) {
            let verdict = LevelVerdict { by, level, verdict };
            self.verdict = Some(verdict.clone());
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
            let finding = Finding {
                by,
                text: text::REASON.line(text)?,
                solution: solution
                    .map(|moves| winning(&level, &[], &moves))
                    .transpose()?,
                level,
            };
            self.finding = Some(finding.clone());
            self.announce(&ServerMessage::Finding { finding });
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

/// A verdict on the position after the moves `made`, unless it is false or too long.
pub fn checked(level: &Level, made: &[Action], verdict: Verdict) -> Result<Verdict, Refused> {
    Ok(match verdict {
        Verdict::Solved { solution, shortest } => Verdict::Solved {
            solution: winning(level, made, &solution)?,
            shortest,
        },
        Verdict::Unsolvable { reason } => Verdict::Unsolvable {
            reason: text::REASON.line(&reason)?,
        },
        Verdict::GaveUp => Verdict::GaveUp,
    })
}

/// The moves after `made`, up to the one that wins.
fn winning(level: &Level, made: &[Action], moves: &[Action]) -> Result<Moves, Refused> {
    if made.len() + moves.len() > MAX_MOVES {
        return Err(Refused::limit(format!(
            "A solution can have at most {MAX_MOVES} moves."
        )));
    }
    let win = replay(level, &[made, moves].concat())
        .map_err(|not_won| Refused::invalid(format!("That solution does not win: {not_won}.")))?;
    Ok(win.solution.iter().skip(made.len()).copied().collect())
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
