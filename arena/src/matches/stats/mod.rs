//! Elo intervals and the sequential test.
//!
//! The games of one seed are not independent: a lopsided start favours the same seat each time. So
//! one observation is a bot's mean score over the games of a seed. Both the interval and the test
//! come from the empirical likelihood of that mean, which assumes no draw rate and still holds
//! when every observation is the same.

use std::collections::BTreeMap;

use serde::Serialize;

/// Half the 95% point of the chi-squared distribution with one degree of freedom.
const LOG_LIKELIHOOD_DROP_AT_95: f64 = 3.841_459 / 2.0;
const BISECTIONS: usize = 32;

/// The Elo difference at which a score is expected; infinite for 0 and 1.
pub fn elo(score: f64) -> f64 {
    400.0 * (score / (1.0 - score)).log10()
}

fn expected_score(elo: f64) -> f64 {
    1.0 / (1.0 + 10_f64.powf(-elo / 400.0))
}

/// Where `holds` stops being true, on the way from `from` to `to`.
fn boundary(mut from: f64, mut to: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = (from + to) / 2.0;
        *if holds(middle) { &mut from } else { &mut to } = middle;
    }
    from
}

/// Wins, draws and losses in pairwise comparisons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Record {
    pub wins: u64,
    pub draws: u64,
    pub losses: u64,
}

impl Record {
    fn half_points(self) -> u64 {
        2 * self.wins + self.draws
    }

    pub fn comparisons(self) -> u64 {
        self.wins + self.draws + self.losses
    }
}

impl std::ops::AddAssign for Record {
    fn add_assign(&mut self, other: Self) {
        self.wins += other.wins;
        self.draws += other.draws;
        self.losses += other.losses;
    }
}

/// How often each result of a seed came, in memory that does not grow with the games.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    /// By half points and comparisons.
    counts: BTreeMap<(u64, u64), u64>,
}

impl Sample {
    /// Adds a bot's record over the games of one seed.
    pub fn add(&mut self, record: Record) {
        if record.comparisons() > 0 {
            *self
                .counts
                .entry((record.half_points(), record.comparisons()))
                .or_default() += 1;
        }
    }

    /// Each score with its weight. A seed that was cut short weighs less.
    fn weighted(&self) -> Vec<(f64, f64)> {
        let whole = self
            .counts
            .keys()
            .map(|&(_, comparisons)| comparisons)
            .max()
            .unwrap_or(1) as f64;
        let entry = |(&(half_points, comparisons), &count): (&(u64, u64), &u64)| {
            (
                half_points as f64 / (2 * comparisons) as f64,
                (count * comparisons) as f64 / whole,
            )
        };
        self.counts.iter().map(entry).collect()
    }

    /// The share of the points, from 0 to 1.
    pub fn score(&self) -> Option<f64> {
        let (half_points, most) = self.counts.iter().fold(
            (0, 0),
            |(sum, most), (&(half_points, comparisons), count)| {
                (sum + half_points * count, most + 2 * comparisons * count)
            },
        );
        (most > 0).then(|| half_points as f64 / most as f64)
    }

    /// The 95% interval of the true score.
    pub fn interval(&self) -> Option<[f64; 2]> {
        let (score, weighted) = (self.score()?, self.weighted());
        let is_plausible = |mean| log_likelihood(&weighted, mean) > -LOG_LIKELIHOOD_DROP_AT_95;
        Some([0.0, 1.0].map(|end| {
            if score == end {
                end
            } else {
                boundary(score, end, is_plausible)
            }
        }))
    }
}

/// How much less likely the sample is under the best distribution on 0..=1 with this mean than
/// under its own. That distribution divides each frequency by `1 + tilt * (score - mean)`.
fn log_likelihood(weighted: &[(f64, f64)], mean: f64) -> f64 {
    let slope = |tilt: f64| -> f64 {
        weighted
            .iter()
            .map(|(score, weight)| weight * (score - mean) / (1.0 + tilt * (score - mean)))
            .sum()
    };
    let tilt = match slope(0.0) > 0.0 {
        true => boundary(0.0, 1.0 / mean, |tilt| slope(tilt) > 0.0),
        false => boundary(0.0, -1.0 / (1.0 - mean), |tilt| slope(tilt) < 0.0),
    };
    -weighted
        .iter()
        .map(|(score, weight)| weight * (tilt * (score - mean)).ln_1p())
        .sum::<f64>()
}

/// A sequential probability ratio test of "the first bot is `elo0` stronger" (H0) against
/// "it is `elo1` stronger" (H1).
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Sprt {
    pub elo0: f64,
    pub elo1: f64,
    /// The accepted chance of choosing H1 when H0 holds.
    pub alpha: f64,
    /// The accepted chance of choosing H0 when H1 holds.
    pub beta: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Hypothesis {
    H0,
    H1,
}

/// Where a test stands.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct SprtState {
    #[serde(flatten)]
    pub test: Sprt,
    /// The log-likelihood ratio.
    pub llr: f64,
    pub bounds: [f64; 2],
    pub accepted: Option<Hypothesis>,
}

impl Sprt {
    pub fn judge(self, sample: &Sample) -> SprtState {
        let weighted = sample.weighted();
        let [h0, h1] =
            [self.elo0, self.elo1].map(|elo| log_likelihood(&weighted, expected_score(elo)));
        let llr = h1 - h0;
        let bounds = [
            (self.beta / (1.0 - self.alpha)).ln(),
            ((1.0 - self.beta) / self.alpha).ln(),
        ];
        let accepted = (llr <= bounds[0])
            .then_some(Hypothesis::H0)
            .or((llr >= bounds[1]).then_some(Hypothesis::H1));
        SprtState {
            test: self,
            llr,
            bounds,
            accepted,
        }
    }
}

#[cfg(test)]
mod tests;
