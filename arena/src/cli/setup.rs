//! The options that `match` and `tune` share, and the match that they describe.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};

use super::umpire::RefereeArgs;
use super::values;
use crate::bot::{Resolver, words};
use crate::games::{Game, Start};
use crate::matches::cases::Cases;
use crate::matches::runner::Match;
use crate::matches::saving::Saving;
use crate::matches::{Conditions, Pool, Schedule};
use crate::play::outside::{Outside, Protocol};
use crate::play::settings::Settings;
use crate::play::{Player, Umpire};
use crate::recording::MAX_SEATS;
use crate::system::exit::wrong_call;
use crate::system::tell;

#[derive(clap::Args)]
pub struct SetupArgs {
    /// An opponent for the other seats (repeat for several); without BOT, those of cgkit.toml
    #[arg(long, value_name = "BOT", num_args = 0..=1, default_missing_value = "", conflicts_with = "cases")]
    pool: Vec<String>,
    /// The seats of a game whose bots are not all named [default: 2]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(2..=MAX_SEATS as i64))]
    players: Option<u8>,
    /// Play a solo game on each test case in this folder, or on this one file
    #[arg(long, value_name = "DIR")]
    cases: Option<PathBuf>,
    /// The league's rule level [default: that of the top leagues; under an SDK referee, 1]
    #[arg(long, visible_alias = "league")]
    level: Option<u32>,
    /// Games at once; each keeps one core busy [default: half the logical cores]
    #[arg(short, long, value_name = "J", value_parser = values::small_count)]
    jobs: Option<usize>,
    /// Multiply the official time limits by X
    #[arg(long, value_name = "X", default_value = "1", value_parser = values::factor)]
    time_factor: f64,
    /// Wait between starting the bots and the first turn, for runtimes that start slowly
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = values::seconds)]
    warm_up: Duration,
    #[command(flatten)]
    referee: RefereeArgs,
}

/// Who plays what, beside the shared options.
pub struct Lineup<'a> {
    pub game: &'a str,
    /// One for each seat, or the candidates against a pool, or those of a solo game.
    pub bots: &'a [String],
    pub uses_pool: bool,
    pub bot_time_factors: &'a [(usize, f64)],
    pub first_seed: i64,
    /// A solo game has no more than its cases.
    pub games: u64,
    /// Whether the bots read their parameters from variables.
    pub tunable: bool,
}

impl SetupArgs {
    pub fn jobs(&self) -> usize {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let jobs = self.jobs.unwrap_or(cores.div_ceil(2));
        if jobs > cores {
            tell::warning(format!(
                "{jobs} jobs share {cores} cores, which can make bots late"
            ));
        }
        jobs
    }

    pub fn seats(&self) -> usize {
        self.players.map_or(2, usize::from)
    }

    pub fn names_pool(&self) -> bool {
        !self.pool.is_empty()
    }

    /// Whether the options or the settings give a pool.
    pub fn has_pool(&self, game: &str, settings: &Settings) -> bool {
        self.names_pool() || !(settings.game(game).pool.is_empty() || self.is_solo(game, settings))
    }

    pub fn is_solo(&self, game: &str, settings: &Settings) -> bool {
        self.cases.is_some() || (settings.game(game).cases.is_some() && !self.names_pool())
    }

    /// Each opponent's name, and its command for this folder.
    fn opponents(&self, lineup: &Lineup, settings: &Settings) -> Result<Vec<(String, String)>> {
        let mut opponents = Vec::new();
        let in_file = settings.game(lineup.game).pool;
        if !self.names_pool() || self.pool.iter().any(String::is_empty) {
            let place = settings.place(lineup.game, "pool");
            if in_file.is_empty() {
                return Err(wrong_call(format!(
                    "--pool needs a bot, or a `pool` under [games.{}] in cgkit.toml",
                    lineup.game
                )));
            }
            for name in in_file {
                let command = with_files_from(&name, settings.folder()).context(place.clone())?;
                opponents.push((name, command));
            }
        }
        let named = self.pool.iter().filter(|name| !name.is_empty());
        opponents.extend(named.map(|name| (name.clone(), name.clone())));
        Ok(opponents)
    }

    /// The referee and the level that it plays.
    fn umpire(
        &self,
        lineup: &Lineup,
        seats: usize,
        settings: &Settings,
        resolver: &mut Resolver,
    ) -> Result<(Umpire, Option<u32>)> {
        let in_file = settings.game(lineup.game).level;
        let Some(outside) = self.referee.choose(lineup.game, settings, resolver)? else {
            let game = Game::named(lineup.game).map_err(|error| {
                let name = lineup.game;
                wrong_call(format!("{error}; others need --sdk or --referee, or one of them under [games.{name}] in cgkit.toml"))
            })?;
            let level = self.level.or(in_file);
            game.start(&Start::seeded(seats, lineup.first_seed).at_level(level))
                .map_err(wrong_call)?;
            return Ok((Umpire::BuiltIn(game), game.level(level)?));
        };
        let sets_clock = self.time_factor != 1.0
            || !lineup.bot_time_factors.is_empty()
            || !self.warm_up.is_zero();
        if sets_clock && outside.runs_the_bots() {
            return Err(wrong_call(
                "a brutaltester-style referee keeps the clock itself, so \
                 --time-factor, --bot-time-factor and --warm-up cannot be used with it",
            ));
        }
        let wanted = self.level.or(in_file.filter(|_| outside.takes_level()));
        let is_solo = self.is_solo(lineup.game, settings);
        let level = match wanted {
            None if is_solo => None,
            _ => outside.level(wanted).map_err(wrong_call)?,
        };
        if wanted.is_none() && level.is_some() && outside.takes_level() {
            tell::note("playing level 1, the simplest rules; choose your league's with --level");
        }
        Ok((outside.into(), level))
    }

