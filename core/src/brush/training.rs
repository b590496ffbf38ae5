//! Proximal policy optimisation.

use ndarray::{Array2, Axis};
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::craft::Exercise;
use super::episode::{Episode, Observation};
use super::network::{Input, Network};
use super::policy::Policy;
use super::{Agent, Reach, untrained};
use crate::GameId;

const ENVIRONMENTS: usize = 64;
const EPOCHS: usize = 2;
const CLIP: f32 = 0.2;
const LAMBDA: f32 = 0.9;
/// These two fall to zero over the training.
const LEARNING_RATE: f32 = 3e-3;
const ENTROPY_BONUS: f32 = 0.02;
const VALUE_WEIGHT: f32 = 0.1;
const LONGEST_GRADIENT: f32 = 1.0;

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

/// Trains one agent for one game, a round at a time. A seed gives the same weights on one machine.
pub struct Training {
    agent: Agent,
    network: Network,
    adam: Adam,
    exercises: Box<dyn Iterator<Item = Exercise>>,
    /// Each with its reward so far.
    episodes: Vec<(Episode, f32)>,
    rng: SmallRng,
    round: usize,
    rounds: usize,
}

struct Sample {
    observation: Observation,
    choice: usize,
    chance: f32,
    value: f32,
    reward: f32,
    was_last: bool,
    advantage: f32,
}

impl Training {
    /// Nothing for the majority, which has no network. By default it has as many rounds as the
    /// built-in weights had.
    pub fn new(game: GameId, agent: Agent, seed: u64, rounds: Option<usize>) -> Option<Self> {
        let index = Agent::TRAINED
            .iter()
            .position(|&trained| trained == agent)?;
        let mut rng = SmallRng::seed_from_u64(seed);
        let network = untrained(game, &mut rng);
        let mut training = Self {
            agent,
            adam: Adam::new(network.weights.len()),
            network,
            exercises: game.craft().exercises(rng.random()),
            episodes: Vec::new(),
            rng,
            round: 0,
            rounds: rounds.unwrap_or(game.craft().shape().rounds[index]),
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
        if self.agent == Agent::Wide {
            (12, 128, 0.93)
        } else {
            (64, 512, 0.99)
        }
    }

    fn begin(&mut self) -> Episode {
        let Exercise {
            level,
            sight,
            focus,
            near,
        } = self.exercises.next().expect("exercises never end");
        let mut reach = Reach::default();
        if self.rng.random_bool(near) {
            (reach.at, reach.radius) = (Some(focus), self.rng.random_range(1..=3));
            reach.steps = Some(self.rng.random_range(1..=5));
        }
        Episode::new(self.agent, level, sight, &reach, &mut self.rng)
    }

    fn policies(&self) -> Vec<(Observation, Policy)> {
        let observations =
            Vec::from_iter(self.episodes.iter().map(|(episode, _)| episode.observe()));
        let pass = self
            .network
            .forward(&Vec::from_iter(observations.iter().map(|seen| &seen.input)));
        let mut row = 0;
        let with_policy = |seen: Observation| {
            let outputs = pass
                .outputs
                .slice_axis(Axis(0), (row..row + seen.allowed.len()).into());
            row += seen.allowed.len();
            let policy = Policy::new(outputs, &seen.allowed, 1.0);
            (seen, policy)
        };
        observations.into_iter().map(with_policy).collect()
    }

    /// Turn by turn, and within a turn environment by environment.
    fn roll_out(&mut self, round: &mut Round) -> Vec<Sample> {
        let (turns, _, discount) = self.settings();
        let mut samples = Vec::new();
        for _ in 0..turns {
            for (index, (observation, policy)) in self.policies().into_iter().enumerate() {
                let choice = policy.choose(&mut self.rng);
                let (episode, earned) = &mut self.episodes[index];
                let (reward, was_last) = (episode.act(choice), episode.is_over());
                *earned += reward;
                if was_last {
                    round.episodes += 1;
                    round.reward += *earned;
                    round.solvable += usize::from(episode.sight.solution.is_some());
                    self.episodes[index] = (self.begin(), 0.0);
                }
                let (chance, value) = (policy.chances[choice], policy.value);
                samples.push(Sample {
                    observation,
                    choice,
                    chance,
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
        let mean = batch.iter().map(|sample| sample.advantage).sum::<f32>() / count;
        let spread = (batch
            .iter()
            .map(|sample| (sample.advantage - mean).powi(2))
            .sum::<f32>()
            / count)
            .sqrt();
        let inputs: Vec<&Input> = batch
            .iter()
            .map(|sample| &sample.observation.input)
            .collect();
        let pass = self.network.forward(&inputs);
        let mut slope = Array2::zeros(pass.outputs.dim());
        let (actions, mut row) = (pass.outputs.ncols() - 1, 0);
        for sample in batch {
            let allowed = &sample.observation.allowed;
            let policy = Policy::new(
                pass.outputs
                    .slice_axis(Axis(0), (row..row + allowed.len()).into()),
                allowed,
                1.0,
            );
            let advantage = (sample.advantage - mean) / (spread + 1e-3);
            let ratio = policy.chances[sample.choice] / sample.chance;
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
            let surprise = |chance: f32| if chance > 0.0 { -chance.ln() } else { 0.0 };
            let surprises = Vec::from_iter(policy.chances.iter().copied().map(surprise));
            let entropy: f32 = policy
                .chances
                .iter()
                .zip(&surprises)
                .map(|(chance, surprise)| chance * surprise)
                .sum();
            for (choice, (&chance, surprise)) in policy.chances.iter().zip(surprises).enumerate() {
                let by_policy = pull * (chance - f32::from(choice == sample.choice));
                let by_entropy = ENTROPY_BONUS * left * chance * (entropy - surprise);
                slope[[row + choice / actions, choice % actions]] =
                    (by_policy + by_entropy) / count;
            }
            let error = policy.value - (sample.value + sample.advantage);
            for cell in row..row + allowed.len() {
                slope[[cell, actions]] = VALUE_WEIGHT * error / count / allowed.len() as f32;
            }
            row += allowed.len();
        }
        let gradient = self.network.backward(&inputs, &pass, &slope);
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
        let length = gradient
            .iter()
            .map(|slope| slope * slope)
            .sum::<f32>()
            .sqrt();
        let scale = (LONGEST_GRADIENT / length).min(1.0);
        let rate =
            rate * (1.0 - 0.999_f32.powi(self.steps)).sqrt() / (1.0 - 0.9_f32.powi(self.steps));
        for (((weight, slope), mean), square) in weights
            .iter_mut()
            .zip(gradient)
            .zip(&mut self.means)
            .zip(&mut self.squares)
        {
            // The small term keeps the averages of unused weights from becoming subnormal, and slow.
            let slope = slope * scale + 1e-15;
            *mean += 0.1 * (slope - *mean);
            *square += 0.001 * (slope * slope - *square);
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
