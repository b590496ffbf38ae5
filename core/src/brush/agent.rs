//! The agents, and the limits that a caller puts on their edits.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::Pos;
use crate::solve::Cancel;

/// The agents of the RL Brush paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Agent {
    /// Is shown one cell after another, and may change each.
    Narrow,
    /// Walks over the grid, and may change the cell that it is on.
    Turtle,
    /// Chooses any cell and any tile.
    #[default]
    Wide,
    /// Makes the changes that two of the other three make.
    Majority,
}

impl Agent {
    /// Every agent.
    pub const ALL: &[Self] = &[Self::Narrow, Self::Turtle, Self::Wide, Self::Majority];
    /// Those that have a network.
    pub const TRAINED: [Self; 3] = [Self::Narrow, Self::Turtle, Self::Wide];
}

crate::names::by_name!(
    Agent,
    UnknownAgent,
    "the brush has no agent called",
    "its agents are"
);

/// Where and how much an agent may edit. Begin with the default, and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reach {
    /// The most cells to edit. By default five, or two fifths of them to mend a Sokoban level.
    pub steps: Option<usize>,
    /// The most edits to try, with those that are undone. By default only their work is limited.
    pub tries: Option<usize>,
    /// The middle of the square to work in. By default it is the whole level.
    pub at: Option<Pos>,
    /// From the middle of the square to its sides. Three by default.
    pub radius: u8,
    /// Cells to leave as they are.
    pub locked: BTreeSet<Pos>,
    /// The same seed gives the same edits.
    pub seed: u64,
    /// Ends the work from another thread.
    pub cancel: Cancel,
}

impl Default for Reach {
    fn default() -> Self {
        Self {
            steps: None,
            tries: None,
            at: None,
            radius: 3,
            locked: BTreeSet::new(),
            seed: 0,
            cancel: Cancel::default(),
        }
    }
}

impl Reach {
    pub(super) fn covers(&self, cell: Pos) -> bool {
        self.at
            .is_none_or(|at| at.x.abs_diff(cell.x).max(at.y.abs_diff(cell.y)) <= self.radius)
    }
}
