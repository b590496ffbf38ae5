//! Playtests and contests: judging what testers send, and summing it up. Nothing here does I/O.
//!
//! An attempt is replayed once, as it is posted, and all that results need is stored with it.

mod attempt;
mod comment;
pub mod posts;
pub mod reports;
mod sender;
mod tally;
mod trail;
mod trim;
mod way;

pub use self::attempt::{Attempt, Outline};
pub use self::comment::Comment;
pub use self::sender::Source;
pub use self::tally::{PlayedLevel, PlayedVersion, summarise};
pub use self::trail::Heat;
pub use self::trim::surplus;
pub use self::way::{Way, ways_taken};
