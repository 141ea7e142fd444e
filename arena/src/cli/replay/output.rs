//! What `replay` prints.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use serde::Serialize;

use super::seat::Seat;
use crate::bot::new::SAMPLE_GAME;
use crate::recording::times::{ReplyTimes, micros};
use crate::review::replay::{Replayed, Run};
use crate::system::json_lines::write_line;
use crate::system::process::DRAW_MARK;
use crate::system::tell;
use crate::system::text::{counted, printable, quoted};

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
    /// The earlier turn on which the bot left the recorded game.
    diverged: Option<u64>,
    #[serde(flatten)]
    row: &'a Replayed,
}

/// Warns that the turns after one may be misjudged.
pub fn parting_note(run: &Run) -> Option<String> {
    let row = &run.rows[run.parting?];
    let [answer, recorded] =
        [&row.answer, &row.recorded].map(|text| quoted(text.as_deref().unwrap_or_default()));
    Some(format!(
        "turn {} diverged: the bot answers {answer}, and the game goes on from {recorded}. \
         A bot that remembers its own moves is on another board from here, unless it takes \
         them from `io::recorded_answer` (the file $CGKIT_RECORDED)",
        row.turn
    ))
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

    pub fn seat(&mut self, seat: &Seat, run: &Run, turns: &RangeInclusive<u64>) -> io::Result<()> {
        let mut shown: Vec<&Replayed> = run.selected(turns).collect();
        shown.iter().for_each(|row| self.count(&seat.name, row));
        shown.retain(|row| !self.style.quiet || row.problem.is_some());
        for gap in &seat.recording.header.gaps {
            tell::warning(format!("{} lacks {gap}", seat.name));
        }
        if seat.recording.header.game == SAMPLE_GAME
            && shown.iter().any(|row| row.problem.is_some())
        {
            let name = &seat.name;
            tell::note(format!(
                "{name} is made up and follows no rules; delete it once you have a real game"
            ));
        }
        let parting = run.parting.map(|index| run.rows[index].turn);
        let mut out = io::BufWriter::new(io::stdout().lock());
        if self.style.json {
            for row in shown {
                let row = JsonRow {
                    file: &seat.name,
                    ok: row.problem.is_none(),
                    diverged: parting.filter(|&turn| turn < row.turn),
                    row,
                };
                write_line(&mut out, &row)?;
            }
        } else if !shown.is_empty() {
            let (name, game) = (printable(&seat.name), &seat.recording.header.game);
            let note = match seat.recording.game() {
                Some(_) => "",
                None => ", no referee",
            };
            writeln!(
                out,
                "{name} ({}{note}), player {}",
                printable(game),
                seat.seat
            )?;
            self.table(&mut out, &shown, parting.zip(parting_note(run)))?;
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
        self.times.add(row.first, micros(row.ms));
        if !row.first && self.slowest.as_ref().is_none_or(|(ms, _)| row.ms > *ms) {
            self.slowest = Some((
                row.ms,
                format!("{name}, turn {}, player {}", row.turn, row.player),
            ));
        }
    }

    /// The note of a `parting` stands before the first row after its turn.
    fn table(
        &self,
        out: &mut dyn Write,
        rows: &[&Replayed],
        mut parting: Option<(u64, String)>,
    ) -> io::Result<()> {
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
            if let Some((_, note)) = parting.take_if(|(turn, _)| *turn < row.turn) {
                writeln!(out, "        note: {note}")?;
            }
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
                for line in row.stderr.lines().filter(|it| !it.starts_with(DRAW_MARK)) {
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
