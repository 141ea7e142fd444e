//! The plain model: a lead is a sum of table entries.

use super::example::Example;
use super::model::{descend, pull, root_mean_square, Model};
use crate::search::rng::Rng;

const PASSES: usize = 40;
/// Pulls the weights that few examples speak for towards zero.
const DECAY: f32 = 1e-4;

fn lead(weights: &[f32], example: &Example) -> f32 {
    let term = |&(index, factor): &(usize, f32)| factor * weights[index];
    example.terms.iter().map(term).sum()
}

/// How far `weights` are off the examples' targets: the root of the mean squared error.
pub fn error(weights: &[f32], examples: &[Example]) -> f32 {
    root_mean_square(examples, |example| lead(weights, example))
}

/// Lowers the [`error`] by stochastic gradient descent, in steps that shrink from `rate` to zero.
pub fn fit(weights: &mut [f32], examples: &mut [Example], rate: f32, rng: &mut Rng) {
    descend(examples, PASSES, rate, rng, |example, step| {
        let pull = pull(example, lead(weights, example));
        for &(index, factor) in &example.terms {
            weights[index] += step * (pull * factor - DECAY * weights[index]);
        }
    });
}

/// The weights as the rows of a Rust array, to paste over the old ones.
pub fn as_source<const N: usize>(rows: &[[f32; N]]) -> String {
    rows.iter()
        .map(|row| format!("    {row:5.2?},\n"))
        .collect()
}

impl<const N: usize, const ROWS: usize> Model for [[f32; N]; ROWS] {
    fn error(&self, examples: &[Example]) -> f32 {
        error(self.as_flattened(), examples)
    }

    fn fit(&mut self, examples: &mut [Example], rate: f32, rng: &mut Rng) {
        fit(self.as_flattened_mut(), examples, rate, rng);
    }

    fn as_source(&self) -> String {
        as_source(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::learning::advantage;

    #[test]
    fn recovers_the_weights_behind_the_targets() {
        let (truth, mut rng) = ([0.5, -1.0, 2.0], Rng::new(1));
        let example = |_| {
            let terms = (0..3).map(|index| (index, rng.fraction() - 0.5)).collect();
            let example = Example {
                base: rng.fraction(),
                terms,
                doubt: 2.0,
                target: 0.0,
            };
            Example {
                target: advantage(example.base + lead(&truth, &example), 2.0),
                ..example
            }
        };
        let mut examples: Vec<_> = (0..300).map(example).collect();
        let mut weights = [0.0; 3];
        assert!(error(&weights, &examples) > 0.1);
        fit(&mut weights, &mut examples, 0.3, &mut rng);
        assert!(error(&weights, &examples) < 0.01);
        assert!(weights
            .iter()
            .zip(truth)
            .all(|(found, truth)| (found - truth).abs() < 0.05));
    }
}
