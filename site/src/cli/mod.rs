//! The command line: one module for each command.

mod login;
mod losses;
mod new;
mod options;
mod play;
mod saving;
mod status;
mod submit;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use cgkit_arena::tooling::failure;
use clap::{CommandFactory, Parser, Subcommand, value_parser};

use self::options::Access;

const EXAMPLES: &str = "\
Examples:
  cgkit-site login
  cgkit-site new pods --puzzle mad-pod-racing     the statement, a bot and its entry in cgkit.toml
  cgkit-site play pods                            a test game against the boss, saved as a recording
  cgkit-site submit pods
  cgkit-site status --watch
  cgkit-site losses

CGKIT_SITE_URL replaces the API's base address, and CGKIT_TOKEN the stored token.
Exit status: 0 for success, 1 where the work failed or a check did not hold, 2 for a wrong call.";

/// Test games, submissions and lost games through CodinGame's API.
#[derive(Parser)]
#[command(name = "cgkit-site", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Give up on a reply after this long, on top of the time that a game takes
    #[arg(long, global = true, value_name = "SECONDS", default_value_t = 30, value_parser = value_parser!(u64).range(1..=3600))]
    timeout: u64,
}

#[derive(Subcommand)]
enum Command {
    /// Let this tool read, play and submit for you, after you approve it in a browser
    Login,
    /// Delete the stored token
    Logout,
    New(new::Args),
    Play(play::Args),
    Submit(submit::Args),
    Status(status::Args),
    Losses(losses::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// `token` is the value that `CGKIT_TOKEN` had.
pub fn main(token: Option<OsString>) -> ExitCode {
    run(Cli::parse(), token).unwrap_or_else(failure)
}

fn run(cli: Cli, token: Option<OsString>) -> Result<ExitCode> {
    let access = Access::new(token, Duration::from_secs(cli.timeout))?;
    match cli.command {
        Command::Login => login::login(&access)?,
        Command::Logout => login::logout(&access)?,
        Command::New(args) => args.run(&access)?,
        Command::Play(args) => return args.run(&access),
        Command::Submit(args) => args.run(&access)?,
        Command::Status(args) => args.run(&access)?,
        Command::Losses(args) => args.run(&access)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cgkit-site", &mut script);
            io::stdout().write_all(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_is_sound() {
        Cli::command().debug_assert();
    }
}
