//! Turns a network's outputs into action probabilities, by a masked softmax.

use ndarray::Axis;
use rand::RngExt;
use rand::rngs::SmallRng;

use super::network::Pass;

pub struct Policy {
    /// The probability of each action of each cell. Zero where the action is not allowed.
    pub probs: Vec<f32>,
    /// The value estimate: the mean of the cells' last outputs.
    pub value: f32,
}

impl Policy {
    /// Reads one observation's rows, from `first` on. A `sharpness` above 1 favours likely actions.
    pub fn new(pass: &Pass, first: usize, allowed: &[u32], sharpness: f32) -> Self {
        let rows = first..first + allowed.len();
        let outputs = pass.outputs.slice_axis(Axis(0), rows.into());
        let actions = outputs.ncols() - 1;
        let mut probs = Vec::with_capacity(allowed.len() * actions);
        for (row, allowed) in outputs.outer_iter().zip(allowed) {
            let logit = |action| {
                if allowed >> action & 1 == 1 {
                    sharpness * row[action]
                } else {
                    f32::MIN
                }
            };
            probs.extend((0..actions).map(logit));
        }
        let highest = probs.iter().copied().fold(f32::MIN, f32::max);
        for logit in &mut probs {
            // Smaller probabilities are never drawn, and as subnormals would slow the arithmetic.
            *logit = if *logit > highest - 20.0 {
                (*logit - highest).exp()
            } else {
                0.0
            };
        }
        let sum: f32 = probs.iter().sum();
        probs.iter_mut().for_each(|prob| *prob /= sum);
        Self {
            probs,
            value: outputs.column(actions).mean().unwrap_or(0.0),
        }
    }

    pub fn choose(&self, rng: &mut SmallRng) -> usize {
        let mut left: f32 = rng.random();
        let chosen = self.probs.iter().position(|prob| {
            left -= prob;
            left < 0.0
        });
        chosen
            .or_else(|| self.probs.iter().position(|&prob| prob > 0.0))
            .expect("stopping is always allowed")
    }
}
