//! The brush, with its built-in weights.

#[path = "../critic/drawing.rs"]
#[expect(dead_code, reason = "only Baba's levels are drawn here")]
mod drawing;
mod networks;
mod suggestions;
