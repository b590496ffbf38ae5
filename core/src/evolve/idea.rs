//! What an evolver has to show.

use super::brief::{Brief, Request};
use super::judge::Judge;
use super::judgement::{Judgement, thorough_verdict};
use super::reason::reason;
use crate::archive::Place;
use crate::solve::Cancel;
use crate::{Level, Verdict, replay};

/// An evolver's offer: its best level, with what the solver found out about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Idea {
    /// The new level.
    pub level: Level,
    /// Keke's verdict on it.
    pub verdict: Verdict,
    /// The place on the archive's map that Keke's solution earns.
    pub place: Option<Place>,
    /// What was changed and what follows from it, in a line for the designer.
    pub reason: String,
}

impl Idea {
    /// Makes the checks that the judgement still lacks.
    pub(super) fn new(judge: &mut Judge, level: Level, judgement: &mut Judgement) -> Self {
        while judgement.verdict.is_some()
            && !judge.is_confirmed(judgement)
            && !judge.cancel.is_cancelled()
        {
            judge.check(&level, judgement);
        }
        let known = judgement.verdict.clone();
        let verdict = known.unwrap_or_else(|| thorough_verdict(&level));
        let place = (verdict.solution()).and_then(|moves| Some(replay(&level, moves).ok()?.place));
        Self {
            reason: reason(&judge.start, judge.first.solution(), &level, &verdict),
            level,
            verdict,
            place,
        }
    }

    /// Judges the same changes on a level that has been edited: `start`, which they make `changed`.
    /// `None` if that is not won, or was to be harder and is not.
    #[doc(hidden)]
    pub fn renewed(
        &self,
        start: &Level,
        changed: Level,
        brief: &Brief,
        cancel: &Cancel,
    ) -> Option<Self> {
        let mut brief = brief.clone();
        if !brief.request.is_guided() {
            brief.request = Request::Surprise;
        }
        let mut judge = Judge::new(start, &brief, 0);
        (judge.cancel, judge.is_broad, judge.is_renewing) = (cancel.clone(), true, true);
        while judge.check_first() {}
        let win = self.verdict.solution().map_or(&[][..], |win| win);
        let mut judgement = judge.glance(&changed, (&self.level, win))?;
        judge.look_again(&changed, &mut judgement);
        let offer = Self::new(&mut judge, changed, &mut judgement);
        let holds = brief.request != Request::Harder || judge.is_harder(&judgement);
        (holds && !cancel.is_cancelled() && offer.place.is_some()).then_some(offer)
    }
}
