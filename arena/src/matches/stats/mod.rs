//! Elo intervals and the sequential test.
//!
//! The games of one seed are not independent: a lopsided start favours the same seat each time. So
//! one observation is a bot's mean score over the games of a seed. Both the interval and the test
//! come from the empirical likelihood of that mean, which assumes no draw rate and still holds
//! when every observation is the same.
//!
//! Repeated games stand or fall together. They leave the score as it is, but all observations then
//! weigh less: by the number of times that the average game was played (Kish's design effect).

use std::collections::BTreeMap;

use serde::Serialize;

/// Half the 95% point of the chi-squared distribution with one degree of freedom.
const LOG_LIKELIHOOD_DROP_AT_95: f64 = 3.841_459 / 2.0;
const BISECTIONS: usize = 32;
/// Once the average game has been played this often, nine tenths of all that the match can ever
/// tell are known.
const EXHAUSTING_CROWDING: f64 = 10.0;
/// A test does not end as exhausted on fewer seeds.
const EXHAUSTING_SEEDS: u64 = 100;

/// The Elo difference at which a score is expected; infinite for 0 and 1.
fn elo(score: f64) -> f64 {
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

    /// The same from the other side.
    pub fn mirrored(self) -> Self {
        Self {
            wins: self.losses,
            losses: self.wins,
            ..self
        }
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
    /// The other games that are the same game as the average one.
    twins: f64,
    /// Where the sample compares two bots by way of third ones, their mean score against those.
    level: Option<f64>,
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

    /// `twin_pairs` counts the pairs of its `games` that are the same game.
    pub fn allow_for_repeats(&mut self, games: u64, twin_pairs: i64) {
        self.twins = 2.0 * twin_pairs.max(0) as f64 / games.max(1) as f64;
    }

    /// Marks each observation as one bot's record with another's mirrored, on the same games.
    /// `both` is the sum of their records, which tells how much Elo a point of difference is worth.
    pub fn compare_at(&mut self, both: Record) {
        let most = 2 * both.comparisons().max(1);
        self.level = Some(both.half_points().clamp(1, most - 1) as f64 / most as f64);
    }

    /// How many times the average game was played.
    pub fn crowding(&self) -> f64 {
        1.0 + self.twins
    }

    /// How many independent seeds it is worth.
    pub fn size(&self) -> f64 {
        self.seeds() as f64 / self.crowding()
    }

    fn seeds(&self) -> u64 {
        self.counts.values().sum()
    }

    fn elo_at(&self, score: f64) -> f64 {
        let Some(level) = self.level else {
            return elo(score);
        };
        let half_gap = score - 0.5;
        elo((level + half_gap).clamp(0.0, 1.0)) - elo((level - half_gap).clamp(0.0, 1.0))
    }

    fn score_at(&self, elo: f64) -> f64 {
        match self.level {
            Some(_) => boundary(0.0, 1.0, |score| self.elo_at(score) < elo),
            None => expected_score(elo),
        }
    }

    pub fn elo(&self) -> Option<f64> {
        self.score().map(|score| self.elo_at(score))
    }

    pub fn elo_interval(&self) -> Option<[f64; 2]> {
        Some(self.interval()?.map(|end| self.elo_at(end)))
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
                (count * comparisons) as f64 / whole / self.crowding(),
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
    /// Whether it ended between its bounds, because the games only repeat.
    pub exhausted: bool,
}

impl SprtState {
    pub fn is_over(&self) -> bool {
        self.accepted.is_some() || self.exhausted
    }
}

impl Sprt {
    pub fn judge(self, sample: &Sample) -> SprtState {
        let weighted = sample.weighted();
        let [h0, h1] =
            [self.elo0, self.elo1].map(|elo| log_likelihood(&weighted, sample.score_at(elo)));
        let llr = h1 - h0;
        let bounds = [
            (self.beta / (1.0 - self.alpha)).ln(),
            ((1.0 - self.beta) / self.alpha).ln(),
        ];
        let mut accepted = (llr <= bounds[0])
            .then_some(Hypothesis::H0)
            .or((llr >= bounds[1]).then_some(Hypothesis::H1));
        let exhausted = accepted.is_none()
            && sample.crowding() >= EXHAUSTING_CROWDING
            && sample.seeds() >= EXHAUSTING_SEEDS;
        // The ratio can grow no further, but the games may still rule out the less likely side.
        if exhausted && llr > 0.0 && -h0 >= bounds[1] {
            accepted = Some(Hypothesis::H1);
        } else if exhausted && llr < 0.0 && h1 <= bounds[0] {
            accepted = Some(Hypothesis::H0);
        }
        SprtState {
            test: self,
            llr,
            bounds,
            accepted,
            exhausted,
        }
    }
}

#[cfg(test)]
mod repeat_tests;
#[cfg(test)]
mod tests;
