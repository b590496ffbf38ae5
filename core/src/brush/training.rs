//! Training by PPO (Schulman et al., 2017), with generalised advantage estimation and Adam.

use ndarray::Array2;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::environment::Example;
use super::episode::{self, Episode, Observation};
use super::network::{Input, Network};
use super::policy::Policy;
use super::{Agent, Reach, Task};
use crate::GameId;

const ENVIRONMENTS: usize = 64;
const EPOCHS: usize = 2;
const CLIP: f32 = 0.2;
const LAMBDA: f32 = 0.9;
/// These two fall to zero over the training.
const LEARNING_RATE: f32 = 3e-3;
const ENTROPY_BONUS: f32 = 0.02;
const VALUE_WEIGHT: f32 = 0.1;
const MAX_GRAD_NORM: f32 = 1.0;
/// The edits that an episode of improving may try. With few, it pays to choose them well.
const TRIES: usize = 8;

/// How one round of training went.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Round {
    /// How many episodes ended in it.
    pub episodes: usize,
    /// The sum of their rewards.
    pub reward: f32,
    /// How many of them left a solvable level.
    pub solvable: usize,
}

/// Trains one agent for one game and task, a round at a time. A seed gives the same weights on one machine.
pub struct Training {
    task: Task,
    agent: Agent,
    network: Network,
    adam: Adam,
    examples: Box<dyn Iterator<Item = Example>>,
    /// Each with its reward so far.
    episodes: Vec<(Episode, f32)>,
    rng: SmallRng,
    round: usize,
    rounds: usize,
}

struct Sample {
    observation: Observation,
    choice: usize,
    prob: f32,
    value: f32,
    reward: f32,
    was_last: bool,
    advantage: f32,
}

impl Training {
    /// The [training](Self::of) for [`Task::Mend`].
    pub fn new(game: GameId, agent: Agent, seed: u64, rounds: Option<usize>) -> Option<Self> {
        Self::of(Task::Mend, game, agent, seed, rounds)
    }

    /// `None` for the majority, which has no network, and for a game with no brush. By default it
    /// has as many rounds as the built-in weights had.
    pub fn of(
        task: Task,
        game: GameId,
        agent: Agent,
        seed: u64,
        rounds: Option<usize>,
    ) -> Option<Self> {
        let index = Agent::TRAINED
            .iter()
            .position(|&trained| trained == agent)?;
        let mut rng = SmallRng::seed_from_u64(seed);
        let env = game.environment()?;
        let shape = task.shape(env);
        let bias = episode::first_outputs(shape);
        let network = Network::new(episode::features(shape), &bias, &mut rng);
        let mut training = Self {
            task,
            agent,
            adam: Adam::new(network.weights.len()),
            network,
            examples: task.examples(env, rng.random()),
            episodes: Vec::new(),
            rng,
            round: 0,
            rounds: rounds.unwrap_or(shape.rounds[index]),
        };
        training.episodes = (0..ENVIRONMENTS).map(|_| (training.begin(), 0.0)).collect();
        Some(training)
    }

    /// The weights as they stand, as a safetensors file.
    pub fn weights(&self) -> Vec<u8> {
        self.network.save()
    }

    /// The turns of a rollout, the samples of a batch, and the discount.
    fn settings(&self) -> (usize, usize, f32) {
        match (self.task, self.agent) {
            (Task::Mend, Agent::Wide) => (12, 128, 0.93),
            (Task::Mend, _) => (64, 512, 0.99),
            // A try says little about the next, so later rewards would be mostly noise.
            (Task::Improve, Agent::Wide) => (8, 128, 0.3),
            (Task::Improve, _) => (64, 512, 0.95),
        }
    }

    fn begin(&mut self) -> Episode {
        let start = self.examples.next().expect("examples never end");
        let mut reach = Reach {
            tries: (self.task == Task::Improve).then_some(TRIES),
            ..Reach::default()
        };
        if self.rng.random_bool(start.near) {
            (reach.at, reach.radius) = (Some(start.focus), self.rng.random_range(1..=3));
            reach.steps = Some(self.rng.random_range(1..=5));
        }
        let who = (self.task, self.agent);
        Episode::new(who, start.level, start.eval, &reach, &mut self.rng)
    }

    fn policies(&self) -> Vec<(Observation, Policy)> {
        let observations =
            Vec::from_iter(self.episodes.iter().map(|(episode, _)| episode.observe()));
        let pass = self
            .network
            .forward(&Vec::from_iter(observations.iter().map(|seen| &seen.input)));
        let mut row = 0;
        let with_policy = |seen: Observation| {
            let policy = Policy::new(&pass, row, &seen.allowed, 1.0);
            row += seen.allowed.len();
            (seen, policy)
        };
        observations.into_iter().map(with_policy).collect()
    }

    /// Collects samples, ordered by turn and then by environment, and computes their advantages.
    fn roll_out(&mut self, round: &mut Round) -> Vec<Sample> {
        let (turns, _, discount) = self.settings();
        let mut samples = Vec::new();
        for _ in 0..turns {
            for (index, (observation, policy)) in self.policies().into_iter().enumerate() {
                let choice = policy.choose(&mut self.rng);
                let (episode, earned) = &mut self.episodes[index];
                let (reward, was_last) = (episode.act(choice, |_, _| {}), episode.is_over());
                *earned += reward;
                if was_last {
                    round.episodes += 1;
                    round.reward += *earned;
                    round.solvable += usize::from(episode.eval.solution.is_some());
                    self.episodes[index] = (self.begin(), 0.0);
                }
                let (prob, value) = (policy.probs[choice], policy.value);
                samples.push(Sample {
                    observation,
                    choice,
                    prob,
                    value,
                    reward,
                    was_last,
                    advantage: 0.0,
                });
            }
        }
        let mut later = Vec::from_iter(
            self.policies()
                .into_iter()
                .map(|(_, policy)| (policy.value, 0.0)),
        );
        for turn in samples.chunks_mut(ENVIRONMENTS).rev() {
            for (sample, (value, advantage)) in turn.iter_mut().zip(&mut later) {
                let future = if sample.was_last {
                    0.0
                } else {
                    discount * (*value + LAMBDA * *advantage)
                };
                sample.advantage = sample.reward + future - sample.value;
                (*value, *advantage) = (sample.value, sample.advantage);
            }
        }
        samples
    }

