//! Values that several commands take.

use std::ops::RangeInclusive;
use std::time::Duration;

/// A factor for time limits.
pub fn factor(text: &str) -> Result<f64, String> {
    let factor = text
        .parse()
        .ok()
        .filter(|factor| (0.001..=100_000.0).contains(factor));
    factor.ok_or_else(|| "expected a number from 0.001 to 100000".to_owned())
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.0..=1e6).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| "expected 0 to 1000000 seconds".to_owned())
}

/// A number of things that happen at once, or of lines.
pub fn small_count(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=1024).contains(count));
    count.ok_or_else(|| "expected a whole number from 1 to 1024".to_owned())
}

/// `N`, `N-M` or `N-`.
pub fn turns(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let last = if last.is_empty() {
        Ok(u64::MAX)
    } else {
        last.parse()
    };
    match (first.parse(), last) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a turn or a range, such as 12, 12-20 or 12-".to_owned()),
    }
}
