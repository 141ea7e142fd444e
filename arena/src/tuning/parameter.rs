//! A number to tune, and a bot that is given values for such numbers.

use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::bot::{Bot, PARAM_PREFIX, words};

/// Beyond this an `f64` skips whole numbers.
const LARGEST: f64 = 1e15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    /// Whether it holds whole numbers only.
    pub is_whole: bool,
}

impl Range {
    pub fn check(self) -> Result<Self> {
        ensure!(
            self.low.abs() <= LARGEST && self.high.abs() <= LARGEST,
            "the range must lie within {LARGEST:e} of 0"
        );
        ensure!(self.low < self.high, "the range must go from low to high");
        Ok(self)
    }

    /// From 0 at the low end to 1 at the high one.
    pub fn place_of(self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// A real value gets the digits that a thousandth of the range needs.
    pub fn value_at(self, place: f64) -> f64 {
        let width = self.high - self.low;
        let decimals = match self.is_whole {
            true => 0,
            false => (3.0 - width.log10()).ceil() as usize,
        };
        let value = self.low + place * width;
        let rounded: f64 = format!("{value:.decimals$}").parse().unwrap_or(value);
        // Adding zero turns a rounded -0 into 0.
        rounded.clamp(self.low, self.high) + 0.0
    }

    /// The distance between the places of two whole values, or 0 for reals.
    pub fn grain(self) -> f64 {
        f64::from(self.is_whole) / (self.high - self.low)
    }

    /// As a literal of its type, in Rust and in most languages.
    pub fn text(self, value: f64) -> String {
        match self.is_whole {
            true => format!("{value}"),
            false => format!("{value:?}"),
        }
    }

    pub fn json(self, value: f64) -> Value {
        match self.is_whole {
            true => json!(value as i64),
            false => json!(value),
        }
    }
}

/// Where a kit bot declares a parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// From the workspace's root.
    pub file: String,
    pub default: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub name: String,
    pub range: Range,
    /// What the untuned bot uses, where that is known.
    pub original: Option<f64>,
    pub source: Option<Source>,
}

impl Parameter {
    pub fn variable(&self) -> String {
        format!("{PARAM_PREFIX}{}", self.name)
    }

    pub fn first_place(&self) -> f64 {
        self.original.map_or(0.5, |it| self.range.place_of(it))
    }
}

/// `NAME=LOW..HIGH`, or `NAME` alone for one that the bot declares.
#[derive(Clone, Debug)]
pub struct Request {
    pub name: String,
    pub range: Option<Range>,
}

impl FromStr for Request {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        const FORM: &str = "expected NAME=LOW..HIGH, such as DEPTH=1..9 or GREED=0.0..2.5";
        let (name, range) = match text.split_once('=') {
            Some((name, range)) => (name, Some(range)),
            None => (text, None),
        };
        let name = name.strip_prefix(PARAM_PREFIX).unwrap_or(name);
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        ensure!(!name.is_empty() && name.chars().all(is_plain), FORM);
        let parse = |range: &str| {
            let (low, high) = range.split_once("..")?;
            let (low, high) = (low.trim(), high.trim_start_matches('=').trim());
            // Three dots could belong to either number.
            (!high.starts_with('.')).then_some(Range {
                low: low.parse().ok()?,
                high: high.parse().ok()?,
                is_whole: low.parse::<i64>().is_ok() && high.parse::<i64>().is_ok(),
            })
        };
        let range = range.map(|range| parse(range).context(FORM)?.check());
        Ok(Self {
            name: name.to_owned(),
            range: range.transpose()?,
        })
    }
}

/// The words that give a bot these values, such as `CGKIT_PARAM_DEPTH=4`.
pub fn assignments(parameters: &[Parameter], values: &[f64]) -> Vec<String> {
    let one =
        |(it, &value): (&Parameter, &f64)| format!("{}={}", it.variable(), it.range.text(value));
    parameters.iter().zip(values).map(one).collect()
}

/// The bot with these values, under a name that runs it so again.
pub fn with_values(bot: &Bot, parameters: &[Parameter], values: &[f64]) -> Bot {
    let mut varied = bot.clone();
    let mut own_words = words::split_unless_file(&bot.name, Path::new("")).unwrap_or_default();
    for (parameter, &value) in parameters.iter().zip(values) {
        let variable = parameter.variable();
        own_words.retain(|word| {
            word.split_once('=')
                .is_none_or(|(name, _)| name != variable)
        });
        varied.env.retain(|(name, _)| *name != variable);
        varied.env.push((variable, parameter.range.text(value)));
    }
    varied.name = words::join(&[assignments(parameters, values), own_words].concat());
    varied
}

#[cfg(test)]
mod tests {
    use super::*;

    fn range(text: &str) -> Range {
        text.parse::<Request>().unwrap().range.unwrap()
    }

    #[test]
    fn values_are_short_literals_of_the_ranges_type() {
        for (request, place, text) in [
            ("A=1..9", 0.44, "5"),
            ("A=-3..=3", 0.49, "0"),
            ("A=0..1.0", 0.123_456, "0.123"),
            ("A=-1.0..1", 0.499_99, "0.0"),
            ("A=0.0..5e4", 0.123_456, "6173.0"),
            ("A=0..1e-6", 0.5, "5e-7"),
            ("A=0.00001..1", 0.0, "1e-5"),
        ] {
            let range = range(request);
            assert_eq!(range.text(range.value_at(place)), text, "{request}");
        }
    }

    #[test]
    fn a_request_that_makes_no_sense_is_refused() {
        for text in [
            "", "=1..2", "A B=1..2", "A=", "A=1", "A=2..1", "A=1..1", "A=0...5", "A=nan..1",
            "A=0..inf", "A=0,5..1",
        ] {
            assert!(text.parse::<Request>().is_err(), "{text}");
        }
    }
}
