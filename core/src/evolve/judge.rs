//! Judges an evolver's levels, and tries to prove the best of them wrong.
//!
//! A search that selects for difficulty also selects for the solver's mistakes. So every win that
//! shows a level to be easier than it seemed is kept as a counterexample, and is tried on each later
//! level before any search. And a level counts only after longer searches with other seeds.

use rustc_hash::FxHashSet;

use super::brief::{Brief, Request};
use super::check::{Check, Checks, checks};
use super::harder::{has_another_idea, has_words, is_harder_by, keeps_puzzle, kind, only_in};
use super::inherit::{carry, resume};
use super::judgement::{Judgement, crowding, quick_solution, shorten, thorough_verdict, won};
use crate::archive::Objectives;
use crate::critic::Idea;
use crate::quality::Quality;
use crate::solve::{Cancel, Search};
use crate::{Action, GameId, Level, Moves, Verdict, replay};

/// The macro moves that a repair may try.
const REPAIR_EFFORT: usize = 1_000;
const SHORTENING_ITERATIONS: u64 = 600;
/// The further difficulty that an unproved warehouse must have to spare, as another order of boxes
/// can be much easier.
const BOXES_HEADROOM: f32 = 0.3;
/// The full Baba's levels are seldom proved, and an idea adds little to so difficult a level, so they
/// need only this share of the headroom.
const FULL_BABA_SHARE: f32 = 1.0 / 3.0;
/// After so many levels have failed only for want of a proof, a whole idea or a warehouse needs none.
const MAX_UNPROVED: usize = 3;
const CHECK_MEMORY: usize = 64_000_000;
/// So many are replayed on each level: those that refuted one last.
const MAX_COUNTEREXAMPLES: usize = 24;

#[derive(Clone, Debug)]
pub(super) struct Judge {
    pub start: Level,
    /// The judgement of the starting level.
    pub first: Judgement,
    /// Whether a harder level may have two other ideas in place of one, and is searched from nothing.
    pub is_broad: bool,
    /// Whether it judges an offer again. That has had to earn its place once, and is only to keep it.
    pub is_renewing: bool,
    pub seed: u64,
    pub cancel: Cancel,
    request: Request,
    objectives: Objectives,
    /// Each with the level that it was found on, the latest first.
    counterexamples: Vec<(Level, Moves)>,
    /// How many levels would have been harder with a proof.
    unproved: usize,
    /// The [kinds](kind) of idea that other evolutions have added already.
    taken: FxHashSet<String>,
}

impl Judge {
    pub fn new(start: &Level, brief: &Brief, seed: u64) -> Self {
        let mut judge = Self {
            start: start.clone(),
            first: Judgement::default(),
            is_broad: false,
            is_renewing: false,
            seed,
            cancel: Cancel::default(),
            request: brief.request,
            objectives: brief.objectives,
            counterexamples: Vec::new(),
            unproved: 0,
            taken: FxHashSet::default(),
        };
        let mut first = judge.by(start, None);
        if brief.request.is_guided() {
            first = judge.by(start, Some(thorough_verdict(start)));
            for win in brief.solutions.iter().flat_map(|it| replay(start, it)) {
                judge.consider(start, &mut first, won(win.solution));
            }
        }
        judge.first = first;
        judge
    }

    /// Checks the starting level once more, if it is to be compared with. False if that is over.
    pub fn check_first(&mut self) -> bool {
        let is_due = !self.is_ready() && !self.cancel.is_cancelled();
        if is_due {
            let (start, mut first) = (self.start.clone(), self.first.clone());
            self.check(&start, &mut first);
            self.first = first;
        }
        is_due
    }

    /// Whether a harder level is to come only of adding whole ideas to those that it has.
    pub fn is_narrow(&self) -> bool {
        self.request == Request::Harder && has_words(self.start.game()) && !self.is_broad
    }

