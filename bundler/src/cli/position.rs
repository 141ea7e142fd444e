//! A place in the bundle, as `--locate` takes it.

use std::str::FromStr;

/// A place in the bundle, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: Option<usize>,
}

impl FromStr for Position {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once(".rs:")
            .map_or(text, |(_, after)| after)
            .trim_start();
        let mut numbers = numbers
            .split(|c: char| !c.is_ascii_digit())
            .map(|number| number.parse().ok());
        let line = numbers
            .next()
            .flatten()
            .ok_or("expected LINE, LINE:COLUMN or text with main.rs:LINE:COLUMN in it")?;
        Ok(Self {
            line,
            column: numbers.next().flatten(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Position;

    #[test]
    fn a_place_is_read_from_numbers_or_a_panic_message() {
        let read = |text: &str| text.parse().map(|Position { line, column }| (line, column));
        assert_eq!(read("12"), Ok((12, None)));
        assert_eq!(read("12:5"), Ok((12, Some(5))));
        assert_eq!(
            read("thread 'main' (77) panicked at /tmp/Answer.rs:812:31:"),
            Ok((812, Some(31)))
        );
        assert!(read("index 3 is out of bounds").is_err());
    }
}
