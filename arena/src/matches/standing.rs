//! A record that is kept seed by seed, and what it shows.

use serde::Serialize;

use super::stats::{Record, Sample};

#[derive(Clone, Default)]
pub struct Standing {
    pub games: u64,
    pub record: Record,
    pub latest_seed: Record,
    /// Pairs of its games that are the same game.
    pub twin_pairs: i64,
    earlier_seeds: Sample,
}

impl Standing {
    pub fn add(&mut self, record: Record, twin_pairs: i64) {
        self.games += 1;
        self.record += record;
        self.latest_seed += record;
        self.twin_pairs += twin_pairs;
    }

    pub fn close_seed(&mut self) {
        self.earlier_seeds
            .add(std::mem::take(&mut self.latest_seed));
    }

    pub fn sample(&self) -> Sample {
        let mut sample = self.earlier_seeds.clone();
        sample.add(self.latest_seed);
        sample.allow_for_repeats(self.games, self.twin_pairs);
        sample
    }

    pub fn strength(&self) -> Strength {
        let sample = self.sample();
        Strength {
            score: sample.score(),
            record: self.record,
            elo: sample.elo(),
            elo_interval: sample.elo_interval(),
        }
    }
}

/// JSON has no infinity, so an unbounded Elo becomes null.
#[derive(Clone, Copy, Serialize)]
pub struct Strength {
    score: Option<f64>,
    #[serde(flatten)]
    record: Record,
    elo: Option<f64>,
    elo_interval: Option<[f64; 2]>,
}

impl Strength {
    pub const TITLES: [&str; 6] = ["wins", "draws", "losses", "score", "Elo", "95% interval"];

    pub fn cells(&self) -> [String; 6] {
        let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
        [
            self.record.wins.to_string(),
            self.record.draws.to_string(),
            self.record.losses.to_string(),
            or_dash(self.score.map(|score| format!("{:.1}%", 100.0 * score))),
            or_dash(self.elo.map(signed)),
            or_dash(self.elo_interval.map(span)),
        ]
    }
}

fn signed(elo: f64) -> String {
    // Adding zero turns a rounded -0 into 0.
    format!("{:+}", elo.round() + 0.0)
}

fn span([low, high]: [f64; 2]) -> String {
    format!("{} to {}", signed(low), signed(high))
}

/// Such as `+31 Elo (+4 to +58)`.
pub fn elo_in_words(sample: &Sample) -> String {
    match sample.elo().zip(sample.elo_interval()) {
        Some((elo, interval)) => format!("{} Elo ({})", signed(elo), span(interval)),
        None => "no Elo yet".to_owned(),
    }
}
