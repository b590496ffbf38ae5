//! What a caller asks of a search.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use serde::{Deserialize, Serialize};

/// How to search, and when to give up. Fill the fields you do not set with `..Search::default()`.
#[derive(Clone, Debug)]
pub struct Search {
    /// Who searches.
    pub agent: Agent,
    /// Ten seconds by default.
    pub time_limit: Option<Duration>,
    /// The most positions to expand. No limit by default.
    pub max_iterations: Option<u64>,
    /// The most bytes to hold positions in. 512 MB by default.
    pub memory_budget: usize,
    /// Whether to go on from the first solution to one that is proved shortest.
    pub shortest: bool,
    /// Decides between equally promising moves.
    pub seed: u64,
    /// Ends the search from another thread.
    pub cancel: Cancel,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            agent: Agent::default(),
            time_limit: Some(Duration::from_secs(10)),
            max_iterations: None,
            memory_budget: 512_000_000,
            shortest: false,
            seed: 0,
            cancel: Cancel::default(),
        }
    }
}

/// A flag that stops work in progress. Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Raises the flag, for good.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A way of searching.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Agent {
    /// Tries the positions least like any seen before.
    #[default]
    Keke,
    /// Breadth-first: slow on long levels, but every solution is a shortest one.
    Bfs,
}

impl Agent {
    /// Every agent.
    pub const ALL: &[Self] = &[Self::Keke, Self::Bfs];
}

impl fmt::Display for Agent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A name that is no agent's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no agent called {0:?}; the agents are: {names}", names = names())]
pub struct UnknownAgent(String);

fn names() -> String {
    let names: Vec<_> = Agent::ALL.iter().map(Agent::to_string).collect();
    names.join(", ")
}

impl FromStr for Agent {
    type Err = UnknownAgent;

    fn from_str(name: &str) -> Result<Self, UnknownAgent> {
        let found = Self::ALL.iter().find(|agent| agent.to_string() == name);
        found.copied().ok_or_else(|| UnknownAgent(name.to_owned()))
    }
}
