//! Lists as they read in a sentence.

use std::borrow::Borrow;

/// Such as "a, b and c", with "and" as the `joiner`.
pub fn joined(items: &[impl Borrow<str>], joiner: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {joiner} {}", others.join(", "), last.borrow())
        }
        _ => items.concat(),
    }
}
