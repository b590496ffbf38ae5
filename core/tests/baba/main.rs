//! The Baba game, its files and its solvers, through the crate's public interface.

mod archive;
mod critic;
mod drawing;
mod files;
#[path = "../public/mod.rs"]
mod public;
mod public_data;
mod random_levels;
mod reference;
mod rules;
mod shortcuts;
mod solving;
mod turns;
