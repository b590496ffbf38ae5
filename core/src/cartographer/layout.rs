//! Where a level has its objects and words, by which near copies are told.

use crate::invent::Cells;
use crate::{Level, TileLook};

#[derive(Clone, Debug)]
pub struct Layout {
    objects: Cells,
    words: Cells,
}

impl Layout {
    pub fn of(level: &Level) -> Self {
        let (mut objects, mut words) = (Cells::NONE, Cells::NONE);
        for (at, tile) in level.cells() {
            match level.game().pieces(tile).last() {
                None | Some((_, TileLook::Terrain)) => {}
                Some((_, TileLook::Object)) => objects |= at,
                Some(_) => words |= at,
            }
        }
        Self { objects, words }
    }

    /// Whether the two have half of their occupied cells in common, by intersection over union.
    pub fn is_like(&self, other: &Self) -> bool {
        let shared = (self.objects & other.objects | self.words & other.words).len();
        2 * shared >= (self.objects | other.objects).len() + (self.words | other.words).len()
    }
}
