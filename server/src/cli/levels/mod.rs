//! The commands that work through a level file, one line of output a level.

mod check;
mod convert;
mod critique;
mod effort;
mod evolve;
mod import;
mod input;
mod output;
mod quality;
mod solve;
mod suggest;

pub use check::Check;
pub use convert::Convert;
pub use critique::Critique;
pub use evolve::Evolve;
pub use import::Import;
pub use output::Table;
pub use solve::Solve;
pub use suggest::Suggest;
