//! Numbers and lists as they read in a sentence.

use std::borrow::Borrow;

/// Such as "1 move", "2 moves" or "2 boxes".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match noun.chars().last() {
        Some('s') => "",
        Some('x') => "es",
        _ => "s",
    };
    counted_as(count, noun, &format!("{noun}{ending}"))
}

/// For a phrase that changes in another way: "1 piece plays", "2 pieces play".
pub(crate) fn counted_as(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// Such as "a, b and c", with "and" as the `joiner`.
pub fn joined(items: &[impl Borrow<str>], joiner: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {joiner} {}", others.join(", "), last.borrow())
        }
        _ => items.concat(),
    }
}
