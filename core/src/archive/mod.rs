//! The archive's maths: the map of archive cells, objectives on it, and ratings.
//!
//! A game's map has some [`Axis`]es, and an archive cell is a [`Place`]: one value on each.

mod objectives;
mod place;
mod rating;

pub use objectives::{BadObjectives, Objectives};
pub use place::{Axis, AxisSort, Place};
pub use rating::{Preference, Rating, Ratings, choose_pair};
