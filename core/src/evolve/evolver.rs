//! The generations: which levels survive, and when one is what was asked for.

use std::sync::Arc;

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::breeder::Breeder;
use super::brief::{Brief, Request};
use super::candidate::Candidate;
use super::harder::has_words;
use super::idea::Idea;
use super::judge::Judge;
use super::ranking::{Individual, Ranking};
use super::references::References;
use crate::solve::Cancel;
use crate::{Action, Change, Level};

const PARENTS: usize = 2;
/// The generations in which a repair must not be bettered, as the first one found is often trivial.
const REPAIR_PATIENCE: usize = 40;
/// A harder level is tidied of any change that adds less difficulty than this.
const TIDY_LOSS: f32 = 0.15;
/// The difficulty that a wandering parent may lack of the best one's.
const WANDER_LOSS: f32 = 0.3;
/// How often a child that is to be harder comes of the starting level, and not of an earlier try.
const FRESH_SHARE: f64 = 0.3;
/// Most mutations leave a win as it is or leave none, so a harder child may take this many tries.
const HARDER_TRIES: usize = 12;
/// After so many children with none harder, the mutations grow bolder and an idea may be replaced.
const NARROW_CHILDREN: u64 = 400;
/// After so many generations with no gain, the search for a harder level begins again.
const RESTART_PATIENCE: usize = 200;

/// One evolution of one level. The same seed gives the same levels.
#[derive(Clone, Debug)]
pub struct Evolver {
    request: Request,
    most: Option<usize>,
    breeder: Breeder,
    judge: Judge,
    /// The starting level.
    origin: Candidate,
    /// The parents, best first.
    pub(super) population: Vec<Individual>,
    /// The best level that meets the request and has passed every check.
    confirmed: Option<Individual>,
    /// The generations since the best parent's merit rose.
    stagnant: usize,
    scored: u64,
}

impl Evolver {
    /// Begins with `start` as both parents. Most requests have Keke judge it, which can take a while.
    pub fn new(start: &Level, references: Arc<References>, brief: Brief, seed: u64) -> Self {
        let mut evolver = Self {
            request: brief.request,
            most: brief.most,
            origin: Candidate::new(start, &references),
            breeder: Breeder::new(start, references, &brief, seed),
            judge: Judge::new(start, &brief, seed),
            population: Vec::new(),
            confirmed: None,
            stagnant: 0,
            scored: 0,
        };
        evolver.population = vec![evolver.first(); PARENTS];
        evolver
    }

    /// Goes on for this many generations. One that checks a level has no children.
    pub fn run(&mut self, generations: usize) {
        self.run_until(generations, &Cancel::default());
    }

    /// Like [`run`](Self::run), but it stops when cancelled, also within a check, which is then
    /// still to be made.
    pub fn run_until(&mut self, generations: usize, cancel: &Cancel) {
        self.judge.cancel = cancel.clone();
        for _ in (0..generations).take_while(|_| !cancel.is_cancelled()) {
            if self.judge.check_first() {
                // That level's win may have changed, and all that was compared with it is void.
                (self.population, self.confirmed) = (vec![self.first(); PARENTS], None);
            } else if self.lacks_solution() || self.is_single() && self.is_content() {
                break;
            } else if self.is_check_due() {
                self.check();
            } else {
                self.breed();
            }
        }
        self.judge.cancel = Cancel::default();
    }

    /// The best level so far.
    pub fn best(&self) -> &Level {
        &self.leader().candidate.level
    }

    /// The fitness of [`best`](Self::best). It rises only for a gain in what ranks before it.
    pub fn fitness(&self) -> f64 {
        self.leader().candidate.fitness
    }

    /// The best level with Keke's verdict on it, unless that is the one that it began with, or
    /// was to be harder and is not confirmed to be.
    pub fn idea(&self) -> Option<Idea> {
        if self.request == Request::Harder && !self.is_content() {
            return None;
        }
        let best = Some(self.leader()).filter(|it| it.candidate.changed > 0)?;
        let (judge, judgement) = (&mut self.judge.clone(), &mut best.judgement.clone());
        Some(Idea::new(judge, best.candidate.level.clone(), judgement))
    }

    /// Whether the best level is what was asked for. Going on may still improve it.
    pub fn is_content(&self) -> bool {
        self.confirmed.is_some() && self.judge.is_ready()
            || self.is_single() && self.leader().candidate.changed > 0
    }

    /// Whether the best level does more of what was asked than the starting level.
    pub fn has_gained(&self) -> bool {
        let best = self.leader();
        match self.request {
            _ if best.candidate.changed == 0 => false,
            Request::Harder => self.is_content(),
            request if request.is_guided() => {
                self.ranking().merit(best) > self.ranking().merit(&self.first())
                    && !best.judgement.solution().is_empty()
            }
            _ => true,
        }
    }

