//! The command line: one module for each command, and those that several commands share.

mod import;
mod matches;
mod new;
mod progress;
mod record;
mod referee;
mod replay;
mod report;
mod setup;
mod sprt;
mod tune;
mod umpire;
mod values;
mod verify;
mod view;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::system::exit;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena new cellularena --stub stub.rs            a bot for a new game, from the IDE's default code
  cgkit-arena import console.txt -o lost.jsonl          a game from the site becomes a recording
  cgkit-arena view lost.jsonl                           look at it
  cgkit-arena replay lost.jsonl --bot xmas-rush         see what the bot answers now
  cgkit-arena match xmas-rush xmas-rush xmas-rush@HEAD --sprt
                                                        is the working tree stronger than HEAD?

Exit status: 0 for success, 1 where the work failed or a check did not hold, 2 for a wrong call.";

/// Referees, recordings, local matches and a viewer for CodinGame bots.
#[derive(Parser)]
#[command(name = "cgkit-arena", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    New(new::Args),
    Replay(replay::Args),
    Verify(verify::Args),
    Import(import::Args),
    Record(record::Args),
    View(view::Args),
    Match(matches::Args),
    Report(report::Args),
    Tune(tune::Args),
    Referee(referee::Args),
    #[command(hide = true)]
    Seat {
        seat: usize,
    },
    #[command(hide = true)]
    Playback {
        file: std::path::PathBuf,
        seat: usize,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(cgkit-arena completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    if arguments.get(1).is_some_and(|command| command == "referee") {
        arguments = arguments
            .into_iter()
            .map(referee::with_two_dashes)
            .collect();
    }
    let done = match Cli::parse_from(arguments).command {
        Command::New(args) => args.run(),
        Command::Replay(args) => args.run(),
        Command::Verify(args) => args.run(),
        Command::Import(args) => args.run(),
        Command::Record(args) => args.run(),
        Command::View(args) => args.run(),
        Command::Match(args) => args.run(),
        Command::Report(args) => args.run(),
        Command::Tune(args) => args.run(),
        Command::Referee(args) => args.run(),
        Command::Seat { seat } => record::seat(seat),
        Command::Playback { file, seat } => record::playback(&file, seat),
        Command::Completions { shell } => completions(shell),
    };
    done.unwrap_or_else(exit::failure)
}

fn completions(shell: clap_complete::Shell) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "cgkit-arena", &mut script);
    io::stdout().write_all(&script)?;
    Ok(ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_is_sound_and_every_command_has_an_example() {
        Cli::command().debug_assert();
        for command in Cli::command()
            .get_subcommands()
            .filter(|command| !command.is_hide_set())
        {
            let help = command
                .get_after_help()
                .map(ToString::to_string)
                .unwrap_or_default();
            assert!(
                help.contains(&format!("cgkit-arena {} ", command.get_name())),
                "{command}"
            );
        }
    }
}
