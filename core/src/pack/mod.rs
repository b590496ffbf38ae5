//! What a pack's designers want to know of its levels: what each one asks of a player, the order
//! that teaches them best, and whether two wins came about in the same way.

mod order;
mod profile;
mod way;

pub use order::{Step, steps, suggest_order};
pub use profile::Profile;
pub(crate) use profile::Push;
pub use way::Way;
