//! Fills the archive by MAP-Elites (Mouret and Clune, 2015), with levels that are built from their
//! ideas and judged by Keke.
//!
//! Each archive cell keeps its best puzzle. [`Cartographer::explore`] changes nothing, so many can
//! run at once, and the same discoveries taken in the same order give the same map.
//!
//! ```
//! use tilejam_core::GameId;
//! use tilejam_core::cartographer::Cartographer;
//!
//! let starters = GameId::Baba.starters().iter().map(|starter| starter.level.clone());
//! let mut cartographer = Cartographer::new(GameId::Baba, starters);
//! for seed in 0..30 {
//!     let discovery = cartographer.explore(seed);
//!     cartographer.take(discovery);
//! }
//! assert!(cartographer.elites().count() > 0);
//! ```

mod judge;
mod layout;
#[cfg(test)]
mod tests;

use indexmap::IndexMap;
use rand::rngs::SmallRng;
use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

pub use self::judge::Elite;
use self::judge::judge;
use self::layout::Layout;
use crate::archive::Place;
use crate::solve::Cancel;
use crate::{GameId, Level, Piece};

/// The share of explorations that vary an elite. The others build a new level.
const VARIED_SHARE: f64 = 0.3;

/// The result of one [`Cartographer::explore`], to be given to [`Cartographer::take`].
#[derive(Clone, Debug)]
pub struct Discovery(Option<Elite>);

/// A map that is being filled.
#[derive(Clone, Debug)]
pub struct Cartographer {
    game: GameId,
    known: Vec<Layout>,
    elites: IndexMap<Place, (Elite, Layout)>,
}

impl Cartographer {
    /// Begins with an empty map. No elite will be a near copy of one of the `known` levels.
    pub fn new(game: GameId, known: impl IntoIterator<Item = Level>) -> Self {
        let known = known.into_iter().filter(|level| level.game() == game);
        Self {
            game,
            known: known.map(|level| Layout::of(&level)).collect(),
            elites: IndexMap::new(),
        }
    }

    /// In the order that their cells were filled.
    pub fn elites(&self) -> impl ExactSizeIterator<Item = &Elite> {
        self.elites.values().map(|(elite, _)| elite)
    }

    /// Builds a level, or varies an elite, and has Keke judge it.
    pub fn explore(&self, seed: u64) -> Discovery {
        self.explore_until(seed, &Cancel::default())
    }

    /// Like [`Self::explore`], but it finds nothing once `cancel` is raised.
    pub fn explore_until(&self, seed: u64, cancel: &Cancel) -> Discovery {
        let rng = &mut SmallRng::seed_from_u64(seed);
        let level = if !self.elites.is_empty() && rng.random_bool(VARIED_SHARE) {
            varied(&self.elites[rng.random_range(..self.elites.len())].0, rng)
        } else {
            self.game.invent(rng)
        };
        let elite = level.and_then(|level| judge(&level, |place| self.to_beat(place), cancel));
        // A search that was cut short has not shown that there is no shortcut.
        Discovery(elite.filter(|_| !cancel.is_cancelled()))
    }

    /// Keeps a discovery if it beats its cell's level and is no near copy of another. Returns it if
    /// that archive cell was empty.
    pub fn take(&mut self, discovery: Discovery) -> Option<&Elite> {
        let elite = discovery
            .0
            .filter(|elite| elite.charm > self.to_beat(elite.place))?;
        let layout = Layout::of(&elite.level);
        let others = self
            .elites
            .values()
            .filter(|(other, _)| other.place != elite.place);
        let mut layouts = others.map(|(_, layout)| layout).chain(&self.known);
        if layouts.any(|other| other.is_like(&layout)) {
            return None;
        }
        let (index, beaten) = self.elites.insert_full(elite.place, (elite, layout));
        beaten.is_none().then(|| &self.elites[index].0)
    }

    fn to_beat(&self, place: Place) -> f64 {
        (self.elites.get(&place)).map_or(f64::MIN, |(elite, _)| elite.charm)
    }
}

/// Starts a piece that the solution moves in the cell beside its own.
fn varied(elite: &Elite, rng: &mut SmallRng) -> Option<Level> {
    let mut level = elite.level.clone();
    let mut play = level.game().start(&level);
    let (first, last) = (play.frame(), play.frame_after(&elite.solution));
    let is_loose = |piece: &&Piece| {
        first
            .rules
            .iter()
            .all(|rule| !rule.cells.contains(&piece.at))
            && (last.pieces.iter()).all(|now| (now.id, now.at) != (piece.id, piece.at))
    };
    let from = first.pieces.iter().filter(is_loose).choose(rng)?.at;
    let empty = level.game().info().empty;
    let to = from
        .neighbours()
        .filter(|&at| level.get(at) == Some(empty))
        .choose(rng)?;
    level.set(to, level[from]);
    level.set(from, empty);
    Some(level)
}