    fn learn(&mut self, batch: &[Sample], left: f32) {
        let count = batch.len() as f32;
        let advantages = || batch.iter().map(|sample| sample.advantage);
        let mean = advantages().sum::<f32>() / count;
        let spread = (advantages().map(|each| (each - mean).powi(2)).sum::<f32>() / count).sqrt();
        let inputs: Vec<&Input> = batch
            .iter()
            .map(|sample| &sample.observation.input)
            .collect();
        let pass = self.network.forward(&inputs);
        let mut grad = Array2::zeros(pass.outputs.dim());
        let (actions, mut row) = (pass.outputs.ncols() - 1, 0);
        for sample in batch {
            let allowed = &sample.observation.allowed;
            let policy = Policy::new(&pass, row, allowed, 1.0);
            let advantage = (sample.advantage - mean) / (spread + 1e-3);
            let ratio = policy.probs[sample.choice] / sample.prob;
            let is_clipped = if advantage > 0.0 {
                ratio > 1.0 + CLIP
            } else {
                ratio < 1.0 - CLIP
            };
            let pull = if is_clipped {
                0.0
            } else {
                advantage * ratio.min(4.0)
            };
            let surprise = |prob: f32| if prob > 0.0 { -prob.ln() } else { 0.0 };
            let surprises = Vec::from_iter(policy.probs.iter().copied().map(surprise));
            let entropy: f32 = policy
                .probs
                .iter()
                .zip(&surprises)
                .map(|(prob, surprise)| prob * surprise)
                .sum();
            for (choice, (&prob, surprise)) in policy.probs.iter().zip(surprises).enumerate() {
                let by_policy = pull * (prob - f32::from(choice == sample.choice));
                let by_entropy = ENTROPY_BONUS * left * prob * (entropy - surprise);
                grad[[row + choice / actions, choice % actions]] = (by_policy + by_entropy) / count;
            }
            let error = policy.value - (sample.value + sample.advantage);
            for cell in row..row + allowed.len() {
                grad[[cell, actions]] = VALUE_WEIGHT * error / count / allowed.len() as f32;
            }
            row += allowed.len();
        }
        let gradient = self.network.backward(&inputs, &pass, &grad);
        self.adam
            .step(&mut self.network.weights, &gradient, LEARNING_RATE * left);
    }
}

impl Iterator for Training {
    type Item = Round;

    fn next(&mut self) -> Option<Round> {
        if self.round == self.rounds {
            return None;
        }
        let (mut round, left) = (
            Round::default(),
            1.0 - self.round as f32 / self.rounds as f32,
        );
        let mut samples = self.roll_out(&mut round);
        for _ in 0..EPOCHS {
            samples.shuffle(&mut self.rng);
            samples
                .chunks(self.settings().1)
                .for_each(|batch| self.learn(batch, left));
        }
        self.round += 1;
        Some(round)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rounds - self.round, Some(self.rounds - self.round))
    }
}

impl ExactSizeIterator for Training {}

struct Adam {
    means: Vec<f32>,
    squares: Vec<f32>,
    steps: i32,
}

impl Adam {
    fn new(weights: usize) -> Self {
        Self {
            means: vec![0.0; weights],
            squares: vec![0.0; weights],
            steps: 0,
        }
    }

    fn step(&mut self, weights: &mut [f32], gradient: &[f32], rate: f32) {
        self.steps += 1;
        let length = gradient.iter().map(|grad| grad * grad).sum::<f32>().sqrt();
        let scale = (MAX_GRAD_NORM / length).min(1.0);
        let rate =
            rate * (1.0 - 0.999_f32.powi(self.steps)).sqrt() / (1.0 - 0.9_f32.powi(self.steps));
        for (((weight, grad), mean), square) in weights
            .iter_mut()
            .zip(gradient)
            .zip(&mut self.means)
            .zip(&mut self.squares)
        {
            // The small term keeps the averages of unused weights from becoming subnormal, and slow.
            let grad = grad * scale + 1e-15;
            *mean += 0.1 * (grad - *mean);
            *square += 0.001 * (grad * grad - *square);
            *weight -= rate * *mean / (square.sqrt() + 1e-6);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn training(rounds: usize) -> Training {
        Training::new(GameId::Sokoban, Agent::Narrow, 1, Some(rounds)).unwrap()
    }

    #[test]
    fn a_little_training_raises_the_reward() {
        let rounds = Vec::from_iter(training(30).map(|round| round.reward / round.episodes as f32));
        assert!(rounds[29] > rounds[0] + 3.0, "{rounds:?}");
    }

    #[test]
    fn a_seed_gives_the_same_weights() {
        let [first, second] = [training(1), training(1)].map(|mut training| {
            training.next();
            training.weights()
        });
        assert!(first == second && first != training(1).weights());
    }
}
