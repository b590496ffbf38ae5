//! The choices that differ from search to search, since no one setting suits every level.

use self::Feature::{Barriers, Distance, Hotspots};

#[derive(Clone, Copy)]
pub struct Style {
    /// The feature that the space has, besides those that it always has.
    pub extra: Option<Feature>,
    /// What decides between moves that are equal in the features that the space always has.
    pub priorities: &'static [Feature],
    /// Whether a move that packs as much, but is otherwise for the worse, can open a niche.
    pub explores: bool,
    /// Whether the packing order parks a box as far from its target as it can, or as near.
    pub parks_far: bool,
}

/// One of the features whose use is a matter of style.
#[derive(Clone, Copy)]
pub enum Feature {
    Barriers,
    Hotspots,
    Distance,
}

impl Style {
    /// The choices go round at different rates, so that every combination comes up. The first
    /// style is the best all-rounder.
    pub fn nth(n: u64) -> Self {
        const EXTRAS: [Option<Feature>; 3] = [None, Some(Hotspots), Some(Barriers)];
        const PRIORITIES: [&[Feature]; 5] = [
            &[Hotspots, Barriers, Distance],
            &[Barriers, Hotspots],
            &[Hotspots, Barriers],
            &[Barriers, Hotspots, Distance],
            &[Distance, Hotspots],
        ];
        Self {
            extra: EXTRAS[(n % 3) as usize],
            priorities: PRIORITIES[(n % 5) as usize],
            explores: n.is_multiple_of(2),
            parks_far: n % 7 < 5,
        }
    }
}
