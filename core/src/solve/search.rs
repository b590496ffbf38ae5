//! What a caller asks of a search.

use std::iter::successors;
use std::num::{NonZeroU8, NonZeroUsize};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::taboo::Taboo;
use crate::Moves;

/// How to search, and when to give up. Begin with the default, and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// The algorithm.
    pub agent: Agent,
    /// The moves made so far. A solution goes on from where they end, and leaves them out.
    pub from: Moves,
    /// Ten seconds by default.
    pub time_limit: Option<Duration>,
    /// The most positions to expand or, for an agent that samples, plays to try. No limit by default.
    pub max_iterations: Option<u64>,
    /// The most bytes to hold positions in. 512 MB by default.
    pub memory_budget: usize,
    /// Whether to go on to a solution that is proved shortest.
    pub shortest: bool,
    /// How many separate trees [`Agent::Mcts`] grows. One by default.
    pub beginnings: NonZeroU8,
    /// Decides between equally promising moves.
    pub seed: u64,
    /// With more than one, each searches with a seed of its own and an equal share of the memory,
    /// for as many iterations as are allowed. By default the search runs on the calling thread.
    pub threads: NonZeroUsize,
    /// Ends the search from another thread.
    pub cancel: Cancel,
    /// Tells another thread how far the search has come.
    pub progress: Progress,
    /// What a win may not do. The verdict is then about those wins alone.
    pub(crate) taboo: Option<Taboo>,
    /// A known win from where the search begins. Keke shortens it or, if it breaks the taboo,
    /// searches along it. It needs a limit on the iterations, which it shares out.
    pub(crate) guide: Moves,
    /// Whether Keke measures a win in macro moves, which in Sokoban are pushes, and not in moves.
    pub(crate) counts_pushes: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            agent: Agent::default(),
            from: Moves::default(),
            time_limit: Some(Duration::from_secs(10)),
            max_iterations: None,
            memory_budget: 512_000_000,
            shortest: false,
            beginnings: NonZeroU8::MIN,
            seed: 0,
            threads: NonZeroUsize::MIN,
            cancel: Cancel::default(),
            progress: Progress::default(),
            taboo: None,
            guide: Moves::default(),
            counts_pushes: false,
        }
    }
}

impl Search {
    /// A search that ends after so many iterations, and so gives the same answer on any machine.
    pub fn counted(max_iterations: u64) -> Self {
        Self {
            time_limit: None,
            max_iterations: Some(max_iterations),
            ..Self::default()
        }
    }

    /// Like [`Self::counted`], with small tables, as generators run thousands of these.
    pub(crate) fn small(max_iterations: u64) -> Self {
        Self {
            memory_budget: 1_000_000,
            ..Self::counted(max_iterations)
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

/// A count that a search keeps up to date. Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Count>);

#[derive(Debug, Default)]
struct Count {
    iterations: AtomicU64,
    /// The count of a larger search, of which this one is part.
    whole: Option<Progress>,
}

impl Progress {
    /// The iterations so far.
    pub fn iterations(&self) -> u64 {
        self.0.iterations.load(Ordering::Relaxed)
    }

    /// A new count, whose iterations are added to this one too.
    pub(crate) fn part(&self) -> Self {
        Self(Arc::new(Count {
            iterations: AtomicU64::new(0),
            whole: Some(self.clone()),
        }))
    }

    /// Notes that a search has taken `more` iterations, and so `all` in all.
    pub(super) fn advance(&self, more: u64, all: u64) {
        self.0.iterations.store(all, Ordering::Relaxed);
        for whole in successors(self.0.whole.as_ref(), |it| it.0.whole.as_ref()) {
            whole.0.iterations.fetch_add(more, Ordering::Relaxed);
        }
    }
}

/// A way of searching. All but the first are from the papers on the Keke AI Competition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Agent {
    /// Width-based search, which expands the most novel positions first, and then shortens its win.
    #[default]
    Keke,
    /// Breadth-first: slow on long levels, but every solution is a shortest one.
    Bfs,
    /// Depth-first.
    Dfs,
    /// Best-first, by how near the player is to words, goals and things to push.
    Greedy,
    /// Tries 50 random moves, again and again.
    Random,
    /// Monte Carlo tree search.
    Mcts,
    /// Rolling horizon evolution.
    Rhea,
}

impl Agent {
    /// Every agent.
    pub const ALL: &[Self] = &[
        Self::Keke,
        Self::Bfs,
        Self::Dfs,
        Self::Greedy,
        Self::Random,
        Self::Mcts,
        Self::Rhea,
    ];
}

crate::names::by_name!(
    Agent,
    UnknownAgent,
    "there is no agent called",
    "the agents are"
);
