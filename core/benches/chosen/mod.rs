//! The words after `--` that choose parts of a benchmark.

/// Whether a part's name has one of the words. With no words, every part is chosen.
pub fn is_chosen(name: &str) -> bool {
    let words = Vec::from_iter(std::env::args().skip(1).filter(|arg| !arg.starts_with('-')));
    words.is_empty() || words.iter().any(|word| name.contains(word))
}
