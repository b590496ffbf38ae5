//! Tilejam's room document, its wire protocol and the guard on incoming bytes. No sockets.
//!
//! A room's level lives in a Yjs document. Peers exchange [`Message`]s: the standard Yjs sync and
//! awareness protocol, plus [`control`] messages and receipts. A [`Document`] is one replica. It
//! checks every update before yrs sees it, so it is safe to feed it bytes from anyone.
//!
//! ```
//! use tilejam_core::{GameId, Level};
//! use tilejam_crdt::{Document, Message};
//!
//! let level = Level::from_rows(GameId::Baba, &["B12", "b.f", "F13"])?;
//! let mut here = Document::new(GameId::Baba, 1);
//! here.replace(&level);
//!
//! // A newcomer says what it has, and is sent the rest.
//! let mut there = Document::new(GameId::Baba, 2);
//! let reply = Message::SyncStep2(here.diff(&there.state_vector())?).encode();
//! if let Message::SyncStep2(update) = Message::decode(&reply)? {
//!     there.apply(&update)?;
//! }
//! assert_eq!(there.level(), &level);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod control;
mod document;
mod error;
mod footprint;
mod guard;
mod limits;
mod merge;
mod message;

pub use document::{Document, Edit};
pub use error::{Malformed, Rejection};
#[doc(hidden)]
pub use footprint::footprint;
pub use limits::MAX_DOCUMENT_BYTES;
#[doc(hidden)]
pub use limits::figure;
#[doc(hidden)]
pub use merge::merge_updates;
pub use message::{Message, Presence};
