//! A synthetic game whose best values are known. Every range is 0..=1.

use crate::scramble::Random;

/// The share of games that equal players draw.
const DRAWS: f64 = 0.1;
/// One side of each peak is this much steeper than the mean, and the other this much flatter.
const SKEW: f64 = 0.3;
/// How strongly each parameter is tied to the next.
const COUPLING: f64 = 0.25;

pub fn sign(random: &mut Random) -> f64 {
    if random.fraction() < 0.5 { 1.0 } else { -1.0 }
}

struct Peak {
    best: f64,
    /// The Elo that a whole range's distance would cost.
    steepness: f64,
    skew: f64,
    coupling: f64,
}

pub struct World {
    peaks: Vec<Peak>,
    pub start: Vec<f64>,
    pub random: Random,
}

impl World {
    /// Half a range off its best, a parameter costs from half of `stake` to twice it, in Elo.
    pub fn new(parameters: usize, stake: f64, seed: u64) -> Self {
        let mut random = Random(seed);
        let mut peaks = Vec::new();
        let mut start = Vec::new();
        for _ in 0..parameters {
            start.push(0.1 + 0.8 * random.fraction());
            peaks.push(Peak {
                best: 0.1 + 0.8 * random.fraction(),
                steepness: 2.0 * stake * 4_f64.powf(random.fraction()),
                skew: SKEW * sign(&mut random),
                coupling: COUPLING * sign(&mut random),
            });
        }
        Self {
            peaks,
            start,
            random,
        }
    }

    /// How much Elo these values lack.
    pub fn regret(&self, values: &[f64]) -> f64 {
        let (mut regret, mut previous) = (0.0, 0.0);
        for (peak, value) in self.peaks.iter().zip(values) {
            let miss = (value - peak.best) * peak.steepness.sqrt();
            regret += miss * miss * (1.0 + peak.skew * miss.signum());
            regret += 2.0 * peak.coupling * miss * previous;
            previous = miss;
        }
        regret
    }

    /// Each value's distance from its best.
    pub fn misses(&self, values: &[f64]) -> Vec<f64> {
        let miss = |(peak, value): (&Peak, &f64)| (value - peak.best).abs();
        self.peaks.iter().zip(values).map(miss).collect()
    }

    /// The first side's wins less its losses.
    pub fn play(&mut self, first: &[f64], second: &[f64], games: u64) -> f64 {
        let elo = self.regret(second) - self.regret(first);
        let score = 1.0 / (1.0 + 10_f64.powf(-elo / 400.0));
        let draw = DRAWS * 4.0 * score * (1.0 - score);
        let game = |_| match self.random.fraction() {
            luck if luck < score - draw / 2.0 => 1.0,
            luck if luck < score + draw / 2.0 => 0.0,
            _ => -1.0,
        };
        (0..games).map(game).sum()
    }
}
