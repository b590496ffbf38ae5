//! What a caller gets from a search.

use crate::Verdict;

/// What a search found, and how much work that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The answer.
    pub verdict: Verdict,
    /// How many positions were expanded or plays tried, those for shortening and proving too.
    pub iterations: u64,
}
