//! The options of `match`, and the match that they describe.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::cli::setup::{Lineup, SetupArgs};
use crate::cli::sprt::SprtArgs;
use crate::cli::values;
use crate::matches::Shard;
use crate::matches::runner::Match;
use crate::matches::saving::{Keep, Saving};
use crate::play::settings::Settings;
use crate::recording::MAX_SEATS;
use crate::system::exit::wrong_call;

const DEFAULT_GAMES: u64 = 100;
const DEFAULT_GAMES_WITH_SPRT: u64 = 100_000;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena match great-escape great-escape 'python3 rival.py' --games 200
  cgkit-arena match xmas-rush xmas-rush xmas-rush@HEAD --sprt        the working tree against HEAD
  cgkit-arena match line-racing 'DEPTH=3 line-racing' old.rs ./rival --bot-time-factor 3=4
  cgkit-arena match amazonial new.rs old.rs --games 9000 --shard 2/3 --results part2.jsonl
  cgkit-arena match great-escape new.rs old.rs --pool a.rs --pool b.rs --players 3
  cgkit-arena match pacman new.rs old.rs --sdk pacman.jar --level 4  any game, under its official referee
  cgkit-arena match search-race new.rs old.rs --sdk race.jar --cases race/config

A BOT is a binary of this project, one at a git revision (NAME@REVISION), a .rs file or a command.
NAME=VALUE words before it set variables for that bot alone. Ctrl-C prints the result so far.";

/// Play bots against each other, with seats rotated on the same starts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The game; any name with a referee of its own
    #[arg(value_parser = values::GameName)]
    game: String,
    /// One for each seat; with --pool or --cases, one, or versions to compare
    #[arg(required = true, num_args = 1..=MAX_SEATS, value_name = "BOT")]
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
    /// Give bot number I (from 1) the time factor X instead (repeat for several)
    #[arg(long, value_name = "I=X", value_parser = bot_factor)]
    bot_time_factor: Vec<(usize, f64)>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Save the games as recordings in this folder
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Which games --save keeps; losses are the first bot's, and include every game with a fault
    #[arg(long, value_name = "WHICH", default_value = "all", requires = "save")]
    keep: Keep,
    /// Write a JSON line for each game, for `report`; - sends them to stdout in place of the table
    #[arg(long, value_name = "FILE")]
    pub results: Option<PathBuf>,
    /// Let --results replace a file
    #[arg(long, requires = "results")]
    pub force: bool,
    /// Play only the I-th of N parts of the seeds, counted from 1
    #[arg(long, value_name = "I/N", conflicts_with = "sprt")]
    shard: Option<Shard>,
    #[command(flatten)]
    pub sprt: SprtArgs,
    #[command(flatten)]
    pub setup: SetupArgs,
}

fn bot_factor(text: &str) -> Result<(usize, f64), String> {
    let (bot, factor) = text.split_once('=').ok_or("expected I=X, such as 2=4")?;
    Ok((values::small_count(bot)?, values::factor(factor)?))
}

impl Args {
    pub fn prepare(&self) -> Result<Match> {
        let settings = Settings::find().map_err(wrong_call)?;
        let is_solo = self.setup.is_solo(&self.game, &settings);
        let default_games = match (is_solo, self.sprt.test()) {
            (false, None) => DEFAULT_GAMES,
            (false, Some(_)) => DEFAULT_GAMES_WITH_SPRT,
            (true, None) => u64::MAX,
            (true, Some(_)) => {
                return Err(wrong_call(
                    "a solo game plays each case once, which leaves nothing for --sprt to stop",
                ));
            }
        };
        let is_alone = self.bots.len() == 1;
        let lineup = Lineup {
            game: &self.game,
            bots: &self.bots,
            uses_pool: self.setup.names_pool()
                || (is_alone && self.setup.has_pool(&self.game, &settings)),
            bot_time_factors: &self.bot_time_factor,
            first_seed: self.seed,
            games: self.games.unwrap_or(default_games),
            tunable: false,
        };
        let mut contest = self.setup.prepare(&lineup, &settings)?;
        contest.schedule.shard = self.shard;
        if let Some(folder) = &self.save {
            std::fs::create_dir_all(folder)
                .with_context(|| format!("cannot create {}", folder.display()))?;
            contest.saving = Saving::asked(folder.clone(), self.keep);
            for player in &mut contest.players {
                player.bot = std::mem::take(&mut player.bot).drawing(true);
            }
        }
        Ok(contest)
    }
}
