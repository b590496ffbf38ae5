//! Ratings from pairwise comparisons (Weng and Lin, 2011), and the choice of the next pair.

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::index::sample;
use serde::{Deserialize, Serialize};
use skillratings::Outcomes;
use skillratings::weng_lin::{WengLinConfig, WengLinRating, expected_score, weng_lin};

/// How many levels a pair is chosen from.
const SHORTLIST: usize = 48;

fn config() -> WengLinConfig {
    WengLinConfig::default()
}

/// Which of two levels has more of some quality.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Preference {
    First,
    Equal,
    Second,
}

impl Preference {
    /// With the levels the other way round.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Equal => Self::Equal,
            Self::Second => Self::First,
        }
    }
}

/// An estimate of one quality of a level, as a normal distribution.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Rating {
    /// It begins at 25.
    pub mean: f64,
    /// A standard deviation, which begins at a third of that.
    pub uncertainty: f64,
}

impl Default for Rating {
    fn default() -> Self {
        Self::from_library(WengLinRating::new())
    }
}

impl Rating {
    fn from_library(rating: WengLinRating) -> Self {
        Self {
            mean: rating.rating,
            uncertainty: rating.uncertainty,
        }
    }

    fn to_library(self) -> WengLinRating {
        WengLinRating {
            rating: self.mean,
            uncertainty: self.uncertainty,
        }
    }

    fn compare(&mut self, other: &mut Self, preference: Preference) {
        let outcome = match preference {
            Preference::First => Outcomes::WIN,
            Preference::Equal => Outcomes::DRAW,
            Preference::Second => Outcomes::LOSS,
        };
        let (ours, theirs) = weng_lin(&self.to_library(), &other.to_library(), &outcome, &config());
        (*self, *other) = (Self::from_library(ours), Self::from_library(theirs));
    }

    /// How informative a comparison would be: most when it is close and both ratings are uncertain.
    fn to_learn(self, other: Self) -> f64 {
        let (win, loss) = expected_score(&self.to_library(), &other.to_library(), &config());
        win * loss * (self.uncertainty.powi(2) + other.uncertainty.powi(2))
    }
}

/// A level's ratings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Ratings {
    /// How hard it is.
    pub challenge: Rating,
    /// How well it is made.
    pub design: Rating,
    /// How many comparisons they come from.
    pub comparisons: u32,
}

impl Ratings {
    /// Takes in a comparison of this level, the first, with another.
    pub fn compare(&mut self, second: &mut Self, challenge: Preference, design: Preference) {
        self.challenge.compare(&mut second.challenge, challenge);
        self.design.compare(&mut second.design, design);
        self.comparisons += 1;
        second.comparisons += 1;
    }

    /// What levels are ranked by: the mean of the two ratings, each less its uncertainty.
    pub fn score(&self) -> f64 {
        let cautious = |rating: Rating| rating.mean - rating.uncertainty;
        (cautious(self.challenge) + cautious(self.design)) / 2.0
    }
}

/// The indices of two levels that are `allowed` together, and that are informative to compare.
pub fn choose_pair(
    levels: &[Ratings],
    allowed: impl Fn(usize, usize) -> bool,
    seed: u64,
) -> Option<(usize, usize)> {
    let rng = &mut SmallRng::seed_from_u64(seed);
    // Drawn at random, so that people who rate at the same time are not all given one pair.
    let drawn = sample(rng, levels.len(), levels.len()).into_vec();
    drawn
        .chunks(SHORTLIST)
        .chain([&drawn[..]])
        .find_map(|shortlist| {
            let mut least_known = shortlist.to_vec();
            least_known.sort_by_key(|&level| levels[level].comparisons);
            least_known.into_iter().find_map(|first| {
                let to_learn = |&second: &usize| {
                    let (a, b) = (&levels[first], &levels[second]);
                    a.challenge.to_learn(b.challenge) + a.design.to_learn(b.design)
                };
                let others = shortlist
                    .iter()
                    .copied()
                    .filter(|&second| second != first && allowed(first, second));
                Some((
                    first,
                    others.max_by(|a, b| to_learn(a).total_cmp(&to_learn(b)))?,
                ))
            })
        })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    const LEVELS: usize = 200;

    /// Spearman's, between the true order of challenge and the rated one. A level's number is its
    /// true rank, and its design is unrelated to that.
    fn correlation(seed: u64) -> f64 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let design = sample(rng, LEVELS, LEVELS).into_vec();
        let mut levels = vec![Ratings::default(); LEVELS];
        let mut asked = HashSet::new();
        // Each comparison is one of twenty for two levels.
        for _ in 0..10 * LEVELS {
            let (a, b) = choose_pair(
                &levels,
                |a, b| !asked.contains(&(a.min(b), a.max(b))),
                rng.random(),
            )
            .unwrap();
            asked.insert((a.min(b), a.max(b)));
            let mut answer = |truth: bool| {
                if truth != rng.random_bool(0.2) {
                    Preference::First
                } else {
                    Preference::Second
                }
            };
            let [first, second] = levels.get_disjoint_mut([a, b]).unwrap();
            first.compare(second, answer(a > b), answer(design[a] > design[b]));
        }
        let mut order: Vec<_> = (0..LEVELS).collect();
        order.sort_by(|&a, &b| {
            levels[a]
                .challenge
                .mean
                .total_cmp(&levels[b].challenge.mean)
        });
        let squares: usize = order
            .iter()
            .enumerate()
            .map(|(rank, &level)| rank.abs_diff(level).pow(2))
            .sum();
        1.0 - 6.0 * squares as f64 / (LEVELS.pow(3) - LEVELS) as f64
    }

    #[test]
    fn twenty_comparisons_a_level_recover_the_order_though_one_answer_in_five_is_reversed() {
        let all: Vec<_> = (0..20).map(correlation).collect();
        let mean = all.iter().sum::<f64>() / all.len() as f64;
        println!(
            "mean {mean:.3}, least {:.3}",
            all.iter().copied().fold(1.0, f64::min)
        );
        assert!(mean >= 0.85, "{all:?}");
    }

    #[test]
    fn the_last_pair_that_is_allowed_is_found() {
        let levels = vec![Ratings::default(); 200];
        let (a, b) = choose_pair(&levels, |a, b| (a.min(b), a.max(b)) == (3, 170), 1).unwrap();
        assert_eq!(a + b, 173);
        assert_eq!(choose_pair(&levels, |_, _| false, 1), None);
    }
}
