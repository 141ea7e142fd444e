//! `replay`.

mod output;
mod seat;

use std::io::Write;
use std::ops::{ControlFlow, RangeInclusive};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use self::output::{Printer, Style};
use self::seat::Seat;
use super::exit::{complain, status, wrong_call};
use super::values;
use crate::bot::{Bot, Resolver};
use crate::recording::{Recording, files_under, name_in_file};
use crate::review::replay::{Options, pinned, replay_seat, turns_to_feed};
use crate::system::text::quoted;
use crate::system::{files, parallel, process};

const EXAMPLES: &str = "\
Examples:
  cgkit-arena replay tests/replays/xmas-rush --bot xmas-rush --quiet
  cgkit-arena replay lost.jsonl --bot 'python3 bot.py' --seat 1 --turn 41 --stderr
  cgkit-arena replay lost.jsonl --turn 41 --stdin turn41.txt        then, in gdb: run < turn41.txt
  cgkit-arena replay lost.jsonl --bot xmas-rush --turn 41 --pin tests/replays/xmas-rush/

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
    /// With --pin: an acceptable answer (repeat for several)
    #[arg(
        long,
        value_name = "ANSWER",
        requires = "pin",
        allow_hyphen_values = true
    )]
    expect: Vec<String>,
    /// With --pin: an answer that must not be given (repeat for several)
    #[arg(
        long,
        value_name = "ANSWER",
        requires = "pin",
        allow_hyphen_values = true
    )]
    reject: Vec<String>,
    /// Let --stdin and --pin replace a file
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let files = files_under(&self.paths)?;
        if let Some(path) = &self.stdin {
            let Seat {
                recording, seat, ..
            } = self.only_seat(&files, "--stdin")?;
            let mut out = files::create(path, self.force)?;
            for turn in turns_to_feed(&recording, seat, &self.options().turns) {
                out.write_all(turn.complete_input().as_bytes())?;
            }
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

    fn ready_bot(&self) -> Result<Bot> {
        let bot = Resolver::new(true).resolve(self.bot.as_deref().unwrap_or_default())?;
        process::take_charge()?;
        Ok(bot)
    }

    /// The seats of a file that have a selected turn.
    fn seats_in(&self, file: &Path) -> Result<Vec<Seat>> {
        let recordings = Recording::load_all(file)?;
        let (count, turns) = (recordings.len(), self.options().turns);
        let mut seats = Vec::new();
        for (index, recording) in recordings.into_iter().map(Arc::new).enumerate() {
            let name = name_in_file(file, index, count);
            ensure!(
                !recording.turns.is_empty(),
                "{name}: the recording holds no turn"
            );
            for seat in recording.seats() {
                if self.seat.is_none_or(|wanted| wanted == seat)
                    && !turns_to_feed(&recording, seat, &turns).is_empty()
                {
                    seats.push(Seat {
                        name: name.clone(),
                        recording: recording.clone(),
                        seat,
                    });
                }
            }
        }
        Ok(seats)
    }

    fn nothing_selected(files: &[PathBuf]) -> anyhow::Error {
        let mut message = "no recorded turn matches --seat and --turn".to_owned();
        if let [file] = files
            && let Ok(recording) = Recording::load(file)
        {
            for seat in recording.seats() {
                let labels = || recording.turns_of(seat).map(|turn| turn.turn);
                let (first, last) = (labels().min().unwrap_or(0), labels().max().unwrap_or(0));
                message += &format!("; seat {seat} has turns from {first} to {last}");
            }
        }
        wrong_call(message)
    }

    fn only_seat(&self, files: &[PathBuf], option: &str) -> Result<Seat> {
        let [file] = files else {
            return Err(wrong_call(format!("{option} takes one recording")));
        };
        let mut seats = self.seats_in(file)?;
        if seats.len() > 1 {
            return Err(wrong_call(format!(
                "{option} takes one seat of one recording; choose it with --seat"
            )));
        }
        seats.pop().ok_or_else(|| Self::nothing_selected(files))
    }

    fn replay(&self, files: &[PathBuf]) -> Result<ExitCode> {
        let (bot, options) = (self.ready_bot()?, self.options());
        let mut printer = Printer::new(Style {
            json: self.json,
            quiet: self.quiet,
            stderr: self.stderr,
        });
        let mut unreadable = 0;
        let seats = files.iter().flat_map(|file| match self.seats_in(file) {
            Ok(seats) => seats.into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error)],
        });
        let work = |seat: Result<Seat>, stop: &parallel::Stop| {
            let done = seat.map(|seat| {
                (
                    replay_seat(&seat.recording, seat.seat, &bot, &options),
                    seat,
                )
            });
            (!stop.is_requested()).then_some(done)
        };
        parallel::in_order(self.jobs, seats, work, |done| {
            match done {
                Ok((rows, seat)) => printer.seat(&seat, &rows)?,
                Err(error) => {
                    complain(&error);
                    unreadable += 1;
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        ensure!(!process::interrupted(), "interrupted");
        if printer.is_empty() && unreadable == 0 {
            return Err(Self::nothing_selected(files));
        }
        Ok(status(printer.totals(unreadable)?))
    }

    fn pin(&self, files: &[PathBuf], path: &Path) -> Result<ExitCode> {
        let options = self.options();
        let turn = *options.turns.start();
        if turn != *options.turns.end() {
            return Err(wrong_call("--pin takes one turn, not a range"));
        }
        let Seat {
            recording, seat, ..
        } = self.only_seat(files, "--pin")?;
        let mut expect = self.expect.clone();
        if expect.is_empty() && self.reject.is_empty() {
            let row = replay_seat(&recording, seat, &self.ready_bot()?, &options).pop();
            let row = row.context("the turn was not replayed")?;
            let why = row.problem.unwrap_or_default();
            expect.push(
                row.answer
                    .with_context(|| format!("turn {} has no answer to pin: {why}", row.turn))?,
            );
        }
        let test = pinned(&recording, seat, turn, &expect, &self.reject)?;
        let stem = files[0].file_stem().unwrap_or_default().display();
        let path = match files::names_folder_of_recordings(path) {
            true => path.join(format!("{stem}-seat-{seat}-turn-{turn}.jsonl")),
            false => path.to_owned(),
        };
        test.write(&mut files::create(&path, self.force)?)?;
        let demands = test.turns.last().into_iter().flat_map(|turn| {
            let expected = turn
                .expect
                .iter()
                .map(|answer| format!("expects {}", quoted(answer)));
            expected.chain(
                turn.reject
                    .iter()
                    .map(|answer| format!("rejects {}", quoted(answer))),
            )
        });
        eprintln!(
            "{}: turn {turn} {}",
            path.display(),
            demands.collect::<Vec<_>>().join(", ")
        );
        Ok(ExitCode::SUCCESS)
    }
}
