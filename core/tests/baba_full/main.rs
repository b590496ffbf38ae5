//! The full Baba, through the crate's public interface.

mod conditions;
mod drawing;
mod effects;
mod files;
mod inspection;
mod limits;
mod movement;
mod profiles;
#[path = "../public/mod.rs"]
mod public;
mod random_levels;
mod real_solutions;
mod reference;
mod sentences;
mod shortcuts;
mod solving;
mod text;
