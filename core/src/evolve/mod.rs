//! Evolves a level by a (2+2) evolution strategy: two parents each have a child, and the best two
//! of the four survive. It follows "Baba is Y'all 2.0" (Charity, Dave, Khalifa and Togelius).
//!
//! A level's fitness, where lower is better, is the divergence of its 3×3 patterns from those of
//! the nearest reference, plus its game's [`Flaws`], plus a tenth of its share of empty cells.
//! [`Request::Imitate`] goes by that alone, after the objectives, and mutates by pasting patterns.
//! The other requests also mutate in ways that understand the game, and ask Keke about each child.
//!
//! ```
//! use std::sync::Arc;
//! use tilejam_core::evolve::{Brief, Evolver, References, Request};
//! use tilejam_core::{GameId, Level, Verdict};
//!
//! let walled = Level::from_rows(GameId::Baba, &["B12F13", "______", "b.._.f"])?;
//! let references = Arc::new(References::starters(GameId::Baba));
//! let mut evolver = Evolver::new(&walled, references, Brief::new(Request::Solvable), 1);
//! while !evolver.is_content() {
//!     evolver.run(10);
//! }
//! assert!(matches!(evolver.idea().unwrap().verdict, Verdict::Solved { .. }));
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod brief;
mod candidate;
mod divergence;
mod judgement;
mod mutant;
mod pattern;
mod references;
#[cfg(test)]
mod tests;

use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

pub use self::brief::{Brief, Request, UnknownRequest};
use self::candidate::Candidate;
pub use self::candidate::Flaws;
use self::judgement::Judgement;
pub(crate) use self::judgement::{quick_solution, thorough_verdict};
pub(crate) use self::mutant::{MAX_TRIES, Mutant};
use self::pattern::window;
pub use self::references::References;
use crate::archive::Place;
use crate::{Change, Level, Pos, Verdict, replay};

const PARENTS: usize = 2;
/// A solution of this many moves is long enough to be interesting.
const FAIR_MOVES: usize = 12;
/// With no limit on changes, [`Request::Surprise`] aims to change this many cells.
const SURPRISING_CHANGES: usize = 16;
/// What each changed cell adds to the fitness, so that people's work is not changed for nothing.
const CHANGE_COST: f64 = 0.03;

/// An evolver's best level, with what the solver found out about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Idea {
    /// The new level.
    pub level: Level,
    /// Keke's verdict on it.
    pub verdict: Verdict,
    /// The place on the archive's map that Keke's solution earns.
    pub place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Individual {
    candidate: Candidate,
    judgement: Judgement,
}

/// One evolution of one level. The same seed gives the same levels.
#[derive(Clone, Debug)]
pub struct Evolver {
    references: Arc<References>,
    start: Level,
    brief: Brief,
    /// The cells that may change: on the grid, and sorted.
    open: Vec<Pos>,
    /// The parents, best first.
    population: Vec<Individual>,
    /// The judgement of the starting level.
    first: Judgement,
    rng: SmallRng,
    scored: u64,
}

impl Evolver {
    /// Begins with `start` as both parents. Most requests have Keke judge it, which can take a while.
    pub fn new(start: &Level, references: Arc<References>, mut brief: Brief, seed: u64) -> Self {
        let everywhere = || start.positions().collect();
        let mut open = brief.cells.take().unwrap_or_else(everywhere);
        open.retain(|&at| start.get(at).is_some());
        open.sort_unstable();
        open.dedup();
        let member = Individual {
            candidate: Candidate::new(start, &references),
            judgement: Judgement::thorough(start, &brief),
        };
        Self {
            references,
            start: start.clone(),
            brief,
            open,
            first: member.judgement.clone(),
            population: vec![member; PARENTS],
            rng: SmallRng::seed_from_u64(seed),
            scored: 0,
        }
    }