    /// How many children have been scored.
    #[doc(hidden)]
    pub fn scored(&self) -> u64 {
        self.scored
    }

    /// The shortest win of the starting level that is known. Empty if there is none.
    #[doc(hidden)]
    pub fn first_solution(&self) -> &[Action] {
        self.judge.first.solution()
    }

    /// Whether it cannot go on, since a level with no known win cannot be made harder.
    #[doc(hidden)]
    pub fn lacks_solution(&self) -> bool {
        self.judge.lacks_solution()
    }

    /// A copy that begins again with another seed. `None` while the starting level is being checked.
    #[doc(hidden)]
    pub fn fork(&self, seed: u64) -> Option<Self> {
        let mut fork = self.judge.is_ready().then(|| self.clone())?;
        (fork.breeder.rng, fork.judge.seed) = (SmallRng::seed_from_u64(seed), seed);
        (fork.population, fork.confirmed) = (vec![self.first(); PARENTS], None);
        Some(fork)
    }

    /// Unless it is content, makes it look for another kind of idea than `other` has found.
    #[doc(hidden)]
    pub fn differ_from(&mut self, other: &Self) {
        if let Some(found) = other
            .confirmed
            .as_ref()
            .filter(|_| self.confirmed.is_none())
        {
            let was_on_the_way = self.judge.is_on_the_way(&self.leader().judgement);
            self.judge.avoid(&found.candidate.level, &found.judgement);
            if was_on_the_way && !self.judge.is_on_the_way(&self.leader().judgement) {
                self.population = vec![self.first(); PARENTS];
            }
        }
    }

