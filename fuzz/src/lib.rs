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
