//! A bot's long-running jobs, which people can watch, pause and stop.

use serde::{Deserialize, Serialize};
use tilejam_core::Change;

use super::PeerId;

/// The progress of one long-running job of a bot.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Run {
    /// Who asked for it. A bot has one run for each.
    pub by: PeerId,
    /// What it is, in a few words.
    pub label: String,
    /// What it would propose just now.
    pub preview: Vec<Change>,
    /// Its fitness over time, in thousandths. Less is better.
    pub curve: Vec<u32>,
    /// Whether it waits to be resumed, or for its turn.
    pub paused: bool,
    /// How far it has come, if it is a search with a time limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub effort: Option<RunEffort>,
}

/// What a search has spent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct RunEffort {
    /// The time so far, without that spent waiting.
    pub used_ms: u64,
    /// The time after which it ends.
    pub allowed_ms: u64,
    /// How many positions it has tried.
    pub tried: u64,
}

impl Run {
    /// The most runs that a bot shows at once.
    pub const MAX_AT_ONCE: usize = 4;
    /// The most changes in a preview, and points on a curve.
    pub const MAX_DETAIL: usize = 400;

    /// One that has just begun.
    pub fn new(by: PeerId, label: &str) -> Self {
        Self {
            by,
            label: label.to_owned(),
            preview: Vec::new(),
            curve: Vec::new(),
            paused: false,
            effort: None,
        }
    }
}

/// What to do with a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Order {
    /// Wait.
    Pause,
    /// Go on.
    Resume,
    /// End, and propose what there is.
    Stop,
}
