//! The levels that the evolver learns from, indexed by pattern.

use rand::Rng;
use rand::seq::IndexedRandom;
use rustc_hash::FxHashMap;

use super::pattern::{Pattern, code};
use crate::{GameId, Level, Tile};

/// Added to each count, so that a missing pattern costs much but not infinitely much.
pub(super) const SMOOTHING: f64 = 1e-5;

/// A pattern's smoothed share of a level's windows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Share {
    pub value: f64,
    pub log: f64,
}

impl Share {
    pub fn new(count: usize, windows: usize) -> Self {
        let value = (count as f64 + SMOOTHING) / ((windows as f64 + SMOOTHING) * (1.0 + SMOOTHING));
        let log = value.ln();
        Self { value, log }
    }

    pub fn gap(self, other: Self) -> f64 {
        (self.value - other.value) * (self.log - other.log)
    }
}

/// The levels that an [`Evolver`](super::Evolver) takes patterns from and tries to resemble.
#[derive(Clone, Debug)]
pub struct References {
    pub(super) levels: Vec<Reference>,
    /// For each pattern, the levels that hold it, by index, with its share of their windows.
    holders: FxHashMap<Pattern, Vec<(usize, Share)>>,
    /// The tile of each code in the patterns.
    tiles: FxHashMap<u16, Tile>,
}

#[derive(Clone, Debug)]
pub(super) struct Reference {
    /// Each pattern of the level once, sorted so that a seed always picks the same ones.
    patterns: Vec<Pattern>,
    /// The share that smoothing gives a pattern which the level lacks.
    pub absent: Share,
}

impl References {
    /// Learns from these levels, which must be of the game to be evolved. `None` without any.
    pub fn new<'a>(levels: impl IntoIterator<Item = &'a Level>) -> Option<Self> {
        let mut holders = FxHashMap::<_, Vec<_>>::default();
        let mut tiles = FxHashMap::default();
        let learn = |(index, level): (usize, &Level)| {
            tiles.extend(level.cells().map(|(_, tile)| (code(tile), tile)));
            let mut patterns: Vec<_> = Pattern::all(level).collect();
            patterns.sort_unstable();
            for same in patterns.chunk_by(Pattern::eq) {
                let share = Share::new(same.len(), patterns.len());
                holders.entry(same[0]).or_default().push((index, share));
            }
            let absent = Share::new(0, patterns.len());
            patterns.dedup();
            Reference { patterns, absent }
        };
        let levels: Vec<_> = levels.into_iter().enumerate().map(learn).collect();
        (!levels.is_empty()).then_some(Self {
            levels,
            holders,
            tiles,
        })
    }

    /// Learns from a game's starter levels.
    pub fn starters(game: GameId) -> Self {
        let levels = game.starters().iter().map(|starter| &starter.level);
        Self::new(levels).expect("every game has starter levels")
    }

    pub(super) fn holders(&self, pattern: Pattern) -> &[(usize, Share)] {
        self.holders.get(&pattern).map_or(&[], Vec::as_slice)
    }

    pub(super) fn all_holders(&self) -> impl Iterator<Item = &(usize, Share)> {
        self.holders.values().flatten()
    }

    /// The tiles of one of the references' patterns, with `None` for the border.
    pub(super) fn tiles(&self, pattern: Pattern) -> [Option<Tile>; 9] {
        pattern.codes().map(|code| Some(self.tiles[&code?]))
    }

    pub(super) fn random_pattern(&self, rng: &mut impl Rng) -> Pattern {
        let level = self.levels.choose(rng).expect("there is a reference");
        *level.patterns.choose(rng).expect("a level has a cell")
    }
}
