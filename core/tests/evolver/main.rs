//! The evolver in every game, and the words for a proposal.

#[path = "../critic/drawing.rs"]
mod drawing;
mod reasons;
mod requests;
