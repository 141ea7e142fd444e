//! A model for features whose worth depends on each other, which tables cannot express.

use super::example::Example;
use super::model::{descend, pull, root_mean_square, Model};
use crate::search::rng::Rng;

/// More passes over the same games only learn their luck.
const PASSES: usize = 8;
/// Keeps the weights small, so that a position unlike any example gets no wild lead.
const DECAY: f32 = 1e-5;

/// In source, a weight is a character: this one for zero, and up to `LEVELS` to either side of it,
/// which is `#` to `}`. Written out in digits, it would take four of the site's 100,000.
const ZERO: u8 = b'P';
const LEVELS: f32 = 45.0;
/// What the furthest characters stand for.
const LARGEST_WEIGHT: f32 = 2.0;

/// A neural network with one hidden layer. Each unit adds up the weighted inputs, and counts
/// towards the lead if that sum is above zero.
///
/// Scale the inputs to about 1, and let one of them always be 1. In an [`Example`], a term is the
/// index of an input and its value.
///
/// ```
/// use cgkit::search::learning::Network;
///
/// // How far two numbers are apart. One unit has the weights 2 and -2, the other -2 and 2.
/// static GAP: Network<2, 2> = Network::from_units([(0.5, br"}#"), (0.5, br"#}")]);
/// assert_eq!(GAP.lead(&[2.0, 5.0]), 3.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Network<const INPUTS: usize, const UNITS: usize> {
    inputs: [[f32; UNITS]; INPUTS],
    outputs: [f32; UNITS],
}

impl<const INPUTS: usize, const UNITS: usize> Network<INPUTS, UNITS> {
    /// The network that [`as_source`](Model::as_source) printed: each unit's weight in the lead,
    /// and a character for the weight of each of its inputs.
    pub const fn from_units(units: [(f32, &[u8; INPUTS]); UNITS]) -> Self {
        let mut inputs = [[0.0; UNITS]; INPUTS];
        let mut outputs = [0.0; UNITS];
        let mut unit = 0;
        while unit < UNITS {
            let (output, characters) = units[unit];
            outputs[unit] = output;
            let mut input = 0;
            while input < INPUTS {
                let level = characters[input] as f32 - ZERO as f32;
                inputs[input][unit] = LARGEST_WEIGHT * level / LEVELS;
                input += 1;
            }
            unit += 1;
        }
        Self { inputs, outputs }
    }

    /// A network to begin training with. Its units must differ, or they would all learn the same.
    pub fn random(rng: &mut Rng) -> Self {
        let mut row = || std::array::from_fn(|_| rng.fraction() - 0.5);
        Self {
            outputs: row(),
            inputs: std::array::from_fn(|_| row()),
        }
    }

    /// What `inputs` add to the lead. It costs one multiplication for each weight.
    #[inline(always)]
    pub fn lead(&self, inputs: &[f32; INPUTS]) -> f32 {
        self.output(&self.units(inputs.iter().copied().enumerate()))
    }

    #[inline(always)]
    fn units(&self, terms: impl Iterator<Item = (usize, f32)>) -> [f32; UNITS] {
        let mut units = [0.0; UNITS];
        for (input, value) in terms {
            for (unit, weight) in units.iter_mut().zip(&self.inputs[input]) {
                *unit += value * weight;
            }
        }
        units
    }

    #[inline(always)]
    fn output(&self, units: &[f32; UNITS]) -> f32 {
        let share = |(unit, weight): (&f32, &f32)| unit.max(0.0) * weight;
        units.iter().zip(&self.outputs).map(share).sum()
    }

    /// One step of backpropagation.
    fn learn(&mut self, example: &Example, step: f32) {
        let units = self.units(example.terms.iter().copied());
        let pull = pull(example, self.output(&units));
        let mut unit_pulls = [0.0; UNITS];
        for ((unit_pull, weight), unit) in unit_pulls.iter_mut().zip(&mut self.outputs).zip(units) {
            *unit_pull = if unit > 0.0 { pull * *weight } else { 0.0 };
            *weight += step * (pull * unit.max(0.0) - DECAY * *weight);
        }
        for &(input, value) in &example.terms {
            for (weight, unit_pull) in self.inputs[input].iter_mut().zip(unit_pulls) {
                *weight += step * (unit_pull * value - DECAY * *weight);
            }
        }
    }
}

impl<const INPUTS: usize, const UNITS: usize> Model for Network<INPUTS, UNITS> {
    fn error(&self, examples: &[Example]) -> f32 {
        root_mean_square(examples, |example| {
            self.output(&self.units(example.terms.iter().copied()))
        })
    }

    fn fit(&mut self, examples: &mut [Example], rate: f32, rng: &mut Rng) {
        descend(examples, PASSES, rate, rng, |example, step| {
            self.learn(example, step)
        });
    }

    /// The lines for [`from_units`](Self::from_units). A unit's weights are scaled to use all the
    /// characters, which its weight in the lead makes up for, and rounded to a 90th of the largest.
    fn as_source(&self) -> String {
        let line = |unit: usize| {
            let weights = self.inputs.map(|row| row[unit]);
            let sizes = weights.iter().map(|weight| weight.abs());
            let largest = sizes.fold(f32::MIN_POSITIVE, f32::max);
            let code = |weight: f32| f32::from(ZERO) + (LEVELS * weight / largest).round();
            let characters =
                String::from_iter(weights.map(|weight| char::from(code(weight) as u8)));
            let output = self.outputs[unit] * largest / LARGEST_WEIGHT;
            format!("    ({output:.2}, br\"{characters}\"),\n")
        };
        (0..UNITS).map(line).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::learning::advantage;

    /// Two signs, and a lead if they agree.
    fn agreement(rng: &mut Rng) -> Example {
        let [one, other] = [(); 2].map(|()| [-1.0, 1.0][rng.below(2)]);
        Example {
            base: 0.0,
            terms: vec![(0, 1.0), (1, one), (2, other)],
            doubt: 2.0,
            target: advantage(one * other, 2.0),
        }
    }

    #[test]
    fn learns_what_no_sum_of_weights_can() {
        let mut rng = Rng::new(1);
        let mut examples: Vec<_> = (0..4000).map(|_| agreement(&mut rng)).collect();
        let mut table = [[0.0; 3]];
        table.fit(&mut examples, 0.2, &mut rng);
        assert!(table.error(&examples) > 0.5);
        let mut network = Network::<3, 8>::random(&mut rng);
        network.fit(&mut examples, 0.2, &mut rng);
        assert!(network.error(&examples) < 0.01);
        assert!((network.lead(&[1.0, -1.0, 1.0]) + 1.0).abs() < 0.05);
    }

    #[test]
    fn prints_what_it_was_made_from() {
        let network = Network::from_units([(-1.25, br"P#\"), (0.5, br"}Qa")]);
        let expected = "    (-1.25, br\"P#\\\"),\n    (0.50, br\"}Qa\"),\n";
        assert_eq!(network.as_source(), expected);
    }

    #[test]
    fn printing_scales_a_unit_and_keeps_its_lead() {
        let network = Network {
            inputs: [[0.5], [-0.1]],
            outputs: [4.0],
        };
        assert_eq!(network.as_source(), "    (1.00, br\"}G\"),\n");
        let printed = Network::from_units([(1.0, br"}G")]);
        let inputs = [3.0, 5.0];
        assert!((printed.lead(&inputs) - network.lead(&inputs)).abs() < 1e-5);
    }
}
