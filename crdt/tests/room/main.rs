//! The messages, the room document and the guard, through the crate's public interface.

mod convergence;
mod editing;
mod guard;
mod messages;
mod reading;
mod replicas;