    /// Goes on for this many generations.
    pub fn run(&mut self, generations: usize) {
        for _ in 0..generations {
            let is_single = matches!(
                self.brief.request,
                Request::RandomMutation | Request::PatternMutation
            );
            if is_single && self.is_content() {
                return;
            }
            // Children go first in the stable sort, so that they win ties and the search keeps
            // moving.
            let mut population =
                Vec::from_iter((0..PARENTS).filter_map(|parent| self.child(parent)));
            if !is_single {
                population.append(&mut self.population);
                population.sort_by(|a, b| self.compare(a, b));
            }
            population.append(&mut self.population);
            population.truncate(PARENTS);
            self.population = population;
        }
    }

    /// The best level so far.
    pub fn best(&self) -> &Level {
        &self.population[0].candidate.level
    }

    /// The fitness of [`best`](Self::best). It rises only for a gain in what ranks before it.
    pub fn fitness(&self) -> f64 {
        self.population[0].candidate.fitness
    }

    /// How many children have been scored.
    #[doc(hidden)]
    pub fn scored(&self) -> u64 {
        self.scored
    }

    /// The best level with Keke's verdict on it, unless that is the one that it began with.
    pub fn idea(&self) -> Option<Idea> {
        let best = &self.population[0];
        let level = Some(self.best().clone()).filter(|_| best.candidate.changed > 0)?;
        let known = best.judgement.verdict.clone();
        let verdict = known.unwrap_or_else(|| thorough_verdict(&level));
        let place = (verdict.solution()).and_then(|moves| Some(replay(&level, moves).ok()?.place));
        Some(Idea {
            level,
            verdict,
            place,
        })
    }

    /// Whether the best level is what was asked for. Going on may still improve it.
    pub fn is_content(&self) -> bool {
        let best = &self.population[0];
        let (judgement, changed) = (&best.judgement, best.candidate.changed);
        let (moves, before) = (judgement.solution().len(), self.first.solution().len());
        let is_sound = judgement.missed == 0 && moves >= self.enough_moves();
        changed > 0
            && match self.brief.request {
                Request::Solvable => moves > 0,
                Request::Objectives => is_sound,
                Request::Surprise => is_sound && changed >= self.enough_changes(),
                Request::Harder => {
                    judgement.missed <= self.first.missed
                        && moves >= FAIR_MOVES.max(before + before / 2)
                }
                Request::Imitate => false,
                Request::RandomMutation | Request::PatternMutation => true,
            }
    }

    /// Whether the best level does more of what was asked than the starting level.
    pub fn has_gained(&self) -> bool {
        let best = &self.population[0];
        let is_guided = best.judgement.verdict.is_some();
        best.candidate.changed > 0
            && (!is_guided
                || self.merit(&best.judgement, best.candidate.changed) > self.merit(&self.first, 0)
                    && !best.judgement.solution().is_empty())
    }

    fn judge(&self, candidate: Candidate, parent: &Individual) -> Option<Individual> {
        let level = &candidate.level;
        let is_guided = parent.judgement.verdict.is_some();
        // A hard level is beyond the quick search, but may well keep its parent's solution.
        let inherited = || Some(replay(level, parent.judgement.solution()).ok()?.solution);
        let solved = |solution| Verdict::Solved {
            solution,
            shortest: false,
        };
        let quick = || {
            quick_solution(level)
                .or_else(inherited)
                .map_or(Verdict::GaveUp, solved)
        };
        let judgement = Judgement::of(level, &self.brief, is_guided.then(quick));
        let mut child = Individual {
            candidate,
            judgement,
        };
        if is_guided && self.compare(&child, self.population.last()?).is_gt() {
            return None;
        }
        if !child.judgement.solution().is_empty() {
            child.judgement = Judgement::thorough(&child.candidate.level, &self.brief);
        }
        Some(child)
    }

    /// Orders the better individual first.
    fn compare(&self, a: &Individual, b: &Individual) -> Ordering {
        let merit = |member: &Individual| self.merit(&member.judgement, member.candidate.changed);
        let cost = |member: &Individual| {
            let charged =
                member.candidate.changed * usize::from(member.judgement.verdict.is_some());
            member.candidate.fitness + CHANGE_COST * charged as f64
        };
        merit(b).cmp(&merit(a)).then(cost(a).total_cmp(&cost(b)))
    }

