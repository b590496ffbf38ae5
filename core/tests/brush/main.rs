//! The brush, with its built-in weights.

#[path = "../critic/drawing.rs"]
#[expect(dead_code, reason = "the full Baba has no brush")]
mod drawing;
mod networks;
mod suggestions;
