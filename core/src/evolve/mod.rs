//! Evolves a level by a (2+2) evolution strategy: two parents each have a child, and the best two
//! of the four survive. It follows "Baba is Y'all 2.0" (Charity, Dave, Khalifa and Togelius).
//!
//! A level's fitness, where lower is better, is the divergence of its 3×3 patterns from those of
//! the nearest reference, plus its game's [`Flaws`], plus a tenth of its share of empty cells.
//! [`Request::Imitate`] goes by that alone, after the objectives, and mutates by pasting patterns.
//! The other requests also mutate in ways that understand the game, and ask Keke about each child
//! (`judge`). They rank by the difficulty of its [`Quality`](crate::quality::Quality) before fitness.
//!
//! ```
//! use std::sync::Arc;
//! use tilejam_core::evolve::{Brief, Evolver, References, Request};
//! use tilejam_core::{GameId, Level, Verdict};
//!
//! let walled = Level::from_rows(GameId::Baba, &["B12F13", "______", "b.._.f"])?;
//! let references = Arc::new(References::starters(GameId::Baba));
//! let mut evolver = Evolver::new(&walled, references, Brief::new(Request::Solvable), 1);
//! while !evolver.is_content() {
//!     evolver.run(10);
//! }
//! assert!(matches!(evolver.idea().unwrap().verdict, Verdict::Solved { .. }));
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod breeder;
mod brief;
mod candidate;
mod check;
mod divergence;
mod evolver;
mod harder;
mod idea;
mod inherit;
mod judge;
mod judgement;
mod mutant;
mod pattern;
mod ranking;
mod reason;
mod references;
#[cfg(test)]
mod tests;
mod twist;

pub use self::brief::{Brief, Request, UnknownRequest};
pub use self::candidate::Flaws;
#[doc(hidden)]
pub use self::check::confirming_iterations;
pub use self::evolver::Evolver;
#[doc(hidden)]
pub use self::harder::is_harder;
pub(crate) use self::harder::keeps_puzzle;
pub use self::idea::Idea;
pub(crate) use self::inherit::carry;
pub(crate) use self::judgement::{cheapness, crowding};
pub(crate) use self::mutant::{MAX_TRIES, Mutant};
#[doc(hidden)]
pub use self::reason::{reason, summary};
pub use self::references::References;
pub(crate) use self::twist::Site;