    pub fn is_ready(&self) -> bool {
        self.request != Request::Harder || self.is_confirmed(&self.first)
    }

    /// Whether the starting level is beyond Keke, so that nothing can be called harder.
    pub fn lacks_solution(&self) -> bool {
        let gave_up = self.first.verdict == Some(Verdict::GaveUp);
        self.request == Request::Harder && self.is_ready() && gave_up
    }

    /// A first judgement, from a win of a similar level, the counterexamples and small searches.
    /// `None` if the level is to be harder, and the starting level's win only has other walks.
    pub fn glance(&mut self, level: &Level, like: (&Level, &[Action])) -> Option<Judgement> {
        if !self.request.is_guided() {
            return Some(self.by(level, None));
        }
        let is_to_be_harder = self.request == Request::Harder;
        if is_to_be_harder && carry((&self.start, self.first.solution()), level, 0).is_some() {
            return None;
        }
        let inherited = carry(like, level, REPAIR_EFFORT);
        let win = match self.is_narrow() {
            // An idea that was added whole is repaired at once, and most other changes cannot be won.
            true => inherited,
            false => (inherited.into_iter().chain(quick_solution(level))).min_by_key(|it| it.len()),
        };
        let may_resume = has_words(level.game()) && !like.1.is_empty();
        let win = win.or_else(|| may_resume.then(|| resume(like, level))?);
        let mut judgement = self.by(level, Some(win.map_or(Verdict::GaveUp, won)));
        if !judgement.solution().is_empty() {
            self.recall(level, &mut judgement);
        }
        Some(judgement)
    }

    /// A closer look, for a level that would survive by its first judgement.
    pub fn look_again(&mut self, level: &Level, judgement: &mut Judgement) {
        if judgement.solution().is_empty() {
            return;
        }
        if self.request == Request::Harder {
            if let Some(win) = self.is_narrow().then(|| quick_solution(level)).flatten() {
                self.learn(level, judgement, won(win));
            }
            let search = self.search(SHORTENING_ITERATIONS / crowding(level));
            self.learn(level, judgement, shorten(level, judgement, search));
        } else if let verdict @ Verdict::Solved { .. } = thorough_verdict(level)
            && verdict.solution().map(|it| it.len()) <= Some(judgement.solution().len())
        {
            // Of equally short wins, the one that Keke will give in a room decides the objectives.
            *judgement = self.by(level, Some(verdict));
        }
    }

    /// Tries the counterexamples on a level.
    pub fn recall(&mut self, level: &Level, judgement: &mut Judgement) {
        for index in 0..self.counterexamples.len() {
            let (old, win) = &self.counterexamples[index];
            let win = carry((old, win), level, 0);
            if win.is_some_and(|win| self.consider(level, judgement, won(win))) {
                self.counterexamples[..=index].rotate_right(1);
            }
        }
    }

    /// Makes the next check, which is still due if it is cancelled. Returns whether it found a
    /// counterexample.
    pub fn check(&mut self, level: &Level, judgement: &mut Judgement) -> bool {
        let checks = self.checks();
        let (check, shares) = match checks.get(judgement.checks) {
            Some(&next) => next,
            // The win has been shortened since it was studied.
            None => (Check::Study, 0),
        };
        let search = self.search(check.iterations(shares, level));
        let study = (check == Check::Study)
            .then(|| Quality::demands(level, judgement.solution(), Some(&search)));
        let wins = check.wins(level, judgement, &self.gained(level, judgement), search);
        if self.cancel.is_cancelled() {
            return false;
        }
        if let Some(study) = study {
            judgement.study = study;
        }
        judgement.checks = checks.len().min(judgement.checks + 1);
        let (known, mut is_refuted) = (judgement.solution().len(), false);
        for verdict in wins {
            is_refuted |= self.learn(level, judgement, verdict);
        }
        judgement.was_shortened |= judgement.solution().len() < known;
        if check == Check::Solve && self.lacks_proof(judgement) && *level != self.start {
            self.unproved += 1;
        }
        is_refuted
    }

