//! The full Baba, through the crate's public interface.

mod files;
#[path = "../public/mod.rs"]
mod public;
mod text;
