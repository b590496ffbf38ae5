//! Join a Tilejam room as a peer, and the bots that ship with Tilejam.
//!
//! A [`Peer`] joins by the link that a person would open. It keeps a copy of the [`Room`], tells
//! of each [`Event`] there, and reconnects by itself. A bot proposes and never paints: people
//! decide what becomes of the level.
//!
//! ```no_run
//! use tilejam_bots::control::{BotCard, Task};
//! use tilejam_bots::core::Change;
//! use tilejam_bots::{Event, Peer};
//!
//! #[tokio::main]
//! async fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let link = std::env::args().nth(1).ok_or("give a room link")?.parse()?;
//!     let card = BotCard::new("Clears the top row.").with_task(Task::new("sweep", "Sweep"));
//!     let mut peer = Peer::join(&link, "Broom", card).await?;
//!     loop {
//!         if let Event::Asked { .. } = peer.next_event().await? {
//!             let level = peer.room().level();
//!             let after = level.game().info().empty;
//!             let top = level.cells().filter(|(at, _)| at.y == 0);
//!             let changes = top.map(|(at, before)| Change { at, before, after });
//!             peer.propose(changes.collect(), "Makes room for rules.", Some("sweep"));
//!         }
//!     }
//! }
//! ```
//!
//! [`Peer::judge`] has the server's solver try a candidate level. A bot's own long computations
//! belong on a [`Pool`], so that the peer goes on listening meanwhile. The [`Builtin`] bots are
//! made of these same parts.
//!
//! Nothing here logs a key, but the `tungstenite` crate does at the trace level: filter it out.

mod builtin;
mod error;
mod link;
mod peer;
mod pool;
mod room_link;
#[cfg(test)]
mod scripted;

#[doc(hidden)]
pub use builtin::search::{MEMORY_BYTES, search};
pub use builtin::{Builtin, UnknownBot};
pub use error::Error;
#[doc(hidden)]
pub use link::Link;
pub use peer::{Event, Peer, Room};
pub use pool::{JobFailed, Pool, Thinker};
pub use room_link::{BadRoomLink, RoomLink};
pub use tilejam_core as core;

/// The parts of the room's protocol that a bot meets.
pub mod control {
    pub use tilejam_crdt::control::{
        Advice, Author, BotCard, ChatLine, Choice, Fate, Intended, LevelQuality, LevelShortcuts,
        NewProposal, Order, PeerId, PeerInfo, PlayMove, PlayView, Poll, Position, Proposal,
        ProposalId, Refusal, Role, Run, RunEffort, Sharing, Shortcut, Standing, Task, TaskOption,
    };
}
