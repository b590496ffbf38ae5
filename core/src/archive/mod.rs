//! The archive's maths: the map of archive cells, objectives on it, and ratings.
//!
//! A game's map has some [`Axis`]es, and an archive cell is a [`Place`]: one value on each.

mod objectives;
pub(crate) mod place;
mod rating;

pub use objectives::{BadObjectives, Objectives};
pub(crate) use place::MAX_VALUE;
pub use place::{Axis, AxisSort, Place};
pub use rating::{Preference, Rating, Ratings, choose_pair};
