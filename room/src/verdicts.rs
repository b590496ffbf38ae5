//! What a room tells its peers about the level as it stands: its rules, and what bots make of it.

use std::mem;

use tilejam_core::archive::{Objectives, Place};
use tilejam_core::{Level, Moves, Rule, Verdict, Win};
use tilejam_crdt::control::{Finding, LevelQuality, LevelVerdict, ServerMessage};

use crate::claims::{checked, says_more, winning};
use crate::outbox::{Audience, Outbox};
use crate::peers::Peer;
use crate::time::{Alarm, GATHER_MILLIS, Millis};
use crate::{Refused, limits, text};

/// Who gives the verdict when the intended solution wins.
const ROOM_NAME: &str = "Tilejam";

/// All of it is about the level as it stands. The room passes on no claim about another.
#[derive(Default)]
pub struct Verdicts {
    /// With the archive cell that its solution earns.
    verdict: Option<(LevelVerdict, Option<Place>)>,
    /// Whether that is the word of the room, or of one of the server's own bots.
    is_builtin: bool,
    finding: Option<Finding>,
    quality: Option<LevelQuality>,
    /// These two are as last sent to peers.
    rules: Vec<Rule>,
    prospects: Objectives,
    announcement: Alarm,
}

impl Verdicts {
    pub fn verdict(&self) -> Option<&LevelVerdict> {
        self.verdict.as_ref().map(|(verdict, _)| verdict)
    }

    pub fn solution(&self) -> Option<&Moves> {
        self.verdict()?.verdict.solution()
    }

    /// As much of the verdict as the server has checked. Of another's bot, that is only a solution.
    pub fn checked(&self) -> Option<Verdict> {
        if self.is_builtin {
            return Some(self.verdict()?.verdict.clone());
        }
        Some(Verdict::Solved {
            solution: self.solution()?.clone(),
            shortest: false,
        })
    }

    pub fn finding(&self) -> Option<&Finding> {
        self.finding.as_ref()
    }

    pub fn quality(&self) -> Option<&LevelQuality> {
        self.quality.as_ref()
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn prospects(&self) -> Objectives {
        self.prospects
    }

    pub fn take_verdict(
        &mut self,
        bot: &Peer,
        level: Level,
        verdict: Verdict,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let mut place = None;
        let verdict = checked(verdict, |moves| {
            let win = winning(&level, moves)?;
            place = Some(win.place);
            Ok(win.solution)
        })?;
        if self
            .verdict()
            .is_none_or(|known| !says_more(&known.verdict, &verdict))
        {
            let verdict = LevelVerdict {
                by: bot.name.clone(),
                caveats: level
                    .game()
                    .caveats(&level, verdict.solution().map(|moves| &moves[..])),
                level,
                verdict,
            };
            self.give(verdict, place, bot.key.is_none(), out);
        }
        Ok(())
    }

    /// Makes a win by the intended solution the verdict, unless a bot has one that is as good.
    pub fn take_win(&mut self, level: Level, win: Win, caveats: Vec<String>, out: &mut Outbox) {
        let verdict = Verdict::Solved {
            solution: win.solution,
            shortest: false,
        };
        if (self.verdict()).is_none_or(|known| says_more(&verdict, &known.verdict)) {
            let verdict = LevelVerdict {
                by: ROOM_NAME.to_owned(),
                level,
                verdict,
                caveats,
            };
            self.give(verdict, Some(win.place), true, out);
        }
    }

    fn give(
        &mut self,
        verdict: LevelVerdict,
        place: Option<Place>,
        is_builtin: bool,
        out: &mut Outbox,
    ) {
        (self.verdict, self.is_builtin) = (Some((verdict.clone(), place)), is_builtin);
        out.broadcast(ServerMessage::Verdict { verdict });
        self.touch(out);
    }

    pub fn take_finding(
        &mut self,
        bot: &Peer,
        level: Level,
        text: &str,
        solution: Option<Moves>,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let text = text::REASON.line(text)?;
        let win = solution.map(|moves| winning(&level, &moves)).transpose()?;
        let finding = Finding {
            by: bot.name.clone(),
            text,
            solution: win.map(|win| win.solution),
            level,
        };
        self.finding = Some(finding.clone());
        out.broadcast(ServerMessage::Finding { finding });
        Ok(())
    }

    pub fn take_quality(
        &mut self,
        bot: &Peer,
        level: Level,
        words: &str,
        explanation: &[String],
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        if explanation.len() > limits::EXPLANATION {
            return Err(Refused::limit(format!(
                "An explanation can have at most {} sentences.",
                limits::EXPLANATION
            )));
        }
        let quality = LevelQuality {
            by: bot.name.clone(),
            level,
            words: text::QUALITY.line(words)?,
            explanation: explanation.iter().map(|it| text::REASON.clip(it)).collect(),
        };
        if self.quality.as_ref() != Some(&quality) {
            self.quality = Some(quality.clone());
            out.broadcast(ServerMessage::Quality { quality });
        }
        Ok(())
    }

    pub fn level_changed(&mut self, out: &mut Outbox) {
        (self.verdict, self.finding, self.quality) = (None, None, None);
        self.touch(out);
    }

    /// Notes that the rules or the prospects may have changed.
    pub fn touch(&mut self, out: &mut Outbox) {
        if self.due().is_none() && out.recipients().has(Audience::Greeted) {
            self.announcement.set(out.now() + GATHER_MILLIS);
        }
    }

    pub fn due(&self) -> Option<Millis> {
        self.announcement.due()
    }

    /// Sends the rules and prospects if they have changed. `played` is the archive cell earned by a
    /// win in the shared play. As in publishing, it is preferred to that of a bot's solution.
    pub fn announce(&mut self, level: &Level, played: Option<Place>, out: &mut Outbox) {
        self.announcement.clear();
        let game = level.game();
        let rules = game.start(level).frame().rules;
        if rules != self.rules {
            self.rules.clone_from(&rules);
            out.broadcast(ServerMessage::Rules { rules });
        }
        let prospects = match played.or_else(|| self.verdict.as_ref()?.1) {
            Some(place) => Objectives::exactly(place, game.info().axes.len()),
            None => game.prospects(level),
        };
        if mem::replace(&mut self.prospects, prospects) != prospects {
            out.broadcast(ServerMessage::Prospects { prospects });
        }
    }
}

#[cfg(test)]
mod tests {
    use tilejam_core::GameId;
    use tilejam_crdt::control::PeerId;

    use super::*;

    #[test]
    fn a_finding_needs_a_solution_that_wins_and_goes_with_the_next_edit() {
        let level = Level::from_rows(GameId::Baba, &["B12F13", "b.f..."]).unwrap();
        let bot = Peer::new(PeerId(1), None, None);
        let (mut verdicts, mut out) = (Verdicts::default(), Outbox::with_peers(&[bot.id]));
        for (moves, wins) in [("r", false), ("rr", true)] {
            let solution = Some(moves.parse().unwrap());
            let taken = verdicts.take_finding(&bot, level.clone(), "Walk", solution, &mut out);
            assert_eq!((taken.is_ok(), out.sent().len()), (wins, usize::from(wins)));
        }
        assert!(verdicts.finding().is_some());
        verdicts.level_changed(&mut out);
        assert!(verdicts.finding().is_none());
    }
}
