//! Someone who has worked on a level.

use serde::{Deserialize, Serialize};
use tilejam_crdt::control::Author;

use crate::VisitorId;

/// An author, with what tells them from others of the same name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contributor {
    #[serde(flatten)]
    pub author: Author,
    /// Programs have none, and are known by name alone.
    pub visitor: Option<VisitorId>,
}

impl Contributor {
    pub fn is(&self, other: &Self) -> bool {
        self.visitor == other.visitor
            && self.author.bot == other.author.bot
            && (self.visitor.is_some() || self.author.name == other.author.name)
    }
}
