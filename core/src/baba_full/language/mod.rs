//! From words on the grid to rules: `lines` finds the sentences with `grammar`, `sentence` takes
//! each apart, and `rules` builds the tables that a turn consults.

pub mod grammar;
pub mod lines;
pub mod rules;
pub mod sentence;
