//! Edits that wait for an editor's consent.

use std::fmt;

use serde::{Deserialize, Serialize};
use tilejam_core::{Change, Level, Moves};

use super::{Author, PeerId};

/// Names a proposal within its room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
pub struct ProposalId(pub u64);

impl fmt::Display for ProposalId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A proposal as its author sends it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct NewProposal {
    /// Each `before` must be what the cell holds now.
    pub changes: Vec<Change>,
    /// Why, in one line.
    #[serde(default)]
    pub reason: String,
    /// Withdraws the sender's open proposal with the same topic.
    pub topic: Option<String>,
    /// The one person whom it is meant for.
    pub to: Option<PeerId>,
    /// The level before the changes, if the reason holds only there, as "Solvable in 7 moves" does.
    /// The proposal is dropped if the room's is another by now, and goes stale at any edit.
    pub level: Option<Level>,
    /// Moves that win the level after the changes, for people to watch. A room for solving drops them.
    pub solution: Option<Moves>,
}

impl NewProposal {
    /// One with none of the optional fields.
    pub fn new(changes: Vec<Change>, reason: impl Into<String>) -> Self {
        Self {
            changes,
            reason: reason.into(),
            topic: None,
            to: None,
            level: None,
            solution: None,
        }
    }
}

/// Changes that someone would like to see made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Proposal {
    /// The proposal.
    pub id: ProposalId,
    /// The connection that sent it, which may have ended since.
    pub peer: PeerId,
    /// Who sent it.
    pub author: Author,
    /// Why, in one line.
    pub reason: String,
    /// At most one change a cell.
    pub changes: Vec<Change>,
    /// Set if it is meant for one person. The web app shows it to them alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub to: Option<PeerId>,
    /// Whether it is a bot's and the level has changed since, so that its reason may be false.
    #[serde(default)]
    pub outdated: bool,
    /// Moves that its author says win after the changes. The room has not checked them, and the
    /// level may have changed since, so replay them before you show them as a solution.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub solution: Option<Moves>,
}

/// How a proposal ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fate {
    /// An editor took all or part of it.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Accepted {
        /// The editor.
        by: PeerId,
        /// The changes that were made.
        changes: Vec<Change>,
    },
    /// An editor turned it down.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Rejected {
        /// The editor.
        by: PeerId,
    },
    /// Its author took it back or replaced it.
    Withdrawn,
    /// A cell under it changed, or any cell if it was made for one `level`.
    Stale,
    /// In a way that only a later release knows.
    #[serde(other)]
    #[cfg_attr(feature = "server", ts(skip))]
    Unknown,
}
