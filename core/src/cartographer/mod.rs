//! Fills the archive by constrained MAP-Elites (after Mouret and Clune, 2015), judged by Keke.
//!
//! Each archive cell keeps its best puzzle. Beside those, a second population keeps levels that are
//! not puzzles yet, one for each set of opening rules. [`Cartographer::explore`] changes nothing, so
//! many can run at once, and the same discoveries taken in the same order give the same map.
//!
//! ```
//! use tilejam_core::GameId;
//! use tilejam_core::cartographer::Cartographer;
//!
//! let starters = GameId::Baba.starters().iter().map(|starter| starter.level.clone());
//! let mut cartographer = Cartographer::new(GameId::Baba, starters);
//! for seed in 0..100 {
//!     let discovery = cartographer.explore(seed);
//!     cartographer.take(discovery);
//! }
//! assert!(cartographer.elites().count() > 0);
//! ```

mod finish;
mod quality;

use indexmap::IndexMap;
use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

pub use self::finish::Elite;
use self::finish::{MIN_MOVES, finish};
use crate::archive::{Objectives, Place};
use crate::evolve::{Mutant, quick_solution};
use crate::{GameId, Level, Moves, replay};

/// The shares of parents that are seed levels, and that are not puzzles.
const SEED_SHARE: f64 = 0.1;
const INFEASIBLE_SHARE: f64 = 0.12;
/// The share of mutations that aim at the parent's own archive cell, and not at an empty one.
const POLISH_SHARE: f64 = 0.3;

/// The result of one [`Cartographer::explore`], to be given to [`Cartographer::take`].
#[derive(Clone, Debug)]
pub struct Discovery(Option<Found>);

#[derive(Clone, Debug)]
enum Found {
    Puzzle(Elite),
    /// With its solution, which is too short, or else none.
    Infeasible(Level, Moves),
}

/// A map that is being filled.
#[derive(Clone, Debug)]
pub struct Cartographer {
    game: GameId,
    /// Each with its solution, or none.
    seeds: Vec<(Level, Moves)>,
    elites: IndexMap<Place, Elite>,
    /// One level for each set of places that a level could still earn.
    infeasible: IndexMap<Objectives, (Level, Moves)>,
}

impl Cartographer {
    /// Begins with an empty map, and levels to breed from. They are never elites themselves.
    pub fn new(game: GameId, seeds: impl IntoIterator<Item = Level>) -> Self {
        let solved = |level: Level| (level.clone(), quick_solution(&level).unwrap_or_default());
        let seeds = seeds.into_iter().filter(|level| level.game() == game);
        Self {
            game,
            seeds: seeds.map(solved).collect(),
            elites: IndexMap::new(),
            infeasible: IndexMap::new(),
        }
    }

    /// In the order that their cells were filled.
    pub fn elites(&self) -> impl ExactSizeIterator<Item = &Elite> {
        self.elites.values()
    }

    /// Mutates a parent towards an empty archive cell beside it, and has Keke judge the child.
    pub fn explore(&self, seed: u64) -> Discovery {
        let rng = &mut SmallRng::seed_from_u64(seed);
        let Some((parent, solution)) = self.parent(rng) else {
            return Discovery(None);
        };
        let mut aim = Objectives::default();
        if let Ok(win) = replay(parent, solution) {
            let unfilled = self
                .beside(win.place)
                .filter(|near| !self.elites.contains_key(near));
            let target = unfilled
                .choose(rng)
                .filter(|_| !rng.random_bool(POLISH_SHARE));
            aim = Objectives::exactly(target.unwrap_or(win.place), self.game.info().axes.len());
        }
        let mut level = parent.clone();
        Mutant::all_of(&mut level, solution, rng, |mutant| {
            mutant.aim = aim;
            for _ in 0..if mutant.rng.random_bool(0.75) { 1 } else { 2 } {
                self.game.mutate(mutant);
            }
        });
        if level == *parent {
            Discovery(None)
        } else {
            self.evaluate(level)
        }
    }

