//! Reading a turn's input back, with errors that name the line.

use std::ops::RangeInclusive;
use std::str::Lines;

use anyhow::{Result, anyhow, bail};

use crate::games::rules::Surplus;
use crate::system::text::quoted;

/// The lines of one turn's input.
pub struct InputLines<'a> {
    lines: Lines<'a>,
    number: usize,
}

impl<'a> InputLines<'a> {
    pub fn new(input: &'a str) -> Self {
        Self {
            lines: input.lines(),
            number: 0,
        }
    }

    /// Gives the next line's `N` words to `parse`. `what` describes them for the error.
    pub fn words<const N: usize, T>(
        &mut self,
        what: &str,
        parse: impl FnOnce([&'a str; N]) -> Option<T>,
    ) -> Result<T> {
        self.number += 1;
        let number = self.number;
        let Some(line) = self.lines.next() else {
            bail!("input line {number}: expected {what}, found the end of the input");
        };
        let words: Vec<_> = line.split_whitespace().collect();
        let parsed = words.try_into().ok().and_then(parse);
        parsed.ok_or_else(|| {
            anyhow!(
                "input line {number}: expected {what}, found {}",
                quoted(line)
            )
        })
    }

    /// Gives the next line's `N` integers to `parse`.
    pub fn numbers<const N: usize, T>(
        &mut self,
        what: &str,
        parse: impl FnOnce([i32; N]) -> Option<T>,
    ) -> Result<T> {
        self.words(what, |words: [&str; N]| {
            let numbers: Option<Vec<i32>> = words.iter().map(|word| word.parse().ok()).collect();
            parse(numbers?.try_into().ok()?)
        })
    }

    /// A line that holds one integer of a range.
    pub fn count(&mut self, what: &str, range: RangeInclusive<i32>) -> Result<usize> {
        self.numbers(what, |[count]| {
            range.contains(&count).then_some(count as usize)
        })
    }

    /// Checks that nothing is left.
    pub fn finish(self) -> Result<()> {
        let mut rest = (self.number + 1..).zip(self.lines);
        match rest.find(|(_, line)| !line.trim().is_empty()) {
            Some((line, text)) => bail!(Surplus {
                line,
                text: text.to_owned()
            }),
            None => Ok(()),
        }
    }
}
