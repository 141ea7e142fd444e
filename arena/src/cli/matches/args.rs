//! The options of `match`, and the match that they describe.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};

use super::sprt::SprtArgs;
use crate::bot::Resolver;
use crate::cli::exit::wrong_call;
use crate::cli::umpire::RefereeArgs;
use crate::cli::values;
use crate::games::{Game, Start};
use crate::matches::cases::Cases;
use crate::matches::runner::Match;
use crate::matches::saving::{Keep, Saving};
use crate::matches::{Conditions, Schedule, Shard};
use crate::play::outside::{Outside, Protocol};
use crate::play::settings::Settings;
use crate::play::{Player, Umpire};
use crate::recording::MAX_SEATS;

const DEFAULT_GAMES: u64 = 100;
const DEFAULT_GAMES_WITH_SPRT: u64 = 100_000;

const EXAMPLES: &str = "\
Examples:
  cgkit-arena match great-escape great-escape 'python3 rival.py' --games 200
  cgkit-arena match xmas-rush xmas-rush xmas-rush@HEAD --sprt        the working tree against HEAD
  cgkit-arena match line-racing 'DEPTH=3 line-racing' old.rs ./rival --bot-time-factor 3=4
  cgkit-arena match amazonial new.rs old.rs --games 9000 --shard 2/3 --results part2.jsonl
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
    /// One for each seat; with --cases, one, or several to compare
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
    /// The league's rule level [default: that of the top leagues; under an SDK referee, 1]
    #[arg(long, visible_alias = "league")]
    level: Option<u32>,
    /// Games at once; each keeps one core busy [default: half the logical cores]
    #[arg(short, long, value_name = "J", value_parser = values::small_count)]
    pub jobs: Option<usize>,
    /// Multiply the official time limits by X
    #[arg(long, value_name = "X", default_value = "1", value_parser = values::factor)]
    time_factor: f64,
    /// Give bot number I (from 1) the factor X instead (repeat for several)
    #[arg(long, value_name = "I=X", value_parser = bot_factor)]
    bot_time_factor: Vec<(usize, f64)>,
    /// Wait between starting the bots and the first turn, for runtimes that start slowly
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = values::seconds)]
    warm_up: Duration,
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
    /// Play a solo game on each test case in this folder, or on this one file
    #[arg(long, value_name = "DIR")]
    cases: Option<PathBuf>,
    #[command(flatten)]
    pub sprt: SprtArgs,
    #[command(flatten)]
    referee: RefereeArgs,
}

fn bot_factor(text: &str) -> Result<(usize, f64), String> {
    let (bot, factor) = text.split_once('=').ok_or("expected I=X, such as 2=4")?;
    Ok((values::small_count(bot)?, values::factor(factor)?))
}

impl Args {
    /// The referee and the level that it plays.
    fn umpire(
        &self,
        settings: &Settings,
        resolver: &mut Resolver,
    ) -> Result<(Umpire, Option<u32>)> {
        let in_file = settings.game(&self.game).level;
        let Some(outside) = self.referee.choose(&self.game, settings, resolver)? else {
            let game = Game::named(&self.game).map_err(|error| {
                let name = &self.game;
                wrong_call(format!("{error}; others need --sdk or --referee, or one of them under [games.{name}] in cgkit.toml"))
            })?;
            let level = self.level.or(in_file);
            game.start(&Start::seeded(self.bots.len(), self.seed).at_level(level))
                .map_err(wrong_call)?;
            return Ok((Umpire::BuiltIn(game), game.level(level)?));
        };
        let sets_clock =
            self.time_factor != 1.0 || !self.bot_time_factor.is_empty() || !self.warm_up.is_zero();
        if sets_clock && outside.protocol == Protocol::Brutaltester {
            return Err(wrong_call(
                "a brutaltester-style referee keeps the clock itself, so \
                 --time-factor, --bot-time-factor and --warm-up cannot be used with it",
            ));
        }
        let wanted = self.level.or(in_file.filter(|_| outside.takes_level()));
        let is_solo = self.cases.is_some() || settings.game(&self.game).cases.is_some();
        let level = match wanted {
            None if is_solo => None,
            _ => outside.level(wanted).map_err(wrong_call)?,
        };
        if wanted.is_none() && level.is_some() && outside.takes_level() {
            eprintln!(
                "note: playing level 1, the simplest rules; choose your league's with --level"
            );
        }
        Ok((Umpire::Outside(Box::new(outside)), level))
    }

