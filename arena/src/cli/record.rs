//! `record`, and the hidden `seat` and `playback`, which an outside referee starts as its bots.

use std::path::{Path, PathBuf};
use std::process::{ExitCode, ExitStatus};

use anyhow::Result;

use super::values;
use crate::bot::Resolver;
use crate::play::brutaltester::seat;
use crate::play::capture::record;
use crate::recording::{Known, Recording};
use crate::system::exit::wrong_call;
use crate::system::files;

const EXAMPLES: &str = "\
Example:
  java -jar referee.jar -p1 'cgkit-arena record -o games/ -- ./my-bot' -p2 ./other-bot

It prints nothing of its own and ends as the bot does. An existing file is never replaced:
the name gets a number.";

/// Run a bot under any outside referee, and record what it reads and writes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The recording, or a folder for it
    #[arg(short, long, value_name = "PATH", default_value = "recordings/")]
    output: PathBuf,
    /// The game's name [default: recognised from the input, or "unknown"]
    #[arg(long)]
    game: Option<String>,
    /// The bot's seat, counted from 0 [default: read from the input, or 0]
    #[arg(long, value_parser = values::seat)]
    seat: Option<usize>,
    /// The bot and its arguments
    #[arg(required = true, trailing_var_arg = true, value_name = "COMMAND")]
    command: Vec<String>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let mut resolver = Resolver::new(false);
        let bot = match self.command.as_slice() {
            [whole] => resolver.resolve(whole)?,
            words => resolver.resolve_words(words)?,
        };
        let mut path = self.output;
        if path.as_os_str() == "-" {
            return Err(wrong_call(
                "stdout carries the bot's answers, so --output must be a file",
            ));
        }
        if files::names_folder_of_recordings(&path) {
            path.push(format!(
                "{}.jsonl",
                files::slug(self.game.as_deref().unwrap_or("game"))
            ));
        }
        let (file, _) = files::create_numbered(&path)?;
        let known = Known {
            game: self.game,
            seat: self.seat,
        };
        let ended = record(&bot.drawing(true), None, file, known)?;
        Ok(exit_like(ended.status))
    }
}

pub fn seat(seat: usize) -> Result<ExitCode> {
    seat::stand_in(seat).map(exit_like)
}

pub fn playback(file: &Path, seat: usize) -> Result<ExitCode> {
    seat::play_back(&Recording::load(file)?, seat)?;
    Ok(ExitCode::SUCCESS)
}

fn exit_like(status: ExitStatus) -> ExitCode {
    status
        .code()
        .and_then(|code| u8::try_from(code).ok())
        .map_or(ExitCode::FAILURE, ExitCode::from)
}
