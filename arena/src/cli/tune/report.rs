//! What `tune` prints in the end.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Map, Value, json};

use crate::matches::summary::Summary;
use crate::matches::table;
use crate::system::text::{counted, printable};
use crate::tuning::check::{Check, Verdict};
use crate::tuning::parameter::{Parameter, assignments};

pub struct Report<'a> {
    pub game: &'a str,
    pub parameters: &'a [Parameter],
    pub values: &'a [f64],
    /// Those that were tuned on.
    pub games: u64,
    pub check: Option<&'a Check>,
    pub interrupted: bool,
    pub file: &'a Path,
}

impl Report<'_> {
    fn finished_check(&self) -> Option<&Check> {
        self.check.filter(|_| !self.interrupted)
    }

    pub fn conclusion(&self) -> String {
        match self.finished_check() {
            Some(check) => check.verdict_in_words(),
            None if self.interrupted => "Stopped early; the same command goes on.".to_owned(),
            None => "No proven gain: the final match was not played.".to_owned(),
        }
    }

    pub fn print(&self, json: bool) -> io::Result<()> {
        let mut out = io::stdout().lock();
        match json {
            true => writeln!(out, "{}", self.to_json()?),
            false => self.write_text(&mut out),
        }
    }

    fn to_json(&self) -> io::Result<Value> {
        let (mut tuned, mut original) = (Map::new(), Map::new());
        for (it, &value) in self.parameters.iter().zip(self.values) {
            tuned.insert(it.name.clone(), it.range.json(value));
            let value = it.original.map(|value| it.range.json(value));
            original.insert(it.name.clone(), value.into());
        }
        let verdict = self.finished_check().map(|check| match check.verdict() {
            Verdict::Gain => "gain",
            Verdict::Unproven => "unproven",
            Verdict::Loss => "loss",
        });
        let summary = |check: &Check| Summary::new(&check.tally, None, self.interrupted).to_json();
        Ok(json!({
            "game": self.game,
            "params": tuned,
            "original": original,
            "games": self.games,
            "interrupted": self.interrupted,
            "verdict": verdict,
            "check": self.check.map(summary).transpose()?,
            "file": self.file.display().to_string(),
        }))
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(check) = self.check {
            Summary::new(&check.tally, None, self.interrupted).write_text(out)?;
            writeln!(out)?;
        }
        let titles = ["low", "high", "original", "tuned"].map(String::from);
        let heading = format!("after {}", counted(self.games as usize, "game"));
        let mut rows = vec![(heading, titles.to_vec())];
        let mut at_an_end = Vec::new();
        for (
            Parameter {
                name,
                range,
                original,
                ..
            },
            &value,
        ) in self.parameters.iter().zip(self.values)
        {
            let numbers = [Some(range.low), Some(range.high), *original, Some(value)];
            let cells = numbers.map(|it| it.map_or("-".to_owned(), |it| range.text(it)));
            rows.push((printable(name), cells.to_vec()));
            if !(0.05..=0.95).contains(&range.place_of(value)) && range.grain() < 1.0 {
                at_an_end.push(printable(name));
            }
        }
        table::write(out, &rows)?;
        if !at_an_end.is_empty() {
            let names = at_an_end.join(", ");
            writeln!(
                out,
                "\nAt the end of the range, which may be too narrow: {names}."
            )?;
        }
        let words = assignments(self.parameters, self.values).join(" ");
        writeln!(out, "\n{}\n\n{}", printable(&words), self.conclusion())
    }
}
