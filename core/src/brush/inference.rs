//! Loading the trained networks, and running them on a level.

use std::sync::OnceLock;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::episode::{self, Episode};
use super::network::Network;
use super::policy::Policy;
use super::{Agent, Evaluation, Reach};
use crate::{GameId, Level};

/// The softmax's inverse temperature, which makes an agent greedier than in training.
const SHARPNESS: f32 = 2.0;

/// The three networks for one game.
#[derive(Clone, Debug)]
pub struct Brush {
    game: GameId,
    /// Empty if the game has no brush, which then changes nothing.
    networks: Vec<Network>,
}

impl Brush {
    /// With the weights that ship in this crate.
    pub fn of(game: GameId) -> &'static Self {
        static BRUSHES: [OnceLock<Brush>; GameId::ALL.len()] = [const { OnceLock::new() }; _];
        BRUSHES[game as usize].get_or_init(|| match game.environment() {
            Some(env) => Self::load(game, env.weights()).expect("the built-in weights fit"),
            None => Self {
                game,
                networks: Vec::new(),
            },
        })
    }

    /// From the files that [`Training`](super::Training) made for [`Agent::TRAINED`]. `None` if one does not fit the game.
    pub fn load(game: GameId, files: [&[u8]; 3]) -> Option<Self> {
        let shape = game.environment()?.shape();
        let [narrow, turtle, wide] = files
            .map(|file| Network::load(file, episode::features(shape), episode::actions(shape) + 1));
        Some(Self {
            game,
            networks: vec![narrow?, turtle?, wide?],
        })
    }

    /// The level as an agent leaves it, for better or worse. One of another game is left as it is.
    pub fn edit(&self, level: &Level, agent: Agent, reach: &Reach) -> Level {
        let Some(env) = level.game().environment() else {
            return level.clone();
        };
        let eval = env.evaluate(level, true);
        let last = |agent| {
            let mut last = level.clone();
            self.run(agent, level, &eval, reach, |episode| {
                last.clone_from(&episode.level)
            });
            last
        };
        match agent {
            Agent::Majority => majority(level, &Agent::TRAINED.map(last)),
            _ => last(agent),
        }
    }

    /// Runs one episode, and calls `visit` after each turn.
    pub(super) fn run(
        &self,
        agent: Agent,
        level: &Level,
        eval: &Evaluation,
        reach: &Reach,
        mut visit: impl FnMut(&Episode),
    ) {
        let rng = &mut SmallRng::seed_from_u64(reach.seed);
        let mut episode = Episode::new(agent, level.clone(), eval.clone(), reach, rng);
        while !episode.is_over() && level.game() == self.game {
            let seen = episode.observe();
            let pass = self.networks[agent as usize].forward(&[&seen.input]);
            episode.act(Policy::new(&pass, 0, &seen.allowed, SHARPNESS).choose(rng));
            visit(&episode);
        }
    }
}

/// A baseline for the benchmarks: at each step, tries every edit and keeps the best.
pub fn greedy(level: &Level, steps: usize) -> Level {
    let Some(env) = level.game().environment() else {
        return level.clone();
    };
    let mut best = (level.clone(), env.evaluate(level, true));
    for _ in 0..steps {
        let (from, eval) = best.clone();
        let edits = |at| eval.palette.iter().map(move |&tile| (at, tile));
        for (at, tile) in from.positions().flat_map(edits) {
            if best.1.is_good {
                return best.0;
            }
            let mut trial = from.clone();
            trial.set(at, tile);
            let eval = env.evaluate(&trial, false);
            if eval.score > best.1.score {
                best = (trial, eval);
            }
        }
        if best.0 == from {
            break;
        }
    }
    best.0
}

pub(super) fn majority(level: &Level, [first, second, third]: &[Level; 3]) -> Level {
    let mut agreed = level.clone();
    for (one, other) in [(first, second), (first, third), (second, third)] {
        for change in level.diff(one) {
            if other[change.at] == change.after {
                agreed.set(change.at, change.after);
            }
        }
    }
    agreed
}
