//! The RL brush: small networks, trained by reinforcement learning, that edit a level a cell at a time.
//!
//! ```
//! use tilejam_core::brush::{Agent, Brush, Reach};
//! use tilejam_core::{GameId, Level};
//!
//! let level = Level::from_rows(GameId::Sokoban, &["-----", "-@$--", "-----"])?;
//! let edited = Brush::of(level.game()).edit(&level, Agent::Wide, &Reach::default());
//! assert!(edited.cells().any(|(_, tile)| tile.symbol() == '.'), "it adds a goal");
//! # Ok::<(), tilejam_core::LevelError>(())
//! ```

mod craft;
mod episode;
mod network;
mod policy;
mod suggest;
mod training;

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

pub(crate) use craft::{Craft, Exercise, NOTABLE, Shape, Sight};
use rand::SeedableRng;
use rand::rngs::SmallRng;
use serde::Serialize;
pub use suggest::Suggestion;
pub use training::{Round, Training};

use self::episode::Episode;
use self::network::Network;
use self::policy::Policy;
use crate::{GameId, Level, Pos, names};

/// At work, an agent keeps closer to its favourite actions than in training.
const SHARPNESS: f32 = 2.0;

/// The agents of the RL Brush paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Agent {
    /// Is shown one cell after another, and may change each.
    Narrow,
    /// Walks over the grid, and may change the cell that it is on.
    Turtle,
    /// Chooses any cell and any tile.
    #[default]
    Wide,
    /// Makes the changes that two of the other three make.
    Majority,
}

impl Agent {
    /// Every agent.
    pub const ALL: &[Self] = &[Self::Narrow, Self::Turtle, Self::Wide, Self::Majority];
    /// Those that have a network.
    pub const TRAINED: [Self; 3] = [Self::Narrow, Self::Turtle, Self::Wide];
}

impl fmt::Display for Agent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A name that is no agent's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the brush has no agent called {0:?}; its agents are: {names}", names = names::list(Agent::ALL))]
pub struct UnknownAgent(String);

impl FromStr for Agent {
    type Err = UnknownAgent;

    fn from_str(name: &str) -> Result<Self, UnknownAgent> {
        names::find(Self::ALL, name).ok_or_else(|| UnknownAgent(name.to_owned()))
    }
}

/// Where and how much an agent may edit. Begin with the default, and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reach {
    /// The most edits. By default five for Baba, and two fifths of the cells for Sokoban.
    pub steps: Option<usize>,
    /// The middle of the square to work in. By default it is the whole level.
    pub at: Option<Pos>,
    /// From the middle of the square to its sides. Three by default.
    pub radius: u8,
    /// Cells to leave as they are.
    pub locked: BTreeSet<Pos>,
    /// The same seed gives the same edits.
    pub seed: u64,
}

impl Default for Reach {
    fn default() -> Self {
        Self {
            steps: None,
            at: None,
            radius: 3,
            locked: BTreeSet::new(),
            seed: 0,
        }
    }
}

impl Reach {
    fn covers(&self, cell: Pos) -> bool {
        self.at
            .is_none_or(|at| at.x.abs_diff(cell.x).max(at.y.abs_diff(cell.y)) <= self.radius)
    }
}

/// The three networks for one game.
#[derive(Clone, Debug)]
pub struct Brush {
    game: GameId,
    networks: [Network; 3],
}

impl Brush {
    /// With the weights that ship in this crate.
    pub fn of(game: GameId) -> &'static Self {
        static BRUSHES: [OnceLock<Brush>; GameId::ALL.len()] = [const { OnceLock::new() }; _];
        BRUSHES[game as usize].get_or_init(|| {
            Self::load(game, game.craft().weights()).expect("the built-in weights fit")
        })
    }

    /// From the files that [`Training`] made for [`Agent::TRAINED`]. Nothing if one does not fit the game.
    pub fn load(game: GameId, files: [&[u8]; 3]) -> Option<Self> {
        let shape = game.craft().shape();
        let [narrow, turtle, wide] = files
            .map(|file| Network::load(file, episode::features(shape), episode::actions(shape) + 1));
        Some(Self {
            game,
            networks: [narrow?, turtle?, wide?],
        })
    }

    /// The level as an agent leaves it, for better or worse. One of another game is left as it is.
    pub fn edit(&self, level: &Level, agent: Agent, reach: &Reach) -> Level {
        let sight = level.game().craft().sight(level, true);
        let last = |agent| {
            let mut last = level.clone();
            self.run(agent, level, &sight, reach, |episode| {
                last.clone_from(&episode.level)
            });
            last
        };
        match agent {
            Agent::Majority => majority(level, &Agent::TRAINED.map(last)),
            _ => last(agent),
        }
    }

    /// Lets an agent work until it stops, and shows each turn.
    fn run(
        &self,
        agent: Agent,
        level: &Level,
        sight: &Sight,
        reach: &Reach,
        mut visit: impl FnMut(&Episode),
    ) {
        let rng = &mut SmallRng::seed_from_u64(reach.seed);
        let mut episode = Episode::new(agent, level.clone(), sight.clone(), reach, rng);
        while !episode.is_over() && level.game() == self.game {
            let seen = episode.observe();
            let pass = self.networks[agent as usize].forward(&[&seen.input]);
            episode.act(Policy::new(pass.outputs.view(), &seen.allowed, SHARPNESS).choose(rng));
            visit(&episode);
        }
    }
}

/// For comparison: tries every edit that an agent could make, takes the best, and so on.
#[doc(hidden)]
pub fn greedy(level: &Level, steps: usize) -> Level {
    let craft = level.game().craft();
    let mut best = (level.clone(), craft.sight(level, true));
    for _ in 0..steps {
        let (from, sight) = best.clone();
        for (at, &tile) in from
            .cells()
            .flat_map(|(at, _)| sight.palette.iter().map(move |tile| (at, tile)))
        {
            if best.1.is_good {
                return best.0;
            }
            let mut trial = from.clone();
            trial.set(at, tile);
            let sight = craft.sight(&trial, false);
            if sight.worth > best.1.worth {
                best = (trial, sight);
            }
        }
        if best.0 == from {
            break;
        }
    }
    best.0
}

fn untrained(game: GameId, rng: &mut SmallRng) -> Network {
    let shape = game.craft().shape();
    Network::new(
        episode::features(shape),
        &episode::first_outputs(shape),
        rng,
    )
}

fn majority(level: &Level, [first, second, third]: &[Level; 3]) -> Level {
    let mut agreed = level.clone();
    for (one, other) in [(first, second), (first, third), (second, third)] {
        for change in level
            .diff(one)
            .into_iter()
            .filter(|change| other[change.at] == change.after)
        {
            agreed.set(change.at, change.after);
        }
    }
    agreed
}
