//! Why a request was not carried out.

use std::fmt::Display;

use serde::{Deserialize, Serialize};
use tilejam_core::MAX_MOVES;
use tilejam_crdt::control::Refusal;

/// A refusal, with a sentence that says what was wrong and what to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Refused {
    pub code: Refusal,
    pub message: String,
}

impl Refused {
    pub fn new(code: Refusal, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
        }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(Refusal::Invalid, message)
    }

    pub fn missing(message: impl Into<String>) -> Self {
        Self::new(Refusal::Missing, message)
    }

    pub fn outdated(message: impl Into<String>) -> Self {
        Self::new(Refusal::Outdated, message)
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(Refusal::Limit, message)
    }

    pub fn too_many_moves() -> Self {
        Self::limit(format!("A solution can have at most {MAX_MOVES} moves."))
    }

    pub fn cannot_save() -> Self {
        Self::new(
            Refusal::Unavailable,
            "The room cannot save just now. Try again soon.",
        )
    }

    /// Passes if `role` is `needed` or stronger.
    pub fn unless<R: Ord + Display>(role: R, needed: R) -> Result<(), Self> {
        if role >= needed {
            return Ok(());
        }
        let message = format!(
            "That takes the {needed} role, and this link gives {role}. Ask for another link."
        );
        Err(Self::new(Refusal::Forbidden, message))
    }
}
