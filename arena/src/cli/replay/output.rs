//! What `replay` prints.

use std::io::{self, Write};

use serde::Serialize;

use super::seat::Seat;
use crate::recording::times::ReplyTimes;
use crate::recording::write_line;
use crate::review::replay::Replayed;
use crate::system::text::{counted, printable};

#[derive(Clone, Copy)]
pub struct Style {
    pub json: bool,
    pub quiet: bool,
    pub stderr: bool,
}

pub struct Printer {
    style: Style,
    times: ReplyTimes,
    turns: usize,
    failed: usize,
    differing: usize,
    unjudged: usize,
    /// The slowest turn that is not a first one, and where it is.
    slowest: Option<(f64, String)>,
}

#[derive(Serialize)]
struct JsonRow<'a> {
    file: &'a str,
    ok: bool,
    #[serde(flatten)]
    row: &'a Replayed,
}

impl Printer {
    pub fn new(style: Style) -> Self {
        Self {
            style,
            times: ReplyTimes::default(),
            turns: 0,
            failed: 0,
            differing: 0,
            unjudged: 0,
            slowest: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.turns == 0
    }

    pub fn seat(&mut self, seat: &Seat, rows: &[Replayed]) -> io::Result<()> {
        rows.iter().for_each(|row| self.count(&seat.name, row));
        for gap in &seat.recording.header.gaps {
            eprintln!("warning: {} lacks {}", seat.name, printable(gap));
        }
        let mut out = io::BufWriter::new(io::stdout().lock());
        let shown: Vec<_> = rows
            .iter()
            .filter(|row| !self.style.quiet || row.problem.is_some())
            .collect();
        if self.style.json {
            for row in shown {
                write_line(
                    &mut out,
                    &JsonRow {
                        file: &seat.name,
                        ok: row.problem.is_none(),
                        row,
                    },
                )?;
            }
        } else if !shown.is_empty() {
            let game = printable(&seat.recording.header.game);
            let note = if seat.recording.game().is_some() {
                ""
            } else {
                ", no referee"
            };
            writeln!(
                out,
                "{} ({game}{note}), player {}",
                printable(&seat.name),
                seat.seat
            )?;
            self.table(&mut out, &shown)?;
        }
        out.flush()
    }

    fn count(&mut self, name: &str, row: &Replayed) {
        self.turns += 1;
        self.failed += usize::from(row.problem.is_some());
        self.differing += usize::from(row.same == Some(false));
        self.unjudged += usize::from(row.legal.is_none() && row.problem.is_none());
        if row.answer.is_none() {
            return;
        }
        self.times.add(row.first, (row.ms * 1000.0).round() as u64);
        if !row.first && self.slowest.as_ref().is_none_or(|(ms, _)| row.ms > *ms) {
            self.slowest = Some((
                row.ms,
                format!("{name}, turn {}, player {}", row.turn, row.player),
            ));
        }
    }

    fn table(&self, out: &mut impl Write, rows: &[&Replayed]) -> io::Result<()> {
        let cell = |text: &Option<String>| {
            text.as_deref()
                .map_or("-".to_owned(), |text| printable(text).replace('\n', " | "))
        };
        let width = rows
            .iter()
            .map(|row| cell(&row.answer).chars().count())
            .max()
            .unwrap_or(0)
            .clamp(6, 40);
        writeln!(out, "  turn       ms  legal  {:width$}  recorded", "answer")?;
        for row in rows {
            let legal = row
                .legal
                .map_or("-", |legal| if legal { "yes" } else { "NO" });
            let mark = if row.same == Some(false) {
                "  (differs)"
            } else {
                ""
            };
            let (answer, recorded) = (cell(&row.answer), cell(&row.recorded));
            writeln!(
                out,
                "{:6} {:8.1}  {legal:5}  {answer:width$}  {recorded}{mark}",
                row.turn, row.ms
            )?;
            if let Some(problem) = &row.problem {
                writeln!(out, "        FAILED {}", printable(problem))?;
            }
            if self.style.stderr || row.problem.is_some() {
                for line in row.stderr.lines() {
                    writeln!(out, "        | {}", printable(line))?;
                }
            }
        }
        writeln!(out)
    }

    /// Prints the totals, and tells whether all is well.
    pub fn totals(&self, unreadable: usize) -> io::Result<bool> {
        let mut text = format!(
            "{}: {} failed, {} unlike the recorded answer",
            counted(self.turns, "turn"),
            self.failed,
            self.differing
        );
        if self.unjudged > 0 {
            text += &format!(
                ", {} without a referee to judge legality or time",
                self.unjudged
            );
        }
        if unreadable > 0 {
            text += &format!("; {} could not be read", counted(unreadable, "file"));
        }
        text += &format!("\nreply times in ms: {}", self.times.summary());
        if let Some((_, place)) = &self.slowest {
            text += &format!("\nslowest: {}", printable(place));
        }
        match self.style.json {
            true => writeln!(io::stderr(), "{text}")?,
            false => writeln!(io::stdout(), "{text}")?,
        }
        Ok(self.failed + unreadable == 0)
    }
}
