//! One level of the population, with its fitness.

use super::divergence::Divergence;
use super::pattern::{Pattern, window};
use super::references::References;
use crate::{Change, Level, Pos};

const EMPTY_WEIGHT: f64 = 0.1;

/// What a game can tell is wrong with a level without playing it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flaws {
    /// It lacks something that every winnable level has.
    pub unplayable: bool,
    /// How much of it can play no part, from 0 to 1.
    pub(crate) useless: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub level: Level,
    /// Lower is better.
    pub fitness: f64,
    /// How many cells differ from the level that evolution began with.
    pub changed: usize,
    empty: usize,
    divergence: Divergence,
}

impl Candidate {
    pub fn new(level: &Level, references: &References) -> Self {
        let empty = level.game().info().empty;
        let mut candidate = Self {
            level: level.clone(),
            fitness: 0.0,
            changed: 0,
            empty: level.cells().filter(|&(_, tile)| tile == empty).count(),
            divergence: Divergence::new(level, references),
        };
        candidate.score(references);
        candidate
    }

    /// Makes the changes, recounting only the windows that they fall in.
    pub fn apply(&mut self, changes: &[Change], references: &References) {
        let around = changes.iter().flat_map(|change| window(change.at));
        let mut centres: Vec<Pos> = around.filter(|&at| self.level.get(at).is_some()).collect();
        centres.sort_unstable();
        centres.dedup();

        let mut recounts = Vec::with_capacity(2 * centres.len());
        recounts.extend(centres.iter().map(|&at| (Pattern::at(&self.level, at), -1)));
        let empty = self.level.game().info().empty;
        for change in changes {
            self.level.set(change.at, change.after);
            self.empty += usize::from(change.after == empty);
            self.empty -= usize::from(change.before == empty);
        }
        recounts.extend(centres.iter().map(|&at| (Pattern::at(&self.level, at), 1)));

        // The empty pattern is in most windows and every reference, so it pays to count it once.
        recounts.sort_unstable();
        for same in recounts.chunk_by(|a, b| a.0 == b.0) {
            let more = same.iter().map(|(_, more)| more).sum();
            self.divergence.count(same[0].0, more, references);
        }
        self.score(references);
    }

    fn score(&mut self, references: &References) {
        let flaws = self.level.game().flaws(&self.level);
        let cells = f64::from(self.level.width()) * f64::from(self.level.height());
        self.fitness = self.divergence.least(references)
            + f64::from(flaws.unplayable)
            + flaws.useless
            + EMPTY_WEIGHT * self.empty as f64 / cells;
    }
}
