//! One Tilejam room, as a state machine: events in, effects out. It has no sockets, database or clock.
//!
//! Whoever drives a [`Room`] hands it each [`Event`] with the time, carries out the [`Effect`]s that
//! it returns, and sends [`Event::Tick`] at its [`Room::deadline`].
//!
//! ```
//! use tilejam_core::{GameId, Level};
//! use tilejam_crdt::control::PeerId;
//! use tilejam_room::{Effect, Event, InitialState, Room, Saved, Ticket};
//!
//! let initial = InitialState::new(Level::blank(GameId::Sokoban, 5, 5)?, &mut rand::rng());
//! let mut saved = Saved::new(GameId::Sokoban);
//! saved.apply(initial.batch(1, 0));
//! let mut room = Room::open(saved, 2, 0)?;
//!
//! let ticket = Ticket::Key { key: "a guess".into(), visitor: None };
//! let mut effects = room.handle(Event::Join { peer: PeerId(1), ticket }, 0);
//! assert!(matches!(effects.next(), Some(Effect::Close { .. })));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each part of a room (peers, sync, presence, proposals, play, history, chat, verdicts and a few
//! smaller ones) is a type with private fields. A part never calls another. It is given the sender,
//! the level if it needs that, and the outbox, through which it sends and saves. `room/` routes
//! between the parts.
//!
//! This crate is for Tilejam's own server and fuzzers. Its interface may change in any release.

#![allow(missing_docs, reason = "only the server uses it")]

mod bot_requests;
pub mod calls;
mod card;
mod chat;
mod claims;
mod close;
mod contributor;
mod credits;
mod effect;
mod footprint;
mod history;
mod ids;
mod intended;
mod intention;
mod judge_queue;
mod keys;
pub mod limits;
mod lobby;
mod origin;
mod outbox;
mod pack;
mod peers;
mod play;
pub mod playlist;
mod presence;
mod proposals;
mod rate_limiter;
mod refused;
mod room;
mod saved;
mod shortcuts;
#[cfg(test)]
mod simulation;
mod sync;
pub mod text;
mod time;
mod verdicts;

pub use card::{Membership, PackCard, Person};
pub use claims::says_more;
pub use close::Close;
pub use contributor::Contributor;
pub use effect::{Answer, CallId, Candidate, Effect};
pub use footprint::Footprint;
pub use history::{Version, VersionContent, VersionId};
pub use ids::{LevelId, PackId, PackLevelId, RoomId, VisitorId};
pub use intention::{Intention, Replay, Replayed};
pub use keys::{RECORD as KEYS_RECORD, known_to, new_key, new_keys, role_of};
pub use lobby::RENEW_MILLIS as LISTING_RENEW_MILLIS;
pub use origin::Origin;
pub use pack::{RECORD as PACK_RECORD, SharedKeys};
pub use refused::Refused;
pub use room::{Event, InitialState, Room, Ticket};
pub use saved::{Batch, COLD_PREFIX, Damaged, EXTRAS_RECORD, Listing, Saved};
pub use time::Millis;
