//! `referee`: one game on behalf of cg-brutaltester, psyleague or CG Arena.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};

use super::values;
use crate::bot::{Bot, Resolver};
use crate::games::{Game, Start};
use crate::matches::league;
use crate::play::{Player, Umpire};
use crate::system::exit::wrong_call;
use crate::system::json_lines::write_line;
use crate::system::parallel::Stop;
use crate::system::text::printable;
use crate::system::{files, process};

const EXAMPLES: &str = "\
Examples:
  cgkit-arena referee great-escape -p1 ./a -p2 ./b -d seed=7 -l log.json     cg-brutaltester: scores
  cgkit-arena referee great-escape --json bots/a.exe bots/b.exe              psyleague
  cgkit-arena referee great-escape --json --seed {SEED} --save {REPLAY_PATH} {PLAYERS}
                                                                             CG Arena

It takes -p1 to -p4, -seed and -league with one dash, as Java referees do. A bot's failure is
part of the result, so the exit status stays 0.";

/// Referee one game for cg-brutaltester, psyleague or CG Arena
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The game
    #[arg(value_parser = values::GameName)]
    game: String,
    /// One for each seat, unless -p1, -p2... give them
    #[arg(value_name = "BOT", conflicts_with = "p1")]
    bots: Vec<String>,
    #[arg(long, hide = true, requires = "p2")]
    p1: Option<String>,
    #[arg(long, hide = true, requires = "p1")]
    p2: Option<String>,
    #[arg(long, hide = true, requires = "p2")]
    p3: Option<String>,
    #[arg(long, hide = true, requires = "p3")]
    p4: Option<String>,
    /// The seed [default: a random one]
    #[arg(long, allow_negative_numbers = true)]
    seed: Option<i64>,
    /// Game parameters: seed=N and level=N are used
    #[arg(short = 'd', value_name = "KEY=VALUE")]
    parameters: Vec<String>,
    /// The league's rule level [default: that of the top leagues]
    #[arg(long, visible_alias = "league")]
    level: Option<u32>,
    /// Multiply the official time limits by X
    #[arg(long, value_name = "X", default_value = "1", value_parser = values::factor)]
    time_factor: f64,
    /// Wait between starting the bots and the first turn, for runtimes that start slowly
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = values::seconds)]
    warm_up: Duration,
    /// Print the JSON object of psyleague and CG Arena instead of the scores
    #[arg(long)]
    json: bool,
    /// Write the log file that the leagues' scripts for Java referees read
    #[arg(short = 'l', value_name = "FILE")]
    log: Option<PathBuf>,
    /// Save the game as a recording, in this file or folder
    #[arg(long, value_name = "PATH")]
    save: Option<PathBuf>,
    /// Write a page that shows the game, and name it on stderr
    #[arg(short = 's')]
    show: bool,
}

/// Gives the one-dash options of Java referees the second dash that clap needs.
pub fn with_two_dashes(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(java @ ("-p1" | "-p2" | "-p3" | "-p4" | "-seed" | "-league")) => {
            format!("-{java}").into()
        }
        _ => argument,
    }
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let game = Game::named(&self.game).map_err(wrong_call)?;
        let names: Vec<&String> = self
            .bots
            .iter()
            .chain(
                [&self.p1, &self.p2, &self.p3, &self.p4]
                    .into_iter()
                    .flatten(),
            )
            .collect();
        let random_seed = || (RandomState::new().hash_one(()) % i32::MAX as u64) as i64;
        let seed = self
            .seed
            .or(self.parameter("seed")?)
            .unwrap_or_else(random_seed);
        let start =
            Start::seeded(names.len(), seed).at_level(self.level.or(self.parameter("level")?));
        game.start(&start).map_err(wrong_call)?;

        let mut resolver = Resolver::new(false);
        let mut player = |name: &&String| {
            // One bot that is missing or does not build must not stop a whole league: it loses.
            let bot = resolver.resolve(name).unwrap_or_else(|error| {
                // Callers may read stderr only at the end, so it has to fit in a pipe.
                eprintln!("{name} loses: {:.2000}", printable(&format!("{error:#}")));
                Bot::broken(name, &error)
            });
            Player {
                bot: bot
                    .without_backtraces()
                    .drawing(self.save.is_some() || self.show),
                time_factor: self.time_factor,
            }
        };
        let players: Vec<Player> = names.iter().map(&mut player).collect();
        let page_folder = self.show.then(|| resolver.cache_folder());
        process::take_charge()?;
        let seated: Vec<_> = players.iter().collect();
        let played = Umpire::BuiltIn(game)
            .play(&start, &seated, self.warm_up, &Stop::default())?
            .context("interrupted")?;
        let outcome = played
            .recording
            .outcome
            .as_ref()
            .context("the game has no result")?;

        let name = format!("{}-seed-{seed}", game.name);
        if let Some(path) = &self.log {
            let mut log = Vec::new();
            write_line(&mut log, &league::java_log(&played, outcome))?;
            files::write(path, true, &log)?;
        }
        match &self.save {
            Some(folder) if files::names_folder(folder) => {
                let path = folder.join(format!("{name}.jsonl"));
                files::write_numbered(&path, &played.recording.to_bytes())?;
            }
            Some(path) => files::write(path, true, &played.recording.to_bytes())?,
            None => {}
        }
        if let Some(folder) = page_folder {
            let path = folder.join(format!("{name}.html"));
            let page = crate::review::view::page(&played.recording, &name)?;
            files::write(&path, true, page.html.as_bytes())?;
            eprintln!("{}", path.display());
        }
        match self.json {
            true => write_line(&mut io::stdout(), &league::json(&played, outcome, seed))?,
            false => {
                io::stdout().write_all(league::brutaltester(&played, outcome, seed).as_bytes())?
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// One `-d` may hold several parameters, and one that is not ours is left alone.
    fn parameter<T: std::str::FromStr>(&self, key: &str) -> Result<Option<T>> {
        let mut pairs = self
            .parameters
            .iter()
            .flat_map(|text| text.split_whitespace())
            .filter_map(|pair| pair.split_once('='));
        let value = pairs
            .rfind(|&(name, _)| name == key)
            .map(|(_, value)| value);
        value
            .map(|value| {
                value
                    .parse()
                    .map_err(|_| wrong_call(format!("-d {key}={value}: expected a whole number")))
            })
            .transpose()
    }
}