    fn cases(&self, game: &str, settings: &Settings, outside: Option<&Outside>) -> Result<Cases> {
        let (path, place) = match &self.cases {
            Some(path) => (path.clone(), "--cases".to_owned()),
            None => (
                settings
                    .folder()
                    .join(settings.game(game).cases.unwrap_or_default()),
                settings.place(game, "cases"),
            ),
        };
        if outside.is_none_or(|outside| outside.protocol != Protocol::Sdk) {
            return Err(wrong_call(format!("{place} needs a referee on the SDK")));
        }
        Cases::load(&path).context(place).map_err(wrong_call)
    }

    /// The seats of one game, of which a solo game has one.
    fn count_seats(&self, lineup: &Lineup, is_solo: bool) -> Result<usize> {
        let seats = match lineup.bots.len() {
            _ if is_solo => 1,
            1 | 2 if lineup.uses_pool => self.seats(),
            _ if lineup.uses_pool => {
                return Err(wrong_call(
                    "a pool plays one bot, or two versions to compare",
                ));
            }
            1 => {
                return Err(wrong_call(
                    "a match needs two bots or more, or --pool; a solo game needs --cases",
                ));
            }
            bots => bots,
        };
        match self
            .players
            .is_some_and(|players| usize::from(players) != seats)
        {
            true => Err(wrong_call(format!(
                "--players needs --pool: this game's seats are {seats}"
            ))),
            false => Ok(seats),
        }
    }

    /// Checks the call before any bot is built.
    pub fn prepare(&self, lineup: &Lineup, settings: &Settings) -> Result<Match> {
        let mut resolver = Resolver::new(true);
        let is_solo = self.is_solo(lineup.game, settings);
        let seats = self.count_seats(lineup, is_solo)?;
        let (umpire, level) = self.umpire(lineup, seats, settings, &mut resolver)?;
        let outside = umpire.outside();
        let cases = is_solo.then(|| self.cases(lineup.game, settings, outside));
        let cases = cases.transpose()?;

        let mut entrants = Vec::from_iter(lineup.bots.iter().map(|it| (it.clone(), it.clone())));
        if lineup.uses_pool {
            entrants.extend(self.opponents(lineup, settings)?);
        }
        let pool = lineup.uses_pool.then(|| Pool {
            candidates: lineup.bots.len(),
            opponents: entrants.len() - lineup.bots.len(),
            seats,
        });
        let mut time_factors = vec![self.time_factor; entrants.len()];
        for &(number, factor) in lineup.bot_time_factors {
            let no_such_bot = || wrong_call(format!("--bot-time-factor: there is no bot {number}"));
            *time_factors.get_mut(number - 1).ok_or_else(no_such_bot)? = factor;
        }

        let mut players: Vec<Player> = Vec::new();
        for (index, (_, command)) in entrants.iter().enumerate() {
            let bot = match players.iter().find(|player| player.bot.name == *command) {
                Some(twin) => twin.bot.clone(),
                None => resolver
                    .resolve_as(command, lineup.tunable && index == 0)?
                    .without_backtraces(),
            };
            let time_factor = time_factors[index];
            players.push(Player { bot, time_factor });
        }
        let most_games = cases.as_ref().map_or(u64::MAX, |it| it.list.len() as u64);
        Ok(Match {
            conditions: Conditions {
                game: lineup.game.to_owned(),
                level,
                referee: outside.map(|outside| outside.name.clone()),
                protocol: outside
                    .map(|outside| outside.protocol)
                    .filter(|&it| it != Protocol::default()),
                criterion: cases.as_ref().and_then(|cases| cases.criterion.clone()),
                bots: entrants.into_iter().map(|(name, _)| name).collect(),
                time_factors,
                pool,
            },
            umpire,
            referee_options: self.referee.options(),
            schedule: Schedule {
                seats,
                pool,
                games: lineup.games.min(most_games),
                first_seed: if is_solo { 1 } else { lineup.first_seed },
                shard: None,
            },
            cases,
            players,
            warm_up: self.warm_up,
            saving: Saving::unasked(resolver.cache_folder().join("faults")),
        })
    }
}

/// A command from the settings in `folder`, with the files that it names found from there.
fn with_files_from(command: &str, folder: &Path) -> Result<String> {
    if std::env::current_dir().is_ok_and(|here| here == folder) {
        return Ok(command.to_owned());
    }
    let mut words = words::split_unless_file(command, folder)?;
    for word in &mut words {
        let is_path = word.contains('.') || word.contains(std::path::is_separator);
        if is_path && folder.join(&word).is_file() {
            *word = folder.join(&word).display().to_string();
        }
    }
    Ok(words::join(&words))
}
