//! `replay`.

mod output;
mod saving;
mod seat;

use std::ops::{ControlFlow, RangeInclusive};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use self::output::{Printer, Style, parting_note};
use self::saving::Saving;
use self::seat::{Seat, Selection};
use super::values;
use crate::bot::{Bot, Resolver};
use crate::recording::files_under;
use crate::review::replay::{Options, Run, literal, pinned, turns_to_feed};
use crate::system::exit::{status, wrong_call};
use crate::system::text::quoted;
use crate::system::{files, parallel, process, tell};

const EXAMPLES: &str = "\
Examples:
  cgkit-arena replay tests/replays/xmas-rush --bot xmas-rush --quiet
  cgkit-arena replay lost.jsonl --bot 'python3 bot.py' --seat 1 --turn 41 --stderr
  cgkit-arena replay lost.jsonl --turn 41 --stdin turn41.txt        then, in gdb: run < turn41.txt
  cgkit-arena replay lost.jsonl --bot xmas-rush --turn 41 --pin tests/replays/xmas-rush/
  cgkit-arena replay lost.jsonl --turn 41 --reject 'SPEED *' --pin tests/replays/pacman/
  cgkit-arena replay lost.jsonl --bot pacman --save today.jsonl     then: cgkit-arena view today.jsonl

A PATTERN is an answer, in which * stands for any characters of a word, ... for any other orders, and $ for the
end of an order. Orders are parted by ; | or a line end, and words after those of the pattern count as a message.

It fails on an answer that is illegal or missing, or that a turn's `expect` or `reject` refuses.";

