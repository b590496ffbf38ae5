//! The network: summed embeddings of sparse features → 64 → 64 → logits and a value.

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis, aview1};
use rand::RngExt;
use rand::rngs::SmallRng;
use safetensors::tensor::TensorView;
use safetensors::{Dtype, SafeTensors};

const WIDTH: usize = 64;

/// The features of one or more cells. The network gives a row of outputs for each.
#[derive(Clone, Default)]
pub struct Input {
    /// The indices of the features that are set for every cell.
    pub shared: Vec<u16>,
    /// The others, cell after cell.
    pub features: Vec<u16>,
    /// Where each cell's features end.
    pub ends: Vec<usize>,
}

impl Input {
    fn cells(&self) -> impl Iterator<Item = &[u16]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts
            .zip(&self.ends)
            .map(|(&start, &end)| &self.features[start..end])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    features: usize,
    outputs: usize,
    /// The tensors of [`Self::layout`], end to end.
    pub weights: Vec<f32>,
}

/// The activations of each layer, with a row for each cell.
pub struct Pass {
    first: Array2<f32>,
    second: Array2<f32>,
    pub outputs: Array2<f32>,
}

impl Network {
    /// The last layer begins near zero, so `bias` decides what an untrained agent does.
    pub fn new(features: usize, bias: &[f32], rng: &mut SmallRng) -> Self {
        let mut network = Self::empty(features, bias.len());
        let spreads = [0.15, 0.3, 0.0, 0.01];
        for ((_, [rows, columns]), spread) in network.layout().into_iter().zip(spreads) {
            let weights = (0..rows * columns).map(|_| spread * rng.random_range(-1.0..1.0));
            network.weights.extend(weights);
        }
        network.weights.extend(bias);
        network
    }

    fn empty(features: usize, outputs: usize) -> Self {
        Self {
            features,
            outputs,
            weights: Vec::new(),
        }
    }

    /// `None` if the file is not a network of this shape.
    pub fn load(file: &[u8], features: usize, outputs: usize) -> Option<Self> {
        let tensors = SafeTensors::deserialize(file).ok()?;
        let mut network = Self::empty(features, outputs);
        for (name, shape) in network.layout() {
            let tensor = tensors.tensor(name).ok();
            let tensor =
                tensor.filter(|tensor| tensor.shape() == shape && tensor.dtype() == Dtype::F32)?;
            let (floats, _) = tensor.data().as_chunks();
            network
                .weights
                .extend(floats.iter().copied().map(f32::from_le_bytes));
        }
        Some(network)
    }

    pub fn save(&self) -> Vec<u8> {
        let bytes = self
            .tensors()
            .map(|tensor| Vec::from_iter(tensor.iter().flat_map(|weight| weight.to_le_bytes())));
        let views = self
            .layout()
            .into_iter()
            .zip(&bytes)
            .map(|((name, shape), bytes)| {
                (
                    name,
                    TensorView::new(Dtype::F32, shape.into(), bytes).expect("the layout fits"),
                )
            });
        safetensors::serialize(views, None).expect("the tensors are well formed")
    }

    pub fn forward(&self, inputs: &[&Input]) -> Pass {
        let [_, hidden, hidden_bias, last, last_bias] = self.tensors();
        let embeddings = self.weights.as_chunks::<WIDTH>().0;
        let sum = |mut sum: [f32; WIDTH], features: &[u16]| {
            for &feature in features {
                add(&mut sum, &embeddings[usize::from(feature)]);
            }
            sum
        };
        let mut first = Vec::new();
        for input in inputs {
            let shared = sum([0.0; WIDTH], &input.shared);
            first.extend(
                input
                    .cells()
                    .map(|cell| sum(shared, cell).map(|unit| unit.max(0.0))),
            );
        }
        let first = Array2::from(first);
        let second = (first.dot(&hidden) + hidden_bias).mapv_into(|unit| unit.max(0.0));
        let outputs = second.dot(&last) + last_bias;
        Pass {
            first,
            second,
            outputs,
        }
    }

