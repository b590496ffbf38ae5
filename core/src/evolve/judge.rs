//! Judges an evolver's levels, and tries to prove the best of them wrong.
//!
//! A search that selects for difficulty also selects for the solver's mistakes. So every win that
//! shows a level to be easier than it seemed is kept as a counterexample, and is tried on each later
//! level before any search. And a level counts only after longer searches with other seeds.

use super::brief::{Brief, Request};
use super::harder::{has_another_idea, has_words, is_harder, only_in};
use super::inherit::{carry, resume};
use super::judgement::{Judgement, cheapness, crowding, quick_solution, thorough_verdict};
use crate::archive::Objectives;
use crate::critic::{Idea, Shortcut, critique, find_like};
use crate::quality::Quality;
use crate::solve::{Cancel, Search, solve};
use crate::{Action, Level, Moves, Verdict, replay};

/// The macro moves that a repair may try.
const REPAIR_EFFORT: usize = 1_000;
const SHORTENING_ITERATIONS: u64 = 600;
/// For each check of an uncrowded level.
const CHECK_ITERATIONS: u64 = 4_000;
const STUDY_ITERATIONS: u64 = 20_000;
/// A tidier win often differs a little in difficulty, so one that is not proved needs this to spare.
const HEADROOM: f32 = 0.1;
const CHECK_MEMORY: usize = 64_000_000;
/// So many are replayed on each level: those that refuted one last.
const MAX_COUNTEREXAMPLES: usize = 24;

/// One attempt to refute a judgement.
#[derive(Clone, Copy, PartialEq)]
enum Check {
    /// The thorough account of the solution's quality is taken.
    Study,
    /// Keke shortens the solution.
    Shorten,
    /// Keke begins afresh, and goes on towards a proof.
    Solve,
    /// The critic looks for a way round each new idea.
    Bypass,
    /// The critic looks for a way round any idea.
    Criticise,
}

const CHECKS: &[Check] = &[Check::Shorten, Check::Solve];
const CHECKS_OF_HARDER: &[Check] = &[
    Check::Bypass,
    Check::Shorten,
    Check::Solve,
    Check::Criticise,
    Check::Study,
];

/// The most iterations that it takes to confirm that a level is harder.
pub fn confirming_iterations(level: &Level) -> u64 {
    let searches = CHECKS_OF_HARDER.iter().filter(|&&it| it != Check::Study);
    searches.count() as u64 * check_iterations(level)
}

fn check_iterations(level: &Level) -> u64 {
    cheapness(level) * CHECK_ITERATIONS / crowding(level)
}

#[derive(Clone, Debug)]
pub(super) struct Judge {
    pub start: Level,
    /// The judgement of the starting level.
    pub first: Judgement,
    /// The thorough account of its solution, once it has been checked.
    first_study: Option<Quality>,
    /// Whether a harder level may have two other ideas in place of one, and is searched from nothing.
    pub is_broad: bool,
    pub seed: u64,
    pub cancel: Cancel,
    request: Request,
    objectives: Objectives,
    /// Each with the level that it was found on, the latest first.
    counterexamples: Vec<(Level, Moves)>,
}

