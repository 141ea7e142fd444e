//! Reply times, in memory that does not grow with their number.

use std::fmt;
use std::time::Duration;

use hdrhistogram::Histogram;
use serde::Serialize;

/// A duration in milliseconds, to the microsecond.
pub fn millis(duration: Duration) -> f64 {
    duration.as_micros() as f64 / 1000.0
}

/// The microseconds of a time that [`millis`] gave.
pub fn micros(millis: f64) -> u64 {
    (millis * 1000.0).round() as u64
}

/// First turns are kept apart, since they have their own limit and include the start-up.
#[derive(Clone)]
pub struct ReplyTimes {
    later: Histogram<u64>,
    worst: u64,
    worst_first: Option<u64>,
}

impl Default for ReplyTimes {
    fn default() -> Self {
        let later = Histogram::new(3).expect("three digits are a valid precision");
        Self {
            later,
            worst: 0,
            worst_first: None,
        }
    }
}

impl ReplyTimes {
    pub fn add(&mut self, is_first: bool, micros: u64) {
        if is_first {
            self.worst_first = self.worst_first.max(Some(micros));
        } else {
            self.worst = self.worst.max(micros);
            // It grows to fit, and refuses only times of millennia.
            let _ = self.later.record(micros);
        }
    }

    pub fn summary(&self) -> TimeSummary {
        let ms = |micros: u64| micros as f64 / 1000.0;
        let at = |share| {
            (!self.later.is_empty())
                .then(|| ms(self.later.value_at_quantile(share).min(self.worst)))
        };
        TimeSummary {
            median: at(0.5),
            p99: at(0.99),
            worst: at(1.0),
            worst_first: self.worst_first.map(ms),
        }
    }
}

/// In milliseconds. The first three leave first turns out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct TimeSummary {
    pub median: Option<f64>,
    pub p99: Option<f64>,
    pub worst: Option<f64>,
    pub worst_first: Option<f64>,
}

impl TimeSummary {
    /// Median, p99, worst and worst first turn, for a table.
    pub fn cells(&self) -> [String; 4] {
        let cell = |ms: Option<f64>| ms.map_or("-".to_owned(), |ms| format!("{ms:.1}"));
        [self.median, self.p99, self.worst, self.worst_first].map(cell)
    }
}

impl fmt::Display for TimeSummary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [median, p99, worst, first] = self.cells();
        write!(
            f,
            "median {median}, p99 {p99}, worst {worst}; worst first turn {first}"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_leave_the_first_turn_out() {
        let mut times = ReplyTimes::default();
        times.add(true, 900_000);
        (1..=100).for_each(|ms| times.add(false, ms * 1000));
        assert_eq!(
            times.summary().to_string(),
            "median 50.0, p99 99.0, worst 100.0; worst first turn 900.0"
        );
    }
}
