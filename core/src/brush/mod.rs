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
mod enclosure;
mod environment;
mod episode;
mod improve;
mod inference;
mod network;
mod policy;
mod suggest;
mod task;
mod training;

pub use agent::{Agent, Reach, UnknownAgent};
pub(crate) use environment::{Edit, Environment, Evaluation, Example, NOTABLE, Shape, Survey};
pub use inference::Brush;
#[doc(hidden)]
pub use inference::greedy;
pub use suggest::Suggestion;
pub use task::{Task, UnknownTask};
pub use training::{Round, Training};