    /// Has Keke judge a level from anywhere, as it does a child.
    #[doc(hidden)]
    pub fn evaluate(&self, level: Level) -> Discovery {
        let solution = quick_solution(&level).unwrap_or_default();
        let win = replay(&level, &solution)
            .ok()
            .filter(|_| solution.len() >= MIN_MOVES);
        let Some(win) = win else {
            return Discovery(Some(Found::Infeasible(level, solution)));
        };
        // Cleaning up costs many searches, so it is only for a level that may beat the cell's
        // elite.
        let is_gain = |known: &Elite| {
            quality::of(&level, &solution)
                .is_some_and(|quality| quality > (known.live_mechanics, known.charm + 1.0))
        };
        let wanted = self.elites.get(&win.place).is_none_or(is_gain);
        let elite = wanted.then(|| finish(level, solution)).flatten();
        Discovery(elite.map(Found::Puzzle))
    }

    /// Keeps a discovery if it beats its cell's level. Returns it if that archive cell was empty.
    pub fn take(&mut self, discovery: Discovery) -> Option<&Elite> {
        match discovery.0? {
            Found::Puzzle(elite) => match self.elites.get_mut(&elite.place) {
                None => return Some(self.elites.entry(elite.place).or_insert(elite)),
                Some(known) if elite.quality() > known.quality() => *known = elite,
                Some(_) => {}
            },
            Found::Infeasible(level, solution) => {
                let prospects = self.game.prospects(&level);
                // The longer its solution, the nearer it is to being a puzzle.
                let known = self.infeasible.get(&prospects);
                if known.is_none_or(|(_, moves)| solution.len() >= moves.len()) {
                    self.infeasible.insert(prospects, (level, solution));
                }
            }
        }
        None
    }

    /// The places that differ on one axis.
    fn beside(&self, place: Place) -> impl Iterator<Item = Place> + use<> {
        let axes = self.game.info().axes.iter().enumerate();
        axes.flat_map(move |(index, axis)| {
            (0..axis.values.len() as u8).map(move |value| place.with(index, value))
        })
    }

    fn parent(&self, rng: &mut SmallRng) -> Option<(&Level, &Moves)> {
        let draw: f64 = rng.random();
        let (level, solution) = match any(&self.elites, rng) {
            Some(elite) if draw > SEED_SHARE + INFEASIBLE_SHARE => {
                return Some((&elite.level, &elite.solution));
            }
            Some(_) if draw > SEED_SHARE && !self.infeasible.is_empty() => {
                any(&self.infeasible, rng)?
            }
            _ => self.seeds.choose(rng)?,
        };
        Some((level, solution))
    }
}

fn any<'a, K, V>(map: &'a IndexMap<K, V>, rng: &mut SmallRng) -> Option<&'a V> {
    (!map.is_empty()).then(|| &map[rng.random_range(..map.len())])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Verdict;
    use crate::solve::{Search, solve};

    fn map() -> Vec<Elite> {
        let starters = GameId::Baba
            .starters()
            .iter()
            .map(|starter| starter.level.clone());
        let mut cartographer = Cartographer::new(GameId::Baba, starters);
        for seed in 0..250 {
            cartographer.take(cartographer.explore(seed));
        }
        cartographer.elites.into_values().collect()
    }

    #[test]
    fn every_elite_is_a_puzzle_in_the_cell_of_kekes_solution_and_a_seed_decides_the_map() {
        let elites = map();
        assert!(elites.len() > 10, "{}", elites.len());
        for Elite {
            level,
            solution,
            place,
            ..
        } in &elites
        {
            let verdict = solve(level, &Search::counted(10_000)).verdict;
            assert!(
                matches!(&verdict, Verdict::Solved { solution: found, .. } if found == solution),
                "{level:?}"
            );
            assert!(
                solution.len() >= MIN_MOVES && replay(level, solution).unwrap().place == *place
            );
        }
        assert_eq!(elites, map());
    }

    #[test]
    fn a_rule_about_nothing_earns_no_cell_and_only_a_rule_in_the_way_is_live() {
        let finished = |rows: &[&str]| {
            let level = Level::from_rows(GameId::Baba, rows).unwrap();
            finish(level.clone(), quick_solution(&level).unwrap())
        };
        assert_eq!(
            finished(&["B12F13W16", "_________", "b.......f", "........."]),
            None
        );
        let idle = finished(&["B12F13W16", "_________", "b.......f", "w......ww"]).unwrap();
        assert_eq!(
            (
                idle.live_mechanics,
                idle.level.rows().concat().matches('w').count()
            ),
            (0, 1)
        );
        let live = finished(&["B12F13W16", "_________", "b...w...f", "........."]).unwrap();
        assert_eq!(live.live_mechanics, 1);
    }
}
