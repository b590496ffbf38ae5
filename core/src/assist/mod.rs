//! What lets a page that knows no rules answer its player at once: the positions a few moves
//! ahead, and the moves that a click or a drag stands for.

mod difference;
mod lookahead;
mod walk;

pub use difference::Difference;
pub use lookahead::{Lookahead, Turn};
pub use walk::route;
