//! Tile-pattern KL divergence (Lucas and Volz, 2019) from every reference, updated incrementally.
//!
//! With both directions weighing the same, the Kullback-Leibler divergence of two levels is half
//! the sum of `(p - q)(ln p - ln q)` over the patterns that either holds, where `p` and `q` are a
//! pattern's smoothed shares of their windows. We sum it as if each reference lacked all of the
//! level's patterns, which takes three totals common to all references, and correct that for the
//! patterns that a reference does hold. A change then costs only the references that hold it.

use rustc_hash::FxHashMap;

use super::pattern::Pattern;
use super::references::{References, Share};
use crate::Level;

/// How far one level is from each reference.
#[derive(Clone, Debug)]
pub(super) struct Divergence {
    windows: usize,
    /// No count is zero.
    counts: FxHashMap<Pattern, u16>,
    /// The sums of `p`, `ln p` and `p ln p` over `counts`.
    sums: [f64; 3],
    /// For each reference, what its own patterns add to the sum.
    corrections: Vec<f64>,
}

impl Divergence {
    pub fn new(level: &Level, references: &References) -> Self {
        let windows = level.cells().count();
        let mut corrections = vec![0.0; references.levels.len()];
        for &(index, share) in references.all_holders() {
            corrections[index] += Share::new(0, windows).gap(share);
        }
        let mut divergence = Self {
            windows,
            counts: FxHashMap::default(),
            sums: [0.0; 3],
            corrections,
        };
        for pattern in Pattern::all(level) {
            divergence.count(pattern, 1, references);
        }
        divergence
    }

    /// Records that the level holds `pattern` `more` times more than it did.
    pub fn count(&mut self, pattern: Pattern, more: i16, references: &References) {
        let before = self.counts.remove(&pattern).unwrap_or(0);
        let after = before.strict_add_signed(more);
        if after > 0 {
            self.counts.insert(pattern, after);
        }
        let holders = references.holders(pattern);
        for (count, sign) in [(before, -1.0), (after, 1.0)] {
            let share = Share::new(count.into(), self.windows);
            let held = if count > 0 { sign } else { 0.0 };
            self.sums[0] += held * share.value;
            self.sums[1] += held * share.log;
            self.sums[2] += held * share.value * share.log;
            for &(index, theirs) in holders {
                let assumed = share.gap(references.levels[index].absent);
                self.corrections[index] += sign * share.gap(theirs) - held * assumed;
            }
        }
    }

    /// The divergence from the nearest reference.
    pub fn least(&self, references: &References) -> f64 {
        let [values, logs, products] = self.sums;
        let distinct = self.counts.len() as f64;
        let levels = references.levels.iter().zip(&self.corrections);
        let sums = levels.map(|(level, correction)| {
            let Share { value, log } = level.absent;
            products - log * values - value * logs + distinct * value * log + correction
        });
        sums.fold(f64::INFINITY, f64::min) / 2.0
    }
}
