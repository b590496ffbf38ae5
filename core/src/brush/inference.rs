//! Loading the trained networks, and running them on a level.

use std::sync::OnceLock;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::episode::{self, Episode};
use super::network::Network;
use super::policy::Policy;
use super::{Agent, Edit, Environment, Evaluation, Reach, Task, improve};
use crate::evolve::crowding;
use crate::{GameId, Level};

/// The softmax's inverse temperature, which makes an agent greedier than in training.
const SHARPNESS: f32 = 2.0;
/// The effort of the searches that judge an improvement. Designers' levels need more than training's.
const EFFORT: u64 = 3;
/// Narrow, turtle and wide stop improving a level when they have done the work of so many of those
/// searches, or have found so many improvements.
const SEARCHES: [u64; 3] = [12, 12, 60];
const ENOUGH: [usize; 3] = [2, 2, 6];
/// The work of a try besides its searches, as a share of one.
const TRIES_PER_SEARCH: u64 = 20;

/// The networks for one game: three for each [`Task`].
#[derive(Clone, Debug)]
pub struct Brush {
    game: GameId,
    /// By task and agent. Empty if the game has no brush, which then changes nothing.
    networks: Vec<[Network; 3]>,
}

impl Brush {
    /// With the weights that ship in this crate.
    pub fn of(game: GameId) -> &'static Self {
        static BRUSHES: [OnceLock<Brush>; GameId::ALL.len()] = [const { OnceLock::new() }; _];
        BRUSHES[game as usize].get_or_init(|| {
            let load = |&task| {
                let env = game.environment()?;
                let files = env.weights()[task as usize];
                Some(networks(env, task, files).expect("the built-in weights fit"))
            };
            let networks = Task::ALL.iter().filter_map(load).collect();
            Self { game, networks }
        })
    }

    /// The built-in brush [with](Self::with) other weights for [`Task::Mend`].
    pub fn load(game: GameId, files: [&[u8]; 3]) -> Option<Self> {
        Self::of(game).clone().with(Task::Mend, files)
    }

    /// Takes a task's weights from the files that [`Training`](super::Training) made for
    /// [`Agent::TRAINED`]. `None` if one does not fit the game and the task.
    pub fn with(mut self, task: Task, files: [&[u8]; 3]) -> Option<Self> {
        self.networks[task as usize] = networks(self.game.environment()?, task, files)?;
        Some(self)
    }

    /// The level as an agent leaves it, with no further check. One that needs no mending is improved,
    /// and one of another game is left as it is.
    pub fn edit(&self, level: &Level, agent: Agent, reach: &Reach) -> Level {
        let Some(env) = self.environment(level) else {
            return level.clone();
        };
        let eval = env.evaluate(level, true);
        let sound = eval.solution.clone().filter(|_| eval.is_good).map(|win| {
            let win = improve::shortened(level, win, &improve::search(level, 1));
            improve::evaluate(env, level, win)
        });
        let edited = |agent| {
            if let Some(eval) = &sound {
                return self.best(Task::Improve, agent, level, eval, reach).0;
            }
            let mut last = level.clone();
            self.run(Task::Mend, agent, level, &eval, reach, |edited, _| {
                last.clone_from(edited)
            });
            last
        };
        match agent {
            Agent::Majority => majority(level, &Agent::TRAINED.map(edited)),
            _ => edited(agent),
        }
    }

    pub(super) fn environment(&self, level: &Level) -> Option<&'static dyn Environment> {
        (self.game.environment()).filter(|_| level.game() == self.game)
    }

    /// Runs one episode, and calls `kept` after each edit that is kept.
    pub(super) fn run(
        &self,
        task: Task,
        agent: Agent,
        level: &Level,
        eval: &Evaluation,
        reach: &Reach,
        mut kept: impl FnMut(&Level, &Evaluation),
    ) {
        let rng = &mut SmallRng::seed_from_u64(reach.seed);
        let mut episode = Episode::new((task, agent), level.clone(), eval.clone(), reach, rng);
        episode.search = improve::search(level, EFFORT);
        let per_search = episode.search.max_iterations.unwrap_or(0).max(1);
        let (crowding, mut found) = (crowding(level), 0);
        while !episode.is_over() {
            let choice = self.policy(task, agent, &episode, SHARPNESS).choose(rng);
            episode.act(choice, |level, eval| {
                found += 1;
                kept(level, eval);
            });
            let searches = episode.search.progress.iterations() / per_search
                + episode.tries as u64 * crowding / TRIES_PER_SEARCH;
            let is_done = searches >= SEARCHES[agent as usize] || found >= ENOUGH[agent as usize];
            if task == Task::Improve && is_done {
                break;
            }
        }
    }

    /// The level with the highest score that an episode passes through.
    pub(super) fn best(
        &self,
        task: Task,
        agent: Agent,
        level: &Level,
        eval: &Evaluation,
        reach: &Reach,
    ) -> (Level, Evaluation) {
        let mut best = (level.clone(), eval.clone());
        self.run(task, agent, level, eval, reach, |level, eval| {
            if eval.score > best.1.score {
                best = (level.clone(), eval.clone());
            }
        });
        best
    }

    /// The level after each first edit with which the wide agent could mend it, the likeliest first.
    pub(super) fn choices(
        &self,
        level: &Level,
        eval: &Evaluation,
        reach: &Reach,
    ) -> impl Iterator<Item = Level> + use<> {
        /// Flattens the softmax, so that no choice is rounded to nothing.
        const FLAT: f32 = 0.1;
        let (rng, who) = (&mut SmallRng::seed_from_u64(0), (Task::Mend, Agent::Wide));
        let episode = Episode::new(who, level.clone(), eval.clone(), reach, rng);
        let policy = (!episode.is_over()).then(|| self.policy(who.0, who.1, &episode, FLAT));
        let mut choices = Vec::from_iter(policy.into_iter().flat_map(|it| it.probs).enumerate());
        choices.sort_by(|a, b| b.1.total_cmp(&a.1));
        (choices.into_iter()).filter_map(move |(choice, _)| episode.edited_by(choice))
    }

    fn policy(&self, task: Task, agent: Agent, episode: &Episode, sharpness: f32) -> Policy {
        let seen = episode.observe();
        let pass = self.networks[task as usize][agent as usize].forward(&[&seen.input]);
        Policy::new(&pass, 0, &seen.allowed, sharpness)
    }
}

fn networks(env: &dyn Environment, task: Task, files: [&[u8]; 3]) -> Option<[Network; 3]> {
    let shape = task.shape(env);
    let [narrow, turtle, wide] = files
        .map(|file| Network::load(file, episode::features(shape), episode::actions(shape) + 1));
    Some([narrow?, turtle?, wide?])
}

/// A baseline for the benchmarks: at each step of mending, tries every edit and keeps the best.
pub fn greedy(level: &Level, steps: usize) -> Level {
    let Some(env) = level.game().environment() else {
        return level.clone();
    };
    let mut best = (level.clone(), env.evaluate(level, true));
    for _ in 0..steps {
        let (from, eval) = best.clone();
        let tiles = eval.palette.iter().filter_map(|edit| match edit {
            Edit::Paint(tile) => Some(*tile),
            _ => None,
        });
        let edits = |at| tiles.clone().map(move |tile| (at, tile));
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
