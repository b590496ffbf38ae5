//! What each fuzz target does with an input, and the seeds that it starts from.
//!
//! A target panics where the product breaks a promise. libFuzzer's panic hook aborts, so a panic
//! counts even where the product would have caught it.

#![forbid(unsafe_code)]

pub mod control;
pub mod guard;
pub mod levels;
mod memory;
mod plan;
mod script;

// The server is a binary, so its room is compiled in here as it stands.
#[allow(dead_code)]
#[path = "../../server/src/ids.rs"]
mod ids;
#[allow(dead_code, unused_imports)]
#[path = "../../server/src/room/mod.rs"]
mod room;
mod clock {
    pub type Millis = u64;
}