    fn cases(&self, settings: &Settings, outside: Option<&Outside>) -> Result<Option<Cases>> {
        let in_file = settings.game(&self.game).cases;
        let (path, place) = match (&self.cases, in_file) {
            (Some(path), _) => (path.clone(), "--cases".to_owned()),
            (None, Some(path)) => (
                settings.folder().join(path),
                settings.place(&self.game, "cases"),
            ),
            (None, None) if self.bots.len() > 1 => return Ok(None),
            (None, None) => {
                return Err(wrong_call(
                    "a match needs two bots or more; a solo game needs --cases",
                ));
            }
        };
        if outside.is_none_or(|outside| outside.protocol != Protocol::Sdk) {
            return Err(wrong_call(format!("{place} needs a referee on the SDK")));
        }
        if self.sprt.test().is_some() {
            return Err(wrong_call(
                "a solo game plays each case once, which leaves nothing for --sprt to stop",
            ));
        }
        Cases::load(&path)
            .context(place)
            .map(Some)
            .map_err(wrong_call)
    }

    fn time_factors(&self) -> Result<Vec<f64>> {
        let mut time_factors = vec![self.time_factor; self.bots.len()];
        for &(number, factor) in &self.bot_time_factor {
            let no_such_bot = || wrong_call(format!("--bot-time-factor: there is no bot {number}"));
            *time_factors.get_mut(number - 1).ok_or_else(no_such_bot)? = factor;
        }
        Ok(time_factors)
    }

    fn schedule(&self, cases: Option<&Cases>) -> Schedule {
        let default_games = match self.sprt.test() {
            Some(_) => DEFAULT_GAMES_WITH_SPRT,
            None => DEFAULT_GAMES,
        };
        match cases {
            Some(cases) => Schedule {
                bots: 1,
                games: self.games.unwrap_or(u64::MAX).min(cases.list.len() as u64),
                first_seed: 1,
                shard: self.shard,
            },
            None => Schedule {
                bots: self.bots.len(),
                games: self.games.unwrap_or(default_games),
                first_seed: self.seed,
                shard: self.shard,
            },
        }
    }

    /// Checks the call before any bot is built.
    pub fn prepare(&self) -> Result<Match> {
        let settings = Settings::find().map_err(wrong_call)?;
        let mut resolver = Resolver::new(true);
        let (umpire, level) = self.umpire(&settings, &mut resolver)?;
        let outside = umpire.outside();
        let cases = self.cases(&settings, outside)?;
        let time_factors = self.time_factors()?;
        let mut players: Vec<Player> = Vec::new();
        for (name, &time_factor) in self.bots.iter().zip(&time_factors) {
            let bot = match players.iter().find(|player| player.bot.name == *name) {
                Some(twin) => twin.bot.clone(),
                None => resolver
                    .resolve(name)?
                    .without_backtraces()
                    .drawing(self.save.is_some()),
            };
            players.push(Player { bot, time_factor });
        }
        let saving = match &self.save {
            Some(folder) => {
                std::fs::create_dir_all(folder)
                    .with_context(|| format!("cannot create {}", folder.display()))?;
                Saving::asked(folder.clone(), self.keep)
            }
            None => Saving::unasked(resolver.cache_folder().join("faults")),
        };
        Ok(Match {
            conditions: Conditions {
                game: self.game.clone(),
                level,
                referee: outside.map(|outside| outside.name.clone()),
                protocol: outside
                    .map(|outside| outside.protocol)
                    .filter(|&it| it != Protocol::default()),
                criterion: cases.as_ref().and_then(|cases| cases.criterion.clone()),
                bots: self.bots.clone(),
                time_factors,
            },
            umpire,
            referee_options: self.referee.options(),
            schedule: self.schedule(cases.as_ref()),
            cases,
            players,
            warm_up: self.warm_up,
            saving,
        })
    }
}
