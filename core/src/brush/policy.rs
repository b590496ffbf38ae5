//! From a network's outputs to the chance of each action.

use ndarray::ArrayView2;
use rand::RngExt;
use rand::rngs::SmallRng;

pub struct Policy {
    /// Of each action of each cell, in one softmax. Zero where it is not allowed.
    pub chances: Vec<f32>,
    /// The mean of the cells' last outputs.
    pub value: f32,
}

impl Policy {
    /// A `sharpness` above 1 favours the likelier actions.
    pub fn new(outputs: ArrayView2<f32>, allowed: &[u16], sharpness: f32) -> Self {
        let actions = outputs.ncols() - 1;
        let mut chances = Vec::with_capacity(allowed.len() * actions);
        for (row, allowed) in outputs.outer_iter().zip(allowed) {
            let logit = |action| {
                if allowed >> action & 1 == 1 {
                    sharpness * row[action]
                } else {
                    f32::MIN
                }
            };
            chances.extend((0..actions).map(logit));
        }
        let highest = chances.iter().copied().fold(f32::MIN, f32::max);
        for logit in &mut chances {
            // Smaller chances never come up, and would slow all arithmetic as subnormal numbers.
            *logit = if *logit > highest - 20.0 {
                (*logit - highest).exp()
            } else {
                0.0
            };
        }
        let sum: f32 = chances.iter().sum();
        chances.iter_mut().for_each(|chance| *chance /= sum);
        Self {
            chances,
            value: outputs.column(actions).mean().unwrap_or(0.0),
        }
    }

    pub fn choose(&self, rng: &mut SmallRng) -> usize {
        let mut left: f32 = rng.random();
        let chosen = self.chances.iter().position(|chance| {
            left -= chance;
            left < 0.0
        });
        chosen
            .or_else(|| self.chances.iter().position(|&chance| chance > 0.0))
            .expect("stopping is always allowed")
    }
}