    fn ranking(&self) -> Ranking<'_> {
        Ranking {
            request: self.request,
            judge: &self.judge,
            most: self.most.unwrap_or(usize::MAX).min(self.breeder.open.len()),
        }
    }

    fn first(&self) -> Individual {
        Individual {
            candidate: self.origin.clone(),
            judgement: self.judge.first.clone(),
        }
    }

    fn leader(&self) -> &Individual {
        self.confirmed.as_ref().unwrap_or(&self.population[0])
    }

    fn is_single(&self) -> bool {
        matches!(
            self.request,
            Request::RandomMutation | Request::PatternMutation
        )
    }

    fn breed(&mut self) {
        // Children go first in the stable sort, so that they win ties and the search keeps moving.
        let mut population = Vec::from_iter((0..PARENTS).filter_map(|parent| self.child(parent)));
        let best = self.ranking().merit(&self.population[0]);
        let wanderer = population.iter().rfind(|it| self.may_wander(it)).cloned();
        if !self.is_single() {
            population.append(&mut self.population);
            population.sort_by(|a, b| self.ranking().compare(a, b));
        }
        population.append(&mut self.population);
        population.truncate(PARENTS);
        if let Some(wanderer) =
            wanderer.filter(|it| it.candidate.level != population[0].candidate.level)
        {
            population[PARENTS - 1] = wanderer;
        }
        self.population = population;
        let has_risen = self.ranking().merit(&self.population[0]) > best;
        self.stagnant = if has_risen { 0 } else { self.stagnant + 1 };
        if self.request == Request::Harder && self.confirmed.is_none() {
            self.judge.is_broad = self.scored > NARROW_CHILDREN;
            if self.stagnant > RESTART_PATIENCE {
                (self.population, self.stagnant) = (vec![self.first(); PARENTS], 0);
            }
        }
    }

    /// `None` if the mutation changes nothing or too much.
    fn mutant(&mut self, parent: usize) -> Option<Individual> {
        let is_fresh = self.request == Request::Harder && self.breeder.rng.random_bool(FRESH_SHARE);
        let (parent, solution) = match is_fresh {
            true => (&self.origin, self.judge.first.solution().to_vec()),
            false => {
                let parent = &self.population[parent];
                (&parent.candidate, parent.judgement.solution().to_vec())
            }
        };
        self.breeder.is_bold = self.judge.is_broad;
        let changes = (self.breeder).changes(&self.origin.level, &parent.level, &solution)?;
        let candidate = self.changed(parent, &changes)?;
        self.scored += 1;
        let judgement = self
            .judge
            .glance(&candidate.level, (&parent.level, &solution))?;
        Some(Individual {
            candidate,
            judgement,
        })
    }

    /// `None` if no mutation came to anything, or the child is plainly worse.
    fn child(&mut self, parent: usize) -> Option<Individual> {
        let is_won = |it: &Individual| !it.judgement.solution().is_empty();
        let mut child = match self.request {
            Request::Harder => (0..HARDER_TRIES).find_map(|_| self.mutant(parent).filter(is_won)),
            _ => self.mutant(parent),
        }?;
        let is_worse = self.request.is_guided()
            && self
                .ranking()
                .compare(&child, self.population.last()?)
                .is_gt();
        if is_worse && !self.may_wander(&child) || self.is_astray(&child) {
            return None;
        }
        self.judge
            .look_again(&child.candidate.level, &mut child.judgement);
        (!self.is_astray(&child)).then_some(child)
    }

    /// A good warehouse is made easier by nearly any one change, so the last parent may go a little
    /// downhill, from where a second change can lead higher.
    fn may_wander(&self, child: &Individual) -> bool {
        self.request == Request::Harder
            && !has_words(self.origin.level.game())
            && child.judgement.difficulty()
                > self.population[0].judgement.difficulty() - WANDER_LOSS
    }

    /// Words that bring a level no nearer to being harder are clutter, and nothing to build on.
    fn is_astray(&self, member: &Individual) -> bool {
        self.judge.is_narrow() && !self.judge.is_on_the_way(&member.judgement)
    }

    fn changed(&self, parent: &Candidate, changes: &[Change]) -> Option<Candidate> {
        let changed = changes.iter().fold(parent.changed, |changed, change| {
            let first = self.origin.level[change.at];
            changed + usize::from(change.before == first) - usize::from(change.after == first)
        });
        if changes.is_empty() || self.most.is_some_and(|most| changed > most) {
            return None;
        }
        let mut candidate = parent.clone();
        candidate.changed = changed;
        candidate.apply(changes, &self.breeder.references);
        Some(candidate)
    }

    /// Whether the best parent seems to be what was asked for, and better than any so far.
    fn is_check_due(&self) -> bool {
        let best = &self.population[0];
        self.ranking().meets_request(best)
            && (self.confirmed.as_ref()).is_none_or(|it| self.ranking().compare(best, it).is_lt())
            && (self.request != Request::Solvable || self.stagnant >= REPAIR_PATIENCE)
    }

    /// Puts the best parent through its next check, and the others through what that finds.
    fn check(&mut self) {
        let mut best = self.population[0].clone();
        if self.request == Request::Harder && best.judgement.checks == 0 {
            best = self.tidied(best);
        }
        if !self.judge.is_confirmed(&best.judgement)
            && self.judge.check(&best.candidate.level, &mut best.judgement)
        {
            for other in self.population[1..].iter_mut().chain(&mut self.confirmed) {
                self.judge
                    .recall(&other.candidate.level, &mut other.judgement);
            }
        }
        let holds = |it: &Individual| {
            self.judge.is_confirmed(&it.judgement) && self.ranking().meets_request(it)
        };
        let sound = [Some(&best), self.confirmed.as_ref()].into_iter().flatten();
        let sound = sound
            .filter(|it| holds(it))
            .min_by(|a, b| self.ranking().compare(a, b));
        self.confirmed = sound.cloned();
        let (is_done, mut population) = (
            !self.ranking().meets_request(&best),
            self.population.clone(),
        );
        population[0] = if self.is_astray(&best) || self.judge.lacks_proof(&best.judgement) {
            self.first()
        } else {
            best
        };
        if is_done {
            population.sort_by(|a, b| self.ranking().compare(a, b));
        }
        self.population = population;
    }

    /// Undoes each change that a harder level can do without. A piece that was moved goes back whole.
    fn tidied(&mut self, mut member: Individual) -> Individual {
        let least = member.judgement.difficulty() - TIDY_LOSS;
        let undoings = member.candidate.level.diff(&self.origin.level);
        for &undoing in &undoings {
            let Individual {
                candidate,
                judgement,
            } = &member;
            let is_left = |it: &Change| candidate.level[it.at] == it.before;
            let is_opposite =
                |it: &&Change| (it.before, it.after) == (undoing.after, undoing.before);
            let opposite = undoings.iter().filter(is_opposite).copied().find(is_left);
            let changes = Vec::from_iter([undoing].into_iter().chain(opposite));
            let like = (&candidate.level, judgement.solution());
            if is_left(&undoing)
                && let Some(candidate) = self.changed(candidate, &changes)
                && let Some(judgement) = self.judge.glance(&candidate.level, like)
                && self.judge.is_harder(&judgement)
                && judgement.difficulty() >= least
            {
                member = Individual {
                    candidate,
                    judgement,
                };
            }
        }
        member
    }
}