    /// Takes a search's verdict into account, and keeps its win if that is a counterexample.
    fn learn(&mut self, level: &Level, judgement: &mut Judgement, verdict: Verdict) -> bool {
        let win = verdict.solution().cloned();
        let Some(win) = win.filter(|_| self.consider(level, judgement, verdict)) else {
            return false;
        };
        // The starting level may have had this shortcut all along.
        if *level != self.start
            && self.request == Request::Harder
            && let Some(old) = carry((level, &win), &self.start, 0)
        {
            let mut first = self.first.clone();
            self.consider(&self.start, &mut first, won(old));
            self.first = first;
        }
        self.counterexamples.insert(0, (level.clone(), win));
        self.counterexamples.truncate(MAX_COUNTEREXAMPLES);
        true
    }

    /// From now on, a harder level needs some other kind of idea than those that this one adds.
    pub fn avoid(&mut self, level: &Level, judgement: &Judgement) {
        self.taken
            .extend(self.gained(level, judgement).into_iter().map(kind));
    }

    pub fn is_confirmed(&self, judgement: &Judgement) -> bool {
        let lacks_study = self.request == Request::Harder
            && judgement.quality.is_some()
            && judgement.study.is_none();
        judgement.checks == self.checks().len() && !lacks_study
    }

    /// Whether a level keeps the ideas of the starting level, needs another and is no easier, for
    /// all that is known. Any puzzle will do if the starting level cannot be won.
    pub fn is_on_the_way(&self, judgement: &Judgement) -> bool {
        let game = self.start.game();
        let passes = |after: &Quality| match &self.first.quality {
            Some(before) => {
                let lost = only_in(&before.ideas, &after.ideas);
                let mut gained = only_in(&after.ideas, &before.ideas).into_iter();
                (lost.len() <= usize::from(self.is_broad) || !has_words(game))
                    && has_another_idea(game, before, after)
                    && (self.taken.is_empty() || gained.any(|it| !self.taken.contains(&kind(it))))
                    && after.difficulty > before.difficulty
                    && keeps_puzzle(self.first.solution(), judgement.solution())
            }
            None => !after.ideas.is_empty() || after.detours > 0,
        };
        !judgement.is_bypassed && judgement.quality.as_ref().is_some_and(passes)
    }

    /// Whether it is harder by every account of both levels, with room for what is not proved.
    pub fn is_harder(&self, judgement: &Judgement) -> bool {
        let (game, first) = (self.start.game(), &self.first);
        let own = match self.may_be_proved(judgement) {
            true => 0.0,
            false if self.expects_proof() || self.needs_proof() => return false,
            false if has_words(game) || self.is_renewing => judgement.headroom(),
            false => judgement.headroom() + BOXES_HEADROOM,
        };
        let share = if game == GameId::BabaFull {
            FULL_BABA_SHARE
        } else {
            1.0
        };
        let by = |spare| move |(before, after)| is_harder_by(game, before, after, spare);
        let quick = first.quality.iter().zip(&judgement.quality);
        let mut solutions = quick.chain(first.study.iter().zip(&judgement.study));
        let mut rivals = (first.accounts())
            .flat_map(|before| judgement.accounts().map(move |after| (before, after)));
        self.is_on_the_way(judgement)
            && judgement.missed <= first.missed
            && solutions.all(by(share * (first.headroom() + own)))
            && rivals.all(by(0.0))
    }

    /// Whether a win is proved shortest, or a check that is still to come is likely to prove it.
    fn may_be_proved(&self, judgement: &Judgement) -> bool {
        let to_come = &self.checks()[judgement.checks..];
        judgement.is_shortest()
            || self.expects_proof() && to_come.iter().any(|it| it.0 == Check::Solve)
    }

