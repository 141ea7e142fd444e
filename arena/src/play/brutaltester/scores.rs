//! Finding the scores in what a referee prints, or in its log.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::system::text::quoted;

/// Of a talkative referee's numbers, and of its stdout for a message.
const KEPT_NUMBERS: usize = 32;
const KEPT_BYTES: usize = 1024;

/// A referee's stdout: perhaps warnings, then a number for each seat, then `key=value` lines.
pub struct Printed {
    players: usize,
    /// From the lines that hold only integers.
    numbers: Vec<i64>,
    in_parameters: bool,
    beginning: String,
    pub seed: Option<i64>,
}

impl Printed {
    pub fn new(players: usize) -> Self {
        Self {
            players,
            numbers: vec![],
            in_parameters: false,
            beginning: String::new(),
            seed: None,
        }
    }

    pub fn add(&mut self, line: &str) {
        if self.beginning.len() < KEPT_BYTES {
            self.beginning += &format!("{line:.KEPT_BYTES$}\n");
        }
        if let Some(seed) = line.trim().strip_prefix("seed=") {
            self.seed = seed.parse().ok();
        }
        let is_parameter = line
            .split_once('=')
            .is_some_and(|(key, _)| !key.contains(' '));
        self.in_parameters |= is_parameter && self.numbers.len() >= self.players;
        if !self.in_parameters && self.numbers.len() < KEPT_NUMBERS {
            let numbers: Result<Vec<i64>, _> = line.split_whitespace().map(str::parse).collect();
            self.numbers.extend(numbers.unwrap_or_default());
        }
    }

    pub fn scores(&self) -> Result<Vec<i64>> {
        let Self {
            players, numbers, ..
        } = self;
        ensure!(
            numbers.len() >= *players,
            "the referee gave no {players} scores; its stdout was {}",
            quoted(&self.beginning)
        );
        ensure!(
            numbers.len() == *players,
            "the referee printed surplus numbers, and it is not known which {players} of {:?} are the scores \
             (silence it, or add `-l {{log}}` to its command to have them read from its log)",
            &numbers[..numbers.len().min(KEPT_NUMBERS)]
        );
        Ok(numbers.clone())
    }
}

pub fn scores_in_log(log: &Path, players: usize) -> Result<Vec<i64>> {
    let read = || {
        let log: serde_json::Value = serde_json::from_slice(&fs::read(log).ok()?).ok()?;
        (0..players)
            .map(|seat| log["scores"][seat.to_string()].as_i64())
            .collect::<Option<_>>()
    };
    read().with_context(|| format!("the referee gave no {players} scores in its log"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scores_in(stdout: &str, players: usize) -> Option<Vec<i64>> {
        let mut printed = Printed::new(players);
        stdout.lines().for_each(|line| printed.add(line));
        printed.scores().ok()
    }

    #[test]
    fn scores_are_found_between_warnings_and_parameters() {
        assert_eq!(
            scores_in("WARNING: 2 things\n12\r\n-1\nseed=5\n7\n", 2),
            Some(vec![12, -1])
        );
        assert_eq!(scores_in("level=2\n3 1 2\n", 3), Some(vec![3, 1, 2]));
        assert_eq!(scores_in("3\nseed=5\n", 2), None);
        assert_eq!(scores_in("200\n6\n3\nseed=5\n", 2), None);
        assert_eq!(scores_in("4 4\nturn = 2\n6\n3\n", 2), None);
    }
}
