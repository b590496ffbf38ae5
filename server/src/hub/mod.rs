//! Carries peers' frames and HTTP calls to the task of their room, and the room's frames back.
//!
//! It does not know what that task does: see [`crate::driver`].

mod connection;
mod errors;
mod input;
mod registry;
mod send_queue;

pub use self::connection::Connection;
pub use self::errors::Unopened;
pub use self::input::{Calls, Input};
pub use self::registry::{Hub, Inbox, MAILBOX_INPUTS};
pub use self::send_queue::{DirectWriter, FrameBatch, SendQueues};
