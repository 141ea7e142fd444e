//! Simultaneous perturbation stochastic approximation, with each range scaled to 0..=1.
//!
//! A step moves every parameter up or down at random, plays those values against their mirror
//! image, and moves towards the winner. Unlike fishtest's form it needs no gains: the probes are
//! wide, a result is measured against the size of recent ones, and the answer is a mean of the path.

/// How far a probe reaches at the first step and at the last. A wide one sees through more noise,
/// and a narrow one is misled less by a lopsided peak.
const REACH: [f64; 2] = [0.3, 0.2];
/// Near the end of a range a probe narrows to stay symmetric, but no further than this.
const LEAST_REACH: f64 = 0.08;
/// A typical result moves a parameter by this, over the square root of the steps so far.
const GAIN: f64 = 0.2;
/// The share of the planned steps that count as taken from the start, which calms the first ones.
const HEAD_START: f64 = 0.1;
/// Results are measured against about this many of the latest.
const MEMORY: f64 = 100.0;
/// No result counts for more than this many typical ones.
const OUTLIER: f64 = 3.0;

/// Two sets of values to play against each other.
pub struct Probe {
    pub plus: Vec<f64>,
    pub minus: Vec<f64>,
}

pub struct Spsa {
    planned_steps: f64,
    /// For each parameter, the distance between two whole values, or 0 for a real one.
    grains: Vec<f64>,
    /// The start, and the centre after each step.
    path: Vec<Vec<f64>>,
    /// Of the latest results.
    mean_square: f64,
}

impl Spsa {
    pub fn new(start: Vec<f64>, grains: Vec<f64>, planned_steps: u64) -> Self {
        Self {
            planned_steps: planned_steps.max(1) as f64,
            grains,
            path: vec![start],
            mean_square: 0.0,
        }
    }

    pub fn steps(&self) -> usize {
        self.path.len() - 1
    }

    pub fn path(&self) -> &[Vec<f64>] {
        &self.path
    }

    pub fn centre(&self) -> &[f64] {
        &self.path[self.steps()]
    }

    /// `random` gives numbers from 0 up to 1.
    pub fn probe(&self, random: &mut dyn FnMut() -> f64) -> Probe {
        let progress = (self.steps() as f64 / self.planned_steps).min(1.0);
        let widest = REACH[0] + (REACH[1] - REACH[0]) * progress;
        let (mut plus, mut minus) = (Vec::new(), Vec::new());
        for (&centre, &grain) in self.centre().iter().zip(&self.grains) {
            let room = centre.min(1.0 - centre);
            let reach = room.clamp(LEAST_REACH, widest).max(grain / 2.0);
            let offset = if random() < 0.5 { reach } else { -reach };
            // Both sides are rounded by the same luck, which keeps them apart and the mean true.
            let luck = random();
            let settle = |place: f64| match grain > 0.0 {
                true => ((place / grain + luck).floor() * grain).clamp(0.0, 1.0),
                false => place.clamp(0.0, 1.0),
            };
            plus.push(settle(centre + offset));
            minus.push(settle(centre - offset));
        }
        Probe { plus, minus }
    }

    /// `lead` is by how much `plus` did better, in any unit. The probe may be some steps old.
    pub fn learn(&mut self, probe: &Probe, lead: f64) {
        let typical = self.mean_square_with(lead).sqrt();
        let surprise = match typical > 0.0 {
            true => (lead / typical).clamp(-OUTLIER, OUTLIER),
            false => 0.0,
        };
        let age = (self.steps() + 1) as f64 + HEAD_START * self.planned_steps;
        let stride = surprise * GAIN / age.sqrt();
        let mut centre = self.centre().to_vec();
        for (index, place) in centre.iter_mut().enumerate() {
            let apart = probe.plus[index] - probe.minus[index];
            if apart != 0.0 {
                *place = (*place + stride * apart.signum()).clamp(0.0, 1.0);
            }
        }
        self.restore(centre, lead);
    }

    /// Takes a step whose outcome is known from an earlier run.
    pub fn restore(&mut self, centre: Vec<f64>, lead: f64) {
        self.mean_square = self.mean_square_with(lead);
        self.path.push(centre);
    }

    fn mean_square_with(&self, lead: f64) -> f64 {
        let count = MEMORY.min((self.steps() + 1) as f64);
        self.mean_square + (lead * lead - self.mean_square) / count
    }

    /// The best guess: the mean of the path without its first quarter.
    pub fn estimate(&self) -> Vec<f64> {
        let settled = &self.path[self.steps().div_ceil(4)..];
        let mut mean = vec![0.0; self.grains.len()];
        for centre in settled {
            for (sum, place) in mean.iter_mut().zip(centre) {
                *sum += place / settled.len() as f64;
            }
        }
        mean
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `strength` gives the lead of one side, to which noise is added.
    fn tuned(grains: [f64; 2], noise: f64, strength: &dyn Fn(&[f64]) -> f64) -> Vec<f64> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut spsa = Spsa::new(vec![1.0, 0.0], grains.to_vec(), 500);
        for _ in 0..500 {
            let probe = spsa.probe(&mut || random.f64());
            let lead = strength(&probe.plus) - strength(&probe.minus);
            spsa.learn(&probe, lead + noise * (random.f64() - 0.5));
        }
        spsa.estimate()
    }

    #[test]
    fn it_finds_a_peak_whatever_the_unit_of_the_results() {
        for unit in [1e-6, 1.0, 1e9] {
            let peak = |at: &[f64]| -unit * ((at[0] - 0.15).powi(2) + (at[1] - 0.6).powi(2));
            let found = tuned([0.0; 2], 0.2 * unit, &peak);
            assert!(
                (found[0] - 0.15).abs() < 0.05 && (found[1] - 0.6).abs() < 0.05,
                "{found:?}"
            );
        }
    }

    #[test]
    fn it_reaches_the_ends_of_whole_ranges_and_probes_only_whole_values() {
        let slope = |at: &[f64]| {
            assert!(
                [0.0, 1.0].contains(&at[0]) && (at[1] * 4.0).fract() == 0.0,
                "{at:?}"
            );
            at[1] - at[0]
        };
        let found = tuned([1.0, 0.25], 1.0, &slope);
        assert!(found[0] < 0.5 && found[1] > 0.875, "{found:?}");
    }
}
