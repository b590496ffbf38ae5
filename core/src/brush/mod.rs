//! The brush: small networks, trained by reinforcement learning, that edit a level a cell at a
//! time. It follows PCGRL (Khalifa et al., 2020) and RL Brush (Delarosa et al., 2021).
//!
//! ```
//! use tilejam_core::brush::{Agent, Brush, Reach};
//! use tilejam_core::{GameId, Level};
//!
//! let level = Level::from_rows(GameId::Sokoban, &["-----", "-@$--", "-----"])?;
//! let edited = Brush::of(level.game()).edit(&level, Agent::Wide, &Reach::default());
//! assert!(edited.cells().any(|(_, tile)| tile.symbol() == '.'), "it adds a goal");
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod agent;
mod environment;
mod episode;
mod inference;
mod network;
mod policy;
mod suggest;
mod training;

pub use agent::{Agent, Reach, UnknownAgent};
pub(crate) use environment::{Environment, Evaluation, Example, NOTABLE, Shape};
pub use inference::Brush;
#[doc(hidden)]
pub use inference::greedy;
pub use suggest::Suggestion;
pub use training::{Round, Training};
