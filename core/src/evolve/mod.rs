//! Evolves a level towards the look of others, by tile-pattern divergence.
//!
//! A level's fitness, where lower is better, is the divergence of its 3×3 patterns from those of
//! the nearest reference, plus its game's [`Flaws`], plus a tenth of its share of empty cells. Two
//! parents each have a child by pasting in a pattern from a reference, and the best two go on.
//!
//! ```
//! use tilejam_core::evolve::{Evolver, References, Scope};
//! use tilejam_core::{GameId, Level};
//!
//! let model = Level::from_rows(GameId::Baba, &["B12..", ".b.f.", "..F13"])?;
//! let references = References::new([&model]).expect("there is one");
//! let blank = Level::blank(GameId::Baba, 6, 6)?;
//! let mut evolver = Evolver::new(&blank, &references, Scope::default().at_most(8), 1);
//! evolver.run(500);
//! assert!((1..=8).contains(&blank.diff(evolver.best()).len()));
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod candidate;
mod divergence;
mod pattern;
mod references;
#[cfg(test)]
mod tests;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;

use self::candidate::Candidate;
pub use self::candidate::Flaws;
use self::pattern::window;
pub use self::references::References;
use crate::{Change, Level, Pos};

/// How much of a level an [`Evolver`] may change. By default, all of it.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    cells: Option<Vec<Pos>>,
    most: Option<usize>,
}

impl Scope {
    /// Leaves every other cell as it is.
    #[must_use]
    pub fn only(mut self, cells: impl IntoIterator<Item = Pos>) -> Self {
        self.cells = Some(cells.into_iter().collect());
        self
    }

    /// Never lets more than this many cells differ from the starting level.
    #[must_use]
    pub fn at_most(mut self, cells: usize) -> Self {
        self.most = Some(cells);
        self
    }
}

/// A 2+2 evolution strategy on one level. The same seed gives the same levels.
#[derive(Clone, Debug)]
pub struct Evolver<'a> {
    references: &'a References,
    start: Level,
    /// The cells that may change: on the grid, and sorted.
    open: Vec<Pos>,
    most: usize,
    /// The parents, best first.
    population: Vec<Candidate>,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Evolver<'a> {
    const PARENTS: usize = 2;

    /// Begins with `start` as both parents.
    pub fn new(start: &Level, references: &'a References, scope: Scope, seed: u64) -> Self {
        let everywhere = || start.cells().map(|(at, _)| at).collect();
        let mut open = scope.cells.unwrap_or_else(everywhere);
        open.retain(|&at| start.get(at).is_some());
        open.sort_unstable();
        Self {
            references,
            start: start.clone(),
            open,
            most: scope.most.unwrap_or(usize::MAX),
            population: vec![Candidate::new(start, references); Self::PARENTS],
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// Goes on for this many generations.
    pub fn run(&mut self, generations: usize) {
        for _ in 0..generations {
            for parent in 0..Self::PARENTS {
                let child = self.child(parent);
                self.population.extend(child);
            }
            let by_fitness = |a: &Candidate, b: &Candidate| a.fitness.total_cmp(&b.fitness);
            self.population.sort_by(by_fitness);
            self.population.truncate(Self::PARENTS);
        }
    }

    /// The fittest level so far.
    pub fn best(&self) -> &Level {
        &self.population[0].level
    }

    /// The fitness of [`best`](Self::best). It never rises.
    pub fn fitness(&self) -> f64 {
        self.population[0].fitness
    }

    /// The parent with a pattern pasted in, unless that changes nothing or too much.
    fn child(&mut self, parent: usize) -> Option<Candidate> {
        let parent = &self.population[parent];
        let pattern = self.references.random_pattern(&mut self.rng);
        let centre = pattern.align(*self.open.choose(&mut self.rng)?, &self.start);
        let change = |(at, after): (Pos, Option<_>)| {
            let (before, after) = (parent.level.get(at)?, after?);
            let allowed = before != after && self.open.binary_search(&at).is_ok();
            allowed.then_some(Change { at, before, after })
        };
        let pasted = window(centre).into_iter().zip(pattern.tiles());
        let changes: Vec<_> = pasted.filter_map(change).collect();

        let changed = changes.iter().fold(parent.changed, |changed, change| {
            let first = self.start[change.at];
            changed + usize::from(change.before == first) - usize::from(change.after == first)
        });
        (!changes.is_empty() && changed <= self.most).then(|| {
            let mut child = parent.clone();
            child.changed = changed;
            child.apply(&changes, self.references);
            child
        })
    }
}