    /// The gradient of a loss by the weights, given its gradient by the outputs of a pass.
    pub fn backward(&self, inputs: &[&Input], pass: &Pass, by_outputs: &Array2<f32>) -> Vec<f32> {
        let [_, hidden, _, last, _] = self.tensors();
        let through = |mut grad: Array2<f32>, units: &Array2<f32>| {
            grad.zip_mut_with(units, |grad, &unit| {
                *grad = if unit > 0.0 { *grad } else { 0.0 }
            });
            grad
        };
        let by_second = through(by_outputs.dot(&last.t()), &pass.second);
        let by_first = through(by_second.dot(&hidden.t()), &pass.first);

        let mut gradient = vec![0.0; self.weights.len()];
        let (embeddings, mut rest) = gradient.split_at_mut(self.features * WIDTH);
        for (units, grad) in [(&pass.first, &by_second), (&pass.second, by_outputs)] {
            let (matrix, after) = rest.split_at_mut(WIDTH * grad.ncols());
            let (bias, after) = after.split_at_mut(grad.ncols());
            let mut matrix =
                ArrayViewMut2::from_shape((WIDTH, grad.ncols()), matrix).expect("the layout fits");
            general_mat_mul(1.0, &units.t(), grad, 0.0, &mut matrix);
            bias.copy_from_slice(&grad.sum_axis(Axis(0)).to_vec());
            rest = after;
        }
        let embeddings = embeddings.as_chunks_mut::<WIDTH>().0;
        let by_first = by_first.as_standard_layout();
        let by_first = by_first.as_slice().expect("its layout is standard");
        let mut grads = by_first.as_chunks::<WIDTH>().0.iter();
        let mut spread = |features: &[u16], grad: &[f32; WIDTH]| {
            for &feature in features {
                add(&mut embeddings[usize::from(feature)], grad);
            }
        };
        for input in inputs {
            let mut shared = [0.0; WIDTH];
            for (cell, grad) in input.cells().zip(&mut grads) {
                spread(cell, grad);
                add(&mut shared, grad);
            }
            spread(&input.shared, &shared);
        }
        gradient
    }

    fn layout(&self) -> [(&'static str, [usize; 2]); 5] {
        [
            ("embedding", [self.features, WIDTH]),
            ("hidden.weight", [WIDTH, WIDTH]),
            ("hidden.bias", [1, WIDTH]),
            ("last.weight", [WIDTH, self.outputs]),
            ("last.bias", [1, self.outputs]),
        ]
    }

    fn tensors(&self) -> [ArrayView2<'_, f32>; 5] {
        let mut rest = self.weights.as_slice();
        self.layout().map(|(_, shape)| {
            let tensor = rest
                .split_off(..shape[0] * shape[1])
                .expect("the layout fits");
            aview1(tensor)
                .into_shape_with_order(shape)
                .expect("the layout fits")
        })
    }
}

fn add(sum: &mut [f32; WIDTH], more: &[f32; WIDTH]) {
    for (sum, more) in sum.iter_mut().zip(more) {
        *sum += more;
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    fn network() -> Network {
        let rng = &mut SmallRng::seed_from_u64(1);
        let mut network = Network::new(5, &[0.0; 3], rng);
        network.weights.fill_with(|| rng.random_range(-0.5..0.5));
        network
    }

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let mut network = network();
        let input = Input {
            shared: vec![0],
            features: vec![1, 2, 2, 3],
            ends: vec![2, 4],
        };
        let grad = ndarray::array![[1.0, -2.0, 0.5], [0.25, 1.0, -1.0]];
        let gradient = network.backward(&[&input], &network.forward(&[&input]), &grad);
        for index in (0..gradient.len()).step_by(7) {
            let weight = network.weights[index];
            let [below, above] = [-1e-3, 1e-3].map(|nudge| {
                network.weights[index] = weight + nudge;
                (network.forward(&[&input]).outputs * &grad).sum()
            });
            network.weights[index] = weight;
            assert!(
                ((above - below) / 2e-3 - gradient[index]).abs() < 0.02,
                "weight {index}"
            );
        }
    }

    #[test]
    fn a_saved_network_loads_only_in_its_own_shape() {
        let file = network().save();
        assert_eq!(Network::load(&file, 5, 3), Some(network()));
        assert_eq!(Network::load(&file, 6, 3), None);
    }
}
