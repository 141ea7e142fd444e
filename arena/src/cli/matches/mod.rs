//! `match`.

mod progress;
pub mod sprt;

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};

use self::progress::Progress;
use self::sprt::SprtArgs;
use super::exit::{status, wrong_call};
use super::values;
use crate::bot::Resolver;
use crate::games::{Game, Start};
use crate::matches::runner::{Keep, Match, Saving, Umpire};
use crate::matches::summary::Summary;
use crate::matches::{Conditions, Schedule, Shard, Tally};
use crate::play::Player;
use crate::play::brutaltester::External;
use crate::recording::{MAX_SEATS, write_line};
use crate::system::{files, process};

const DEFAULT_GAMES: u64 = 100;
const DEFAULT_GAMES_WITH_SPRT: u64 = 100_000;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena match great-escape great-escape 'python3 rival.py' --games 200
  cgkit-arena match xmas-rush xmas-rush xmas-rush@HEAD --sprt        the working tree against HEAD
  cgkit-arena match line-racing 'DEPTH=3 line-racing' old.rs ./rival --bot-time-factor 3=4
  cgkit-arena match amazonial new.rs old.rs --games 9000 --shard 2/3 --results part2.jsonl
  cgkit-arena match mad-pods new.rs old.rs --referee 'java -jar referee.jar'

A BOT is a binary of this project, one at a git revision (NAME@REVISION), a .rs file or a command.
NAME=VALUE words before it set variables for that bot alone. Ctrl-C prints the result so far.";

/// Play bots against each other, with seats rotated on the same starts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The game; any name with --referee
    #[arg(value_parser = values::GameName)]
    game: String,
    /// One for each seat
    #[arg(required = true, num_args = 2..=MAX_SEATS, value_name = "BOT")]
    bots: Vec<String>,
    /// Games to play [default: 100, or at most 100000 with --sprt]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=100_000_000))]
    games: Option<u64>,
    /// The first seed; the next ones count up from it
    #[arg(
        long,
        value_name = "S",
        default_value = "1",
        allow_negative_numbers = true
    )]
    seed: i64,
    /// The league's rule level [default: that of the top leagues]
    #[arg(long, visible_alias = "league", conflicts_with = "referee")]
    level: Option<u32>,
    /// Games at once; each keeps one core busy [default: half the logical cores]
    #[arg(short, long, value_name = "J", value_parser = values::small_count)]
    jobs: Option<usize>,
    /// Multiply the official time limits by X
    #[arg(long, value_name = "X", default_value = "1", value_parser = values::factor, conflicts_with = "referee")]
    time_factor: f64,
    /// Give bot number I (from 1) the factor X instead (repeat for several)
    #[arg(long, value_name = "I=X", value_parser = bot_factor, conflicts_with = "referee")]
    bot_time_factor: Vec<(usize, f64)>,
    /// Wait between starting the bots and the first turn, for runtimes that start slowly
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = values::seconds, conflicts_with = "referee")]
    warm_up: Duration,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// Save the games as recordings in this folder
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Which games --save keeps; losses are the first bot's, and include every game with a fault
    #[arg(long, value_name = "WHICH", default_value = "all", requires = "save")]
    keep: Keep,
    /// Write a JSON line for each game, for `report`; - sends them to stdout in place of the table
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,
    /// Let --results replace a file
    #[arg(long, requires = "results")]
    force: bool,
    /// Play only the I-th of N parts of the seeds, counted from 1
    #[arg(long, value_name = "I/N", conflicts_with = "sprt")]
    shard: Option<Shard>,
    /// Use a cg-brutaltester-style referee; {seed} and {log} in it are filled in
    #[arg(long, value_name = "COMMAND")]
    referee: Option<String>,
    /// Give up on a game of --referee after this long
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = values::seconds, requires = "referee")]
    game_timeout: Duration,
    #[command(flatten)]
    sprt: SprtArgs,
}

