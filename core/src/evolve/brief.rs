//! What an evolver is asked to do.

use serde::{Deserialize, Serialize};

use crate::archive::Objectives;
use crate::{Moves, Pos};

/// What to make of a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Request {
    /// Something else, and still a puzzle.
    #[default]
    Surprise,
    /// One that can be won, by as few changes as will do.
    Solvable,
    /// One that takes another idea, and is clearly more difficult.
    Harder,
    /// One that meets the objectives and takes at least 12 moves.
    Objectives,
    /// One more like the references, by tile-pattern divergence alone, with no solver.
    Imitate,
    /// One cell changed at random.
    RandomMutation,
    /// One pattern of a reference pasted in.
    PatternMutation,
}

impl Request {
    /// Every request.
    pub const ALL: &[Self] = &[
        Self::Surprise,
        Self::Solvable,
        Self::Harder,
        Self::Objectives,
        Self::Imitate,
        Self::RandomMutation,
        Self::PatternMutation,
    ];

    /// Whether Keke judges each child.
    pub(super) fn is_guided(self) -> bool {
        matches!(
            self,
            Self::Surprise | Self::Solvable | Self::Harder | Self::Objectives
        )
    }
}

crate::names::by_name!(
    Request,
    UnknownRequest,
    "there is no request called",
    "the requests are"
);

/// What an [`Evolver`](super::Evolver) is to do, and how much it may change.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Brief {
    /// What to make of the level.
    pub request: Request,
    /// Whatever the request, meeting these ranks second only to being solvable.
    pub objectives: Objectives,
    /// If set, every other cell is left as it is.
    pub cells: Option<Vec<Pos>>,
    /// If set, no more than this many cells differ from the starting level.
    pub most: Option<usize>,
    /// Any wins of the starting level that are known. With one, the level may be too hard for Keke.
    pub solutions: Vec<Moves>,
}

impl Brief {
    /// With no objectives, and free to change anything.
    pub fn new(request: Request) -> Self {
        Self {
            request,
            ..Self::default()
        }
    }
}
