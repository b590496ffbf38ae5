//! Join a Tilejam room as a peer, and the bots that ship with Tilejam.

mod builtin;
mod error;
mod link;
mod pool;

pub use builtin::{Builtin, UnknownBot};
pub use error::Error;
pub use link::Link;
pub use pool::{Pool, Thinker};