    /// A level that is like one with a proof can often have one too, and is then beyond doubt.
    fn expects_proof(&self) -> bool {
        let is_patient = self.unproved < MAX_UNPROVED && !self.is_renewing;
        self.first.is_shortest() && (is_patient || self.needs_proof())
    }

    /// In the small Baba, random mutations find Keke's mistakes so well that no headroom is enough.
    fn needs_proof(&self) -> bool {
        let is_compared = self.first.quality.is_some() && !self.is_renewing;
        self.is_broad && self.start.game() == GameId::Baba && is_compared
    }

    /// Whether a proof was expected of a level, and not found.
    pub fn lacks_proof(&self, judgement: &Judgement) -> bool {
        self.request == Request::Harder && self.expects_proof() && !self.may_be_proved(judgement)
    }

    /// The judgement that follows from a verdict.
    pub fn by(&self, level: &Level, verdict: Option<Verdict>) -> Judgement {
        let win = verdict.as_ref().and_then(Verdict::solution);
        let quality = win.and_then(|win| Quality::demands(level, win, None));
        let mut missed = 0;
        if self.objectives.axes().next().is_some() {
            missed = match win.and_then(|moves| replay(level, moves).ok()) {
                Some(win) => self.objectives.missed_by(win.place),
                None => (self.objectives).ruled_out_by(&level.game().prospects(level)),
            };
        }
        Judgement {
            verdict,
            missed,
            quality,
            ..Judgement::default()
        }
    }

    /// Takes another verdict into account. Returns whether its win shows the level to be easier.
    fn consider(&self, level: &Level, judgement: &mut Judgement, verdict: Verdict) -> bool {
        let Verdict::Solved { solution, shortest } = &verdict else {
            return false;
        };
        let known = judgement.solution().len();
        if known == 0 || solution.len() < known {
            let old = std::mem::replace(judgement, self.by(level, Some(verdict)));
            // A level with a long way round an idea is no harder for having a short one too.
            judgement.is_bypassed = old.is_bypassed;
            // A win that is merely a little tidier has to be shortened again, and no more.
            if 10 * judgement.solution().len() > 9 * known && old.ideas() == judgement.ideas() {
                judgement.checks = old.checks.min(self.checks().len() - 1);
            }
            (judgement.rivals, judgement.was_shortened) = (old.rivals, old.was_shortened);
            judgement.add_rival(known, old.quality);
            return true;
        }
        let is_known = **solution == *judgement.solution();
        if let Some(Verdict::Solved {
            shortest: known, ..
        }) = &mut judgement.verdict
        {
            *known |= shortest;
        }
        let may_bypass = !judgement.is_bypassed && !self.gained(level, judgement).is_empty();
        let may_rival = self.request == Request::Harder && judgement.is_near(solution.len());
        if is_known || !may_bypass && !may_rival {
            return false;
        }
        let quality = Quality::demands(level, solution, None);
        let is_bypass = may_bypass
            && (quality.as_ref()).is_some_and(|it| it.ideas.len() <= self.first.ideas().len());
        judgement.is_bypassed |= is_bypass;
        judgement.add_rival(solution.len(), quality);
        is_bypass
    }

    /// The ideas that make a level harder, and so must not have a way round them.
    fn gained<'a>(&self, level: &Level, judgement: &'a Judgement) -> Vec<&'a Idea> {
        match self.request == Request::Harder && has_words(level.game()) && *level != self.start {
            true => only_in(judgement.ideas(), self.first.ideas()),
            false => Vec::new(),
        }
    }

    fn checks(&self) -> Checks {
        checks(self.request, &self.start)
    }

    /// A search with a seed that no other has had. The critic counts on from its own.
    fn search(&mut self, iterations: u64) -> Search {
        self.seed = self.seed.wrapping_add(1_000);
        Search {
            seed: self.seed,
            cancel: self.cancel.clone(),
            memory_budget: CHECK_MEMORY,
            ..Search::counted(iterations)
        }
    }
}
