//! Edits that wait for an editor's consent.

use std::fmt;

use serde::{Deserialize, Serialize};
use tilejam_core::Change;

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
    /// A cell under it changed, or any cell if it was made with `propose_for`.
    Stale,
    /// In a way that only a later release knows.
    #[serde(other)]
    #[cfg_attr(feature = "server", ts(skip))]
    Unknown,
}