    /// What ranks before fitness. More is better.
    fn merit(&self, judgement: &Judgement, changed: usize) -> impl Ord + use<> {
        let moves = judgement.solution().len();
        let changes = match self.brief.request {
            Request::Solvable if moves > 0 => usize::MAX - changed,
            Request::Surprise => changed.min(self.enough_changes()),
            _ => 0,
        };
        (
            moves > 0,
            Reverse(judgement.missed),
            moves.min(self.enough_moves()),
            changes,
        )
    }

    /// More moves than this are no better.
    fn enough_moves(&self) -> usize {
        match self.brief.request {
            Request::Harder => usize::MAX,
            // Making the player its own goal wins in one move, which is no useful repair.
            Request::Solvable => 4,
            _ => FAIR_MOVES,
        }
    }

    fn enough_changes(&self) -> usize {
        let most = self.brief.most.unwrap_or(usize::MAX).min(self.open.len());
        most.div_ceil(2).min(SURPRISING_CHANGES)
    }

    /// `None` if the mutation changes nothing or too much, or the child is plainly worse.
    fn child(&mut self, parent: usize) -> Option<Individual> {
        let changes = match self.brief.request {
            Request::RandomMutation => self.random_change(parent)?,
            Request::Imitate | Request::PatternMutation => self.pasted_pattern(parent)?,
            _ if self.rng.random_bool(0.1) => self.pasted_pattern(parent)?,
            _ => self.game_mutation(parent)?,
        };
        let parent = &self.population[parent];
        let changed = changes
            .iter()
            .fold(parent.candidate.changed, |changed, change| {
                let first = self.start[change.at];
                changed + usize::from(change.before == first) - usize::from(change.after == first)
            });
        if changes.is_empty() || self.brief.most.is_some_and(|most| changed > most) {
            return None;
        }
        let mut candidate = parent.candidate.clone();
        candidate.changed = changed;
        candidate.apply(&changes, &self.references);
        self.scored += 1;
        self.judge(candidate, parent)
    }

    fn random_change(&mut self, parent: usize) -> Option<Vec<Change>> {
        let at = *self.open.choose(&mut self.rng)?;
        let after = self.start.game().info().tiles.choose(&mut self.rng)?.tile;
        let before = self.population[parent].candidate.level[at];
        (before != after).then(|| vec![Change { at, before, after }])
    }

    fn pasted_pattern(&mut self, parent: usize) -> Option<Vec<Change>> {
        let level = &self.population[parent].candidate.level;
        let pattern = self.references.random_pattern(&mut self.rng);
        let centre = pattern.align(*self.open.choose(&mut self.rng)?, &self.start);
        let change = |(at, after): (Pos, Option<_>)| {
            let (before, after) = (level.get(at)?, after?);
            let allowed = before != after && self.open.binary_search(&at).is_ok();
            allowed.then_some(Change { at, before, after })
        };
        let pasted = window(centre).into_iter().zip(pattern.tiles());
        Some(pasted.filter_map(change).collect())
    }

    fn game_mutation(&mut self, parent: usize) -> Option<Vec<Change>> {
        let parent = &self.population[parent];
        let mut level = parent.candidate.level.clone();
        let undoable = self.start.diff(&level);
        if let Some(undone) = undoable
            .choose(&mut self.rng)
            .filter(|_| self.rng.random_bool(0.15))
        {
            level.set(undone.at, undone.before);
        } else {
            for _ in 0..if self.rng.random_bool(0.7) { 1 } else { 2 } {
                self.start.game().mutate(&mut Mutant {
                    level: &mut level,
                    open: &self.open,
                    solution: parent.judgement.solution(),
                    aim: self.brief.objectives,
                    rng: &mut self.rng,
                });
            }
        }
        let changes = parent.candidate.level.diff(&level);
        changes
            .iter()
            .all(|change| self.open.binary_search(&change.at).is_ok())
            .then_some(changes)
    }
}
