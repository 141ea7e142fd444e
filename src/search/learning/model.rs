//! What can learn, and the gradient descent that every model shares.

use super::example::{advantage, Example};
use crate::search::rng::Rng;

/// Weights that turn an [`Example`]'s terms into a lead: tables, as `[[f32; N]; ROWS]`, or a
/// [`Network`](super::Network).
pub trait Model {
    /// How far it is off the examples' targets: the root of the mean squared error.
    fn error(&self, examples: &[Example]) -> f32;

    /// Lowers the error, in steps that shrink from `rate` to zero.
    fn fit(&mut self, examples: &mut [Example], rate: f32, rng: &mut Rng);

    /// Its weights as Rust, to paste over the old ones.
    fn as_source(&self) -> String;
}

/// The root of the mean squared error, where `lead` is a model's part of the lead.
pub fn root_mean_square(examples: &[Example], lead: impl Fn(&Example) -> f32) -> f32 {
    let miss =
        |example: &Example| advantage(example.base + lead(example), example.doubt) - example.target;
    let squares = examples
        .iter()
        .map(|example| f64::from(miss(example).powi(2)));
    (squares.sum::<f64>() / examples.len() as f64).sqrt() as f32
}

/// How much a higher `lead`, which leaves out the base, would lower the error on `example`.
pub fn pull(example: &Example, lead: f32) -> f32 {
    let lead = example.base + lead;
    let doubt = example.doubt;
    let slope = doubt / (lead * lead + doubt).powf(1.5);
    (example.target - advantage(lead, doubt)) * slope
}

/// Shows `learn` each example and the size of a step, in a new order for each of `passes`.
pub fn descend(
    examples: &mut [Example],
    passes: usize,
    rate: f32,
    rng: &mut Rng,
    mut learn: impl FnMut(&Example, f32),
) {
    for pass in 0..passes {
        let step = rate * (1.0 - pass as f32 / passes as f32);
        rng.shuffle(examples);
        examples.iter().for_each(|example| learn(example, step));
    }
}