impl Judge {
    pub fn new(start: &Level, brief: &Brief, seed: u64) -> Self {
        let mut judge = Self {
            start: start.clone(),
            first: Judgement::default(),
            first_study: None,
            is_broad: false,
            seed,
            cancel: Cancel::default(),
            request: brief.request,
            objectives: brief.objectives,
            counterexamples: Vec::new(),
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
        let is_due = !self.is_ready();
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

    /// Makes the next check. Returns whether it found a counterexample.
    pub fn check(&mut self, level: &Level, judgement: &mut Judgement) -> bool {
        let mut search = self.search(check_iterations(level));
        let solution = judgement.solution();
        let verdicts = match self.checks()[judgement.checks] {
            Check::Study => {
                search.max_iterations = Some(STUDY_ITERATIONS / crowding(level).pow(2));
                let study = Quality::demands(level, solution, Some(&search));
                if *level == self.start {
                    self.first_study = study;
                } else if let Some((before, mut after)) = self.first_study.as_ref().zip(study) {
                    if !(judgement.is_shortest() && self.first.is_shortest()) {
                        after.difficulty -= HEADROOM;
                    }
                    judgement.falls_short = !is_harder(level.game(), before, &after);
                }
                Vec::new()
            }
            Check::Bypass => {
                let gained = self.gained(level, judgement);
                search.max_iterations =
                    (search.max_iterations).map(|all| all / gained.len().max(1) as u64);
                let bypass = |idea: &Idea| {
                    let shortcut = Shortcut {
                        key: idea.key(),
                        text: String::new(),
                        cells: Vec::new(),
                        solution: Moves::default(),
                    };
                    find_like(level, solution, &shortcut, &search)
                };
                let found = gained.into_iter().find_map(bypass);
                Vec::from_iter(found.map(|it| won(it.solution)))
            }
            _ if judgement.is_shortest() => Vec::new(),
            Check::Shorten => vec![shorten(level, judgement, search)],
            Check::Solve => {
                search.shortest = true;
                vec![solve(level, &search).verdict]
            }
            Check::Criticise => {
                let found = critique(level, solution, &search, |_| {}).into_iter();
                let wins = found.flat_map(|it| {
                    let shortcuts = it.shortcuts.into_iter().map(|it| it.solution);
                    [it.shortest].into_iter().chain(shortcuts)
                });
                wins.map(won).collect()
            }
        };
        judgement.checks += 1;
        let mut is_refuted = false;
        for verdict in verdicts {
            is_refuted |= self.learn(level, judgement, verdict);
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

    pub fn is_confirmed(&self, judgement: &Judgement) -> bool {
        judgement.checks == self.checks().len()
    }

    /// Whether a level keeps the ideas of the starting level, needs another and is no easier, for
    /// all that is known. Any puzzle will do if the starting level cannot be won.
    pub fn is_on_the_way(&self, judgement: &Judgement) -> bool {
        let game = self.start.game();
        let passes = |after: &Quality| match &self.first.quality {
            Some(before) => {
                let lost = only_in(&before.ideas, &after.ideas);
                (lost.len() <= usize::from(self.is_broad) || !has_words(game))
                    && has_another_idea(game, before, after)
                    && after.difficulty > before.difficulty
                    // A much shorter win has left out part of the designer's puzzle.
                    && 4 * judgement.solution().len() >= 3 * self.first.solution().len()
            }
            None => !after.ideas.is_empty() || after.detours > 0,
        };
        !judgement.is_bypassed && judgement.quality.as_ref().is_some_and(passes)
    }

    pub fn is_harder(&self, judgement: &Judgement) -> bool {
        let mut both = self.first.quality.iter().zip(&judgement.quality);
        self.is_on_the_way(judgement)
            && judgement.missed <= self.first.missed
            && !judgement.falls_short
            && both.all(|(before, after)| is_harder(self.start.game(), before, after))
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
            // Only the study has to be made again for a win that is merely a little tidier.
            if 10 * judgement.solution().len() > 9 * known && old.ideas() == judgement.ideas() {
                judgement.checks = old.checks.min(self.checks().len() - 1);
            }
            return true;
        }
        if let Some(Verdict::Solved {
            shortest: known, ..
        }) = &mut judgement.verdict
        {
            *known |= shortest;
        }
        let is_bypass = !judgement.is_bypassed
            && **solution != *judgement.solution()
            && !self.gained(level, judgement).is_empty()
            && Quality::demands(level, solution, None)
                .is_some_and(|it| it.ideas.len() <= self.first.ideas().len());
        judgement.is_bypassed |= is_bypass;
        is_bypass
    }

    /// The ideas that make a level harder, and so must not have a way round them.
    fn gained<'a>(&self, level: &Level, judgement: &'a Judgement) -> Vec<&'a Idea> {
        match self.request == Request::Harder && has_words(level.game()) && *level != self.start {
            true => only_in(judgement.ideas(), self.first.ideas()),
            false => Vec::new(),
        }
    }

    fn checks(&self) -> &'static [Check] {
        match self.request {
            Request::Harder => CHECKS_OF_HARDER,
            _ => CHECKS,
        }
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

fn won(solution: Moves) -> Verdict {
    let shortest = false;
    Verdict::Solved { solution, shortest }
}

fn shorten(level: &Level, judgement: &Judgement, search: Search) -> Verdict {
    let guide = judgement.solution().iter().copied().collect();
    solve(level, &Search { guide, ..search }).verdict
}
