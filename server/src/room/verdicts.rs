//! What a room tells its peers about the level as it stands: its rules, and a bot's verdict.

use tilejam_core::{Level, Rule, Verdict, replay};
use tilejam_crdt::control::{LevelVerdict, PeerId, Refusal, ServerMessage};

use super::{GATHER_MILLIS, MAX_MOVES, Refused, Room, text};

pub fn starting_rules(level: &Level) -> Vec<Rule> {
    level.game().start(level).frame().rules
}

impl Room {
    pub(super) fn level_changed(&mut self) {
        self.verdict = None;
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
    }

    pub(super) fn take_verdict(
        &mut self,
        from: PeerId,
        level: Level,
        verdict: Verdict,
    ) -> Result<(), Refused> {
        let peer = &self.peers[&from];
        if peer.bot.is_none() {
            return Err(Refused::new(
                Refusal::Forbidden,
                "Only a bot can give a verdict.",
            ));
        }
        if level != *self.document.level() {
            return Ok(());
        }
        let verdict = checked(&level, verdict)?;
        if self
            .verdict
            .as_ref()
            .is_none_or(|known| !says_more(&known.verdict, &verdict))
        {
            let verdict = LevelVerdict {
                by: peer.name.clone(),
                level,
                verdict,
            };
            self.verdict = Some(verdict.clone());
            self.announce(&ServerMessage::Verdict { verdict });
        }
        Ok(())
    }
}

fn checked(level: &Level, verdict: Verdict) -> Result<Verdict, Refused> {
    match verdict {
        Verdict::Solved { solution, .. } if solution.len() > MAX_MOVES => Err(Refused::limit(
            format!("A solution can have at most {MAX_MOVES} moves."),
        )),
        Verdict::Solved { solution, shortest } => match replay(level, &solution) {
            Ok(win) => Ok(Verdict::Solved {
                solution: win.solution,
                shortest,
            }),
            Err(not_won) => Err(Refused::invalid(format!(
                "That solution does not win: {not_won}."
            ))),
        },
        Verdict::Unsolvable { reason } => Ok(Verdict::Unsolvable {
            reason: text::REASON.line(&reason)?,
        }),
        Verdict::GaveUp => Ok(Verdict::GaveUp),
    }
}

/// With several solvers in a room, or one that starts afresh, the better answer stands.
fn says_more(known: &Verdict, new: &Verdict) -> bool {
    let rank = |verdict: &Verdict| match verdict {
        Verdict::GaveUp => (0, 0, false),
        Verdict::Unsolvable { .. } => (1, 0, false),
        Verdict::Solved { solution, shortest } => (2, MAX_MOVES - solution.len(), *shortest),
    };
    rank(known) > rank(new)
}