/// Feed recorded turns to a bot, and judge its answers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Recordings, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A binary of this project (NAME or NAME@REVISION), a .rs file or a command
    #[arg(long, required_unless_present_any = ["stdin", "expect", "reject"])]
    bot: Option<String>,
    /// Only this seat, counted from 0
    #[arg(long, visible_alias = "player")]
    seat: Option<usize>,
    /// Only this turn or range (12, 12-20, 12-); the bot still reads the earlier ones
    #[arg(long, value_parser = values::turns)]
    turn: Option<RangeInclusive<u64>>,
    /// Show the bot's stderr for every turn, not only for those that fail
    #[arg(long)]
    stderr: bool,
    /// Show only the turns that fail, and the totals
    #[arg(short, long)]
    quiet: bool,
    /// Print one JSON object for each turn; the totals go to stderr
    #[arg(long)]
    json: bool,
    /// Also fail answers that take longer than the game allows
    #[arg(long)]
    check_time: bool,
    /// Like --check-time, with the limits multiplied by X
    #[arg(long, value_name = "X", value_parser = values::factor)]
    time_factor: Option<f64>,
    /// Seconds after which an answer counts as missing
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = values::seconds)]
    timeout: Duration,
    /// Lines in an answer [default: as many as the recorded one has]
    #[arg(long, value_name = "N", value_parser = values::small_count)]
    lines: Option<usize>,
    /// Seats to replay at once
    #[arg(short, long, value_name = "J", default_value = "1", value_parser = values::small_count)]
    jobs: usize,
    /// Run no bot: write the seat's raw input up to --turn to FILE (- for stdout), for a debugger
    #[arg(long, value_name = "FILE", conflicts_with = "pin")]
    stdin: Option<PathBuf>,
    /// Save --turn as a regression test in this file or folder; by default it expects what --bot answers now
    #[arg(long, value_name = "PATH", requires = "turn")]
    pin: Option<PathBuf>,
    /// With --pin: an acceptable answer; '... ORDER ...' for one order among others (repeat for several)
    #[arg(
        long,
        value_name = "PATTERN",
        requires = "pin",
        allow_hyphen_values = true
    )]
    expect: Vec<String>,
    /// With --pin: an answer, or one order of it, that must not be given (repeat for several)
    #[arg(
        long,
        value_name = "PATTERN",
        requires = "pin",
        allow_hyphen_values = true
    )]
    reject: Vec<String>,
    /// Save the game with the bot's new answers, times, stderr and drawings in this file or folder, for `view`
    #[arg(long, value_name = "PATH", conflicts_with_all = ["stdin", "pin"], requires = "bot")]
    save: Option<PathBuf>,
    /// Let --stdin, --pin and --save replace a file
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let files = files_under(&self.paths)?;
        if let Some(path) = &self.stdin {
            let only = self.selection().only_seat(&files, "--stdin")?;
            let turns = turns_to_feed(&only.recording, only.seat, &self.options().turns);
            let input: String = turns.iter().map(|turn| turn.complete_input()).collect();
            files::write(path, self.force, input.as_bytes())?;
            return Ok(ExitCode::SUCCESS);
        }
        match &self.pin {
            Some(path) => self.pin(&files, path),
            None => self.replay(&files),
        }
    }

    fn options(&self) -> Options {
        Options {
            turns: self.turn.clone().unwrap_or(0..=u64::MAX),
            time_factor: self.time_factor.or(self.check_time.then_some(1.0)),
            timeout: self.timeout,
            lines: self.lines,
        }
    }

    fn selection(&self) -> Selection {
        Selection {
            seat: self.seat,
            turns: self.options().turns,
        }
    }

    fn ready_bot(&self) -> Result<Bot> {
        let bot = Resolver::new(true).resolve(self.bot.as_deref().unwrap_or_default())?;
        let bot = bot.drawing(self.save.is_some());
        process::take_charge()?;
        Ok(bot)
    }

    fn replay(&self, files: &[PathBuf]) -> Result<ExitCode> {
        let saving = self.save.as_deref();
        let saving = saving.map(|path| Saving::to(path, files, self.force));
        let mut saving = saving.transpose()?;
        let (bot, options) = (self.ready_bot()?, self.options());
        let selection = self.selection();
        let mut printer = Printer::new(Style {
            json: self.json,
            quiet: self.quiet,
            stderr: self.stderr,
        });
        let mut unreadable = 0;
        let seats = files
            .iter()
            .flat_map(|file| match selection.seats_in(file) {
                Ok(seats) => seats.into_iter().map(Ok).collect(),
                Err(error) => vec![Err(error)],
            });
        let work = |seat: Result<Seat>, stop: &parallel::Stop| {
            let run = |seat: Seat| (Run::of(&seat.recording, seat.seat, &bot, &options), seat);
            let done = seat.map(run);
            (!stop.is_requested()).then_some(done)
        };
        parallel::in_order(self.jobs, seats, work, |done| {
            match done {
                Ok((run, seat)) => {
                    printer.seat(&seat, &run, &options.turns)?;
                    if let Some(saving) = &mut saving {
                        saving.add(&seat, &run)?;
                    }
                }
                Err(error) => {
                    tell::error(error);
                    unreadable += 1;
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        ensure!(!process::interrupted(), "interrupted");
        if printer.is_empty() && unreadable == 0 {
            return Err(Selection::nothing_in(files));
        }
        if let Some(saving) = &mut saving {
            saving.write_file()?;
        }
        Ok(status(printer.totals(unreadable)?))
    }

    fn pin(&self, files: &[PathBuf], path: &Path) -> Result<ExitCode> {
        let options = self.options();
        let turn = *options.turns.start();
        if turn != *options.turns.end() {
            return Err(wrong_call("--pin takes one turn, not a range"));
        }
        let only = self.selection().only_seat(files, "--pin")?;
        let stem = files[0].file_stem().unwrap_or_default().display();
        let path = match files::names_folder_of_recordings(path) {
            true => path.join(format!("{stem}-seat-{}-turn-{turn}.jsonl", only.seat)),
            false => path.to_owned(),
        };
        files::check_free(&path, self.force)?;
        let mut expect = self.expect.clone();
        if expect.is_empty() && self.reject.is_empty() {
            expect.push(self.answer_now(&only)?);
        }
        let test = pinned(&only.recording, only.seat, turn, &expect, &self.reject)?;
        files::write(&path, self.force, &test.to_bytes())?;

        let mut demands = Vec::new();
        if let Some(last) = test.turns.last() {
            for (verb, entries) in [("expects", &last.expect), ("rejects", &last.reject)] {
                demands.extend(entries.iter().map(|it| format!("{verb} {}", quoted(it))));
            }
        }
        eprintln!("{}: turn {turn} {}", path.display(), demands.join(", "));
        Ok(ExitCode::SUCCESS)
    }

    /// What the bot answers on the selected turn, as a pattern.
    fn answer_now(&self, only: &Seat) -> Result<String> {
        let run = Run::of(
            &only.recording,
            only.seat,
            &self.ready_bot()?,
            &self.options(),
        );
        ensure!(!process::interrupted(), "interrupted");
        if let Some(note) = parting_note(&run) {
            tell::note(note);
        }
        let row = run.rows.last().context("the turn was not replayed")?;
        let why = row.problem.as_deref().unwrap_or_default();
        let answer = row.answer.as_deref();
        let answer =
            answer.with_context(|| format!("turn {} has no answer to pin: {why}", row.turn))?;
        Ok(literal(only.recording.game(), answer))
    }
}
