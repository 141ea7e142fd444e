//! The options of `tune`, and the match and the file that they describe.

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use crate::bot::Resolver;
use crate::cli::setup::{Lineup, SetupArgs};
use crate::cli::values;
use crate::matches::runner::Match;
use crate::play::settings::Settings;
use crate::system::exit::wrong_call;
use crate::system::scramble::digest;
use crate::system::{files, tell};
use crate::tuning::journal::Journal;
use crate::tuning::parameter::{Parameter, Request};

const LEAST_CHECK_GAMES: u64 = 100;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena tune line-racing line-racing --games 4000 --page tuning.html    self-play, on what `params!` declares
  cgkit-arena tune great-escape great-escape --players 3 --pool a.rs --pool b.rs --write
  cgkit-arena tune pacman 'python3 bot.py' --sdk pacman.jar --param DEPTH=1..6 --param GREED=0.0..2.0
  cgkit-arena tune search-race search-race --sdk race.jar --cases race/config

The bot reads each value from CGKIT_PARAM_NAME. After Ctrl-C or a crash the same command goes on,
and with more --games it goes further.";

/// Find better values for a bot's parameters, and test them against the original ones
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The game; any name with a referee of its own
    #[arg(value_parser = values::GameName)]
    pub game: String,
    /// The bot, named as for `match`
    pub bot: String,
    /// Tune this (repeat for several); whole ends mean integers [default: all that the bot declares]
    #[arg(long, value_name = "NAME=LOW..HIGH")]
    pub param: Vec<Request>,
    /// Games to tune on
    #[arg(short = 'n', long, value_name = "N", default_value = "2000", value_parser = clap::value_parser!(u64).range(2..=100_000_000))]
    pub games: u64,
    /// Games of the final match; 0 for none [default: a quarter as many, and at least 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(0..=100_000_000))]
    check_games: Option<u64>,
    /// Play the bot against itself although cgkit.toml has a pool
    #[arg(long, conflicts_with_all = ["pool", "cases"])]
    self_play: bool,
    /// The first seed; the default leaves those of `match` fresh
    #[arg(
        long,
        value_name = "S",
        default_value = "1000001",
        allow_negative_numbers = true
    )]
    seed: i64,
    /// Keep the progress in this file [default: one beside the builds]
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// Begin anew; the earlier file gets another name
    #[arg(long)]
    restart: bool,
    /// Write a page that plots each parameter
    #[arg(long, value_name = "FILE")]
    pub page: Option<PathBuf>,
    /// Write the tuned values into the bot's source
    #[arg(long)]
    pub write: bool,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub setup: SetupArgs,
}

impl Args {
    pub fn check_games(&self) -> u64 {
        let default = LEAST_CHECK_GAMES.max(self.games / 4);
        self.check_games.unwrap_or(default)
    }

    /// The match of the bot against itself, whose schedule is the final match's.
    pub fn prepare(&self) -> Result<Match> {
        let settings = Settings::find().map_err(wrong_call)?;
        let is_solo = self.setup.is_solo(&self.game, &settings);
        let uses_pool = !self.self_play && self.setup.has_pool(&self.game, &settings);
        let copies = if is_solo || uses_pool {
            2
        } else {
            self.setup.seats()
        };
        let lineup = Lineup {
            game: &self.game,
            bots: &vec![self.bot.clone(); copies],
            uses_pool,
            bot_time_factors: &[],
            first_seed: self.seed,
            games: u64::MAX,
            tunable: true,
        };
        let mut contest = self.setup.prepare(&lineup, &settings)?;
        if !is_solo {
            let whole_seed = contest.schedule.games_a_seed();
            contest.schedule.games = self.check_games().next_multiple_of(whole_seed);
        }
        Ok(contest)
    }

    /// The file of this tuning. Where none is named, the same call in the same folder has the same.
    pub fn journal(
        &self,
        contest: &Match,
        parameters: &[Parameter],
        build: &str,
    ) -> Result<Journal> {
        let describe = |it: &Parameter| {
            let [low, high] = [it.range.low, it.range.high].map(|end| it.range.json(end));
            let original = it.original.map(|value| it.range.json(value));
            json!({ "name": it.name, "low": low, "high": high, "original": original })
        };
        let mut setup = json!(contest.conditions);
        setup["seed"] = json!(contest.schedule.first_seed);
        setup["params"] = parameters.iter().map(describe).collect();
        if let Some(cases) = &contest.cases {
            setup["cases"] = cases.list.iter().map(|case| case.name.clone()).collect();
        }
        let path = self.file.clone().unwrap_or_else(|| {
            let here = std::env::current_dir().unwrap_or_default();
            let key = digest(0, format!("{}{setup}", here.display()).as_bytes());
            let name = format!("{}-{key:016x}.jsonl", files::slug(&self.game));
            Resolver::new(false)
                .cache_folder()
                .join("tuning")
                .join(name)
        });

        let mut restart = self.restart;
        if !restart {
            let journal = Journal::open(&path, &setup, build)?;
            // An edit during a tuning should not cost its games, but an ended one is out of date.
            let is_changed = journal.build != build;
            restart = is_changed
                && self.file.is_none()
                && (journal.steps.is_empty() || !journal.checks.is_empty());
            if !restart {
                if is_changed {
                    tell::note(
                        "the bot has changed since this tuning began; --restart begins anew",
                    );
                }
                return Ok(journal);
            }
        }
        if let Some(aside) = Journal::set_aside(&path)? {
            tell::note(format!(
                "beginning anew; the earlier tuning is now in {}",
                aside.display()
            ));
        }
        Journal::open(&path, &setup, build)
    }
}
