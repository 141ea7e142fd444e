//! Learning an evaluation's weights from games, for evaluations that add up table entries.

use super::Rng;

const PASSES: usize = 40;
/// Pulls the weights that few examples speak for towards zero.
const DECAY: f32 = 1e-4;

/// The chance of winning less that of losing, from -1 to 1, for a player who is `lead` ahead.
/// `doubt`, which must be positive, is how much can still happen: a lead of its square root wins
/// 85% of games.
#[inline(always)]
pub fn advantage(lead: f32, doubt: f32) -> f32 {
	lead / (lead * lead + doubt).sqrt()
}

/// A position, and the [`advantage`] that it turned out to hold.
#[derive(Clone, Debug)]
pub struct Example {
	/// The part of the lead that needs no weights.
	pub base: f32,
	/// The rest of it: the index of a weight, and what to multiply that by.
	pub terms: Vec<(usize, f32)>,
	/// How much could still happen.
	pub doubt: f32,
	/// The advantage to aim for.
	pub target: f32,
}

impl Example {
	fn lead(&self, weights: &[f32]) -> f32 {
		self.base + self.terms.iter().map(|&(index, factor)| factor * weights[index]).sum::<f32>()
	}
}

/// How far `weights` are off the examples' targets: the root of the mean squared error.
pub fn error(weights: &[f32], examples: &[Example]) -> f32 {
	let miss = |example: &Example| advantage(example.lead(weights), example.doubt) - example.target;
	(examples.iter().map(|example| miss(example).powi(2)).sum::<f32>() / examples.len() as f32)
		.sqrt()
}

/// Lowers the [`error`] by stochastic gradient descent, in steps that shrink from `rate` to zero.
pub fn fit(weights: &mut [f32], examples: &mut [Example], rate: f32, rng: &mut Rng) {
	for pass in 0..PASSES {
		let rate = rate * (1.0 - pass as f32 / PASSES as f32);
		rng.shuffle(examples);
		for example in examples.iter() {
			let (lead, doubt) = (example.lead(weights), example.doubt);
			let slope = doubt / (lead * lead + doubt).powf(1.5);
			let pull = (example.target - advantage(lead, doubt)) * slope;
			for &(index, factor) in &example.terms {
				weights[index] += rate * (pull * factor - DECAY * weights[index]);
			}
		}
	}
}

/// The weights as the rows of a Rust array, to paste over the old ones.
pub fn as_source<const N: usize>(rows: &[[f32; N]]) -> String {
	rows.iter().map(|row| format!("    {row:5.2?},\n")).collect()
}

#[cfg(test)]
mod tests {
	use super::*;

	#[test]
	fn recovers_the_weights_behind_the_targets() {
		let (truth, mut rng) = ([0.5, -1.0, 2.0], Rng::new(1));
		let example = |_| {
			let terms = (0..3).map(|index| (index, rng.fraction() - 0.5)).collect();
			let example = Example { base: rng.fraction(), terms, doubt: 2.0, target: 0.0 };
			Example { target: advantage(example.lead(&truth), 2.0), ..example }
		};
		let mut examples: Vec<_> = (0..300).map(example).collect();
		let mut weights = [0.0; 3];
		assert!(error(&weights, &examples) > 0.1);
		fit(&mut weights, &mut examples, 0.3, &mut rng);
		assert!(error(&weights, &examples) < 0.01);
		assert!(weights.iter().zip(truth).all(|(found, truth)| (found - truth).abs() < 0.05));
	}
}
