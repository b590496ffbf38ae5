//! The choices that differ from round to round, since no one setting suits every level.

use rand::RngExt;
use rand::rngs::SmallRng;

#[derive(Clone, Copy)]
pub struct Style {
    /// The feature that the space has, besides those that it always has.
    pub extra: Extra,
    /// Whether a move that parts the floor into more regions can open a niche. If not, its
    /// successors compete with those of its parent.
    pub explores_regions: bool,
    /// Whether, among equals, fewer hotspots count for more than fewer barriers.
    pub hotspots_first: bool,
    /// Whether, of moves that are otherwise equal, those towards the targets go first.
    pub heeds_distance: bool,
    /// Whether the packing order parks a box as far from its target as it can, or as near.
    pub parks_far: bool,
}

#[derive(Clone, Copy)]
pub enum Extra {
    None,
    Barriers,
    Hotspots,
}

impl Style {
    pub fn of_round(round: usize, rng: &mut SmallRng) -> Self {
        Self {
            extra: [Extra::None, Extra::Hotspots, Extra::Barriers][round % 3],
            explores_regions: rng.random(),
            hotspots_first: rng.random(),
            heeds_distance: round.is_multiple_of(2),
            parks_far: round % 4 != 3,
        }
    }
}
