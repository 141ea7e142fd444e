//! Values that several commands take.

use std::ffi::OsStr;
use std::ops::RangeInclusive;
use std::time::Duration;

use clap::builder::{NonEmptyStringValueParser, PossibleValue, TypedValueParser};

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

pub fn seat(text: &str) -> Result<usize, String> {
    let seat = text
        .parse()
        .ok()
        .filter(|&seat| seat < crate::recording::MAX_SEATS);
    seat.ok_or_else(|| "expected a seat, counted from 0".to_owned())
}

/// Takes any name, and offers the games that have a referee to `--help` and to completions.
#[derive(Clone)]
pub struct GameName;

impl TypedValueParser for GameName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        NonEmptyStringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(
            crate::games::Game::all()
                .iter()
                .map(|game| PossibleValue::new(game.name)),
        ))
    }
}