fn bot_factor(text: &str) -> Result<(usize, f64), String> {
    let (bot, factor) = text.split_once('=').ok_or("expected I=X, such as 2=4")?;
    Ok((values::small_count(bot)?, values::factor(factor)?))
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let results_to_stdout = self.results.as_deref() == Some(Path::new("-"));
        if results_to_stdout && self.json {
            return Err(wrong_call("--results - and --json both need stdout"));
        }
        let contest = self.prepare()?;
        let mut results = self
            .results
            .as_deref()
            .map(|path| files::stream(path, self.force))
            .transpose()?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let jobs = self.jobs.unwrap_or(cores.div_ceil(2));
        if jobs > cores {
            eprintln!("warning: {jobs} jobs share {cores} cores, which can make bots late");
        }
        process::take_charge()?;

        let (sprt, planned) = (self.sprt.test(), contest.schedule.game_count());
        let mut tally = Tally::new(contest.conditions.clone());
        let mut progress = Progress::new(planned, sprt);
        let mut decided = false;
        let ran = contest.run(jobs, |result| {
            if let Some(out) = &mut results {
                write_line(out, &result)
                    .and_then(|()| out.flush())
                    .context("cannot write the results")?;
            }
            tally.add(&result)?;
            progress.update(&tally);
            decided = tally.is_between_seeds()
                && sprt.is_some_and(|test| test.judge(&tally.bots[0].sample()).accepted.is_some());
            Ok(if decided {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        });
        drop(progress);

        let cut_short = tally.games < planned && !decided;
        match results.filter(|_| tally.games > 0) {
            Some(results) if ran.is_ok() && !cut_short => results.finish()?,
            Some(results) => {
                if let Some(path) = results.set_aside()? {
                    let path = path.display();
                    eprintln!("note: the match is cut short, so its results are in {path}");
                }
            }
            None => {}
        }
        if !results_to_stdout && (ran.is_ok() || tally.games > 0) {
            Summary::new(&tally, sprt, cut_short).print(self.json)?;
        }
        ran.map(|()| status(!cut_short))
    }

    /// Checks the call before anything is built.
    fn own_game(&self) -> Result<Option<&'static Game>> {
        if self.referee.is_some() {
            return Ok(None);
        }
        let game = Game::named(&self.game)
            .map_err(|error| wrong_call(format!("{error}; others need --referee")))?;
        game.start(&Start::seeded(self.bots.len(), self.seed).at_level(self.level))
            .map_err(wrong_call)?;
        Ok(Some(game))
    }

    fn prepare(&self) -> Result<Match> {
        let game = self.own_game()?;
        let mut time_factors = vec![self.time_factor; self.bots.len()];
        for &(number, factor) in &self.bot_time_factor {
            let no_such_bot = || wrong_call(format!("--bot-time-factor: there is no bot {number}"));
            *time_factors.get_mut(number - 1).ok_or_else(no_such_bot)? = factor;
        }
        let mut resolver = Resolver::new(true);
        let mut players: Vec<Player> = Vec::new();
        for (name, &time_factor) in self.bots.iter().zip(&time_factors) {
            let bot = match players.iter().find(|player| player.bot.name == *name) {
                Some(twin) => twin.bot.clone(),
                None => resolver.resolve(name)?.without_backtraces(),
            };
            players.push(Player { bot, time_factor });
        }
        let umpire = match game {
            Some(game) => Umpire::Own(game),
            None => Umpire::Outside(External {
                game: self.game.clone(),
                referee: resolver
                    .resolve(self.referee.as_deref().unwrap_or_default())
                    .context("--referee")?,
                timeout: self.game_timeout,
            }),
        };
        let saving = match &self.save {
            Some(folder) => {
                std::fs::create_dir_all(folder)
                    .with_context(|| format!("cannot create {}", folder.display()))?;
                Saving::asked(folder.clone(), self.keep)
            }
            None => Saving::unasked(resolver.cache_folder().join("faults")),
        };
        let default_games = if self.sprt.test().is_some() {
            DEFAULT_GAMES_WITH_SPRT
        } else {
            DEFAULT_GAMES
        };
        Ok(Match {
            conditions: Conditions {
                game: self.game.clone(),
                level: game
                    .map(|game| game.level(self.level))
                    .transpose()?
                    .flatten(),
                referee: self.referee.clone(),
                bots: self.bots.clone(),
                time_factors,
            },
            umpire,
            schedule: Schedule {
                bots: players.len(),
                games: self.games.unwrap_or(default_games),
                first_seed: self.seed,
                shard: self.shard,
            },
            players,
            warm_up: self.warm_up,
            saving,
        })
    }
}
