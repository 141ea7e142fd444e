//! Compile errors and panics on the site, and the places in the bundle that they name.

use crate::api::{BotError, Log};
use crate::project::Position;

/// Each costs a run of the bundler.
const MOST_PLACES: usize = 5;
const MOST_LINES: usize = 40;
const PANIC: &str = "panicked at ";
/// Parts of the paths of the standard library and of the site's crates.
const NOT_THE_BUNDLE: [&str; 4] = ["/rustc/", "library/", "/registry/", "vendor/"];

#[derive(Debug, PartialEq)]
pub struct Crash {
    pub message: String,
    pub places: Vec<Position>,
}

impl Crash {
    /// The first one in the game. Only the player's own code has errors and stderr in a log.
    pub fn in_game(log: &Log) -> Option<Self> {
        // A bot that goes on to answer has survived its panic.
        let mut fatal = log
            .frames
            .iter()
            .filter(|frame| frame.error.is_some() || frame.stdout.is_none());
        fatal.find_map(|frame| Self::of(frame.error.as_ref(), &frame.stderr))
    }

    pub fn of(error: Option<&BotError>, stderr: &str) -> Option<Self> {
        let stated = error.map_or("", |error| &error.message);
        let panic = stderr.lines().skip_while(|line| !line.contains(PANIC));
        let panic = panic.filter(|line| !stated.contains(line));
        let lines: Vec<&str> = panic.chain(stated.lines()).collect();
        if lines.is_empty() && error.is_none() {
            return None;
        }
        // Warnings may come first, and are not what stopped the bot.
        let first_error = lines
            .iter()
            .position(|line| line.starts_with("error") || line.contains(PANIC));
        let follows_warnings = lines
            .first()
            .is_some_and(|line| line.starts_with("warning"));
        let lines = &lines[first_error.filter(|_| follows_warnings).unwrap_or(0)..];
        let lines = &lines[..lines.len().min(MOST_LINES)];

        let stated_line = error.and_then(|error| usize::try_from(error.line?).ok());
        let named = lines
            .iter()
            .flat_map(|line| line.split_whitespace())
            .filter_map(position_in);
        let mut places: Vec<Position> = Vec::new();
        for place in named.chain(stated_line.map(|line| Position { line, column: None })) {
            if places.iter().all(|known| known.line != place.line) && places.len() < MOST_PLACES {
                places.push(place);
            }
        }
        Some(Self {
            message: lines.join("\n"),
            places,
        })
    }
}

/// Reads such a word as `/tmp/Answer.rs:812:31:`.
fn position_in(word: &str) -> Option<Position> {
    let (file, numbers) = word.split_once(".rs:")?;
    let mut numbers = numbers
        .split(|c: char| !c.is_ascii_digit())
        .map(|number| number.parse().ok());
    let position = Position {
        line: numbers.next()??,
        column: numbers.next().flatten(),
    };
    (!NOT_THE_BUNDLE.iter().any(|part| file.contains(part))).then_some(position)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(message: &str, line: Option<i64>, stderr: &str) -> Vec<(usize, Option<usize>)> {
        let error = BotError {
            message: message.to_owned(),
            line,
        };
        let crash = Crash::of(Some(&error), stderr).unwrap();
        crash
            .places
            .iter()
            .map(|place| (place.line, place.column))
            .collect()
    }

    #[test]
    fn only_places_of_errors_in_the_bundle_count() {
        assert_eq!(places("no place", Some(12), ""), [(12, None)]);
        assert_eq!(places("no place", Some(-1), ""), []);
        let compiled =
            "warning: unused\n --> Answer.rs:3:1\nerror[E0308]: types\n --> Answer.rs:9:5";
        assert_eq!(places(compiled, Some(9), ""), [(9, Some(5))]);
        let panicked = "see a.rs:1\nthread 'main' panicked at /rustc/abc/library/core/src/x.rs:5:1:\n at /tmp/Answer.rs:40:2";
        assert_eq!(places("", None, panicked), [(40, Some(2))]);
        assert_eq!(Crash::of(None, "depth 3"), None);
    }
}
