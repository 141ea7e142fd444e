//! `play`.

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use cgkit_arena::tooling::{tell, wrong_call};
use clap::value_parser;
use serde_json::Value;

use super::options::{Access, GameOfBot};
use super::saving::{SaveArgs, Saver};
use crate::api::test_games::{self, Comparison, Played, Setting};
use crate::api::{Client, Listing, battles};
use crate::project::{Bundle, BundleArgs, Workspace};
use crate::review::crash::Crash;
use crate::text::Text;

const EXAMPLES: &str = "\
Examples:
  cgkit-site play pods --games 3                  against your league's boss
  cgkit-site play pods --against Alice --seed 12
  cgkit-site play pods --repeat 610230700         the opponents, seats and map of that game
  cgkit-site play xmas-rush --puzzle xmas-rush    without an entry in cgkit.toml

The code in your IDE and your ranked bot stay as they are.";

/// What the site takes for an opponent, besides an agent's id.
const ROLES: [&str; 3] = ["default", "boss", "me"];

/// Bundle a bot, play test games on the site, and save them as recordings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A player's nickname, an agent's id, boss or me (repeat for several) [default: the boss, or the default bot]
    #[arg(long, visible_alias = "opponent", value_name = "WHO")]
    against: Vec<String>,
    /// The games to play
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u8).range(1..=30))]
    games: u8,
    /// The first seed; the next ones count up from it [default: random]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<i64>,
    /// Another option for the referee (repeat for several)
    #[arg(long, value_name = "KEY=VALUE")]
    option: Vec<String>,
    /// Play an earlier game of yours again, with its opponents, seats and options
    #[arg(long, value_name = "GAME_ID", conflicts_with_all = ["against", "seed", "option"])]
    repeat: Option<u64>,
    /// In a solo game, the test case (repeat for several) [default: the first]
    #[arg(long, value_name = "N", conflicts_with_all = ["against", "games", "seed", "option", "repeat"])]
    case: Vec<u32>,
    /// Do not switch the kit's echo on; only a referee can then give the inputs
    #[arg(long)]
    no_echo: bool,
    /// For an echo that is not the kit's: what each line of input starts with
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    prefix: Option<String>,
    #[command(flatten)]
    save: SaveArgs,
    #[command(flatten)]
    bundle: BundleArgs,
    #[command(flatten)]
    game: GameOfBot,
}

impl Args {
    pub fn run(self, access: &Access) -> Result<ExitCode> {
        let workspace = Workspace::find()?;
        let game = self.game.choose(&workspace, &self.bundle.bot)?;
        let client = access.client()?;
        let bundle = Bundle::make(&workspace, &self.bundle)?;
        let code = if self.no_echo {
            bundle.code.clone()
        } else {
            bundle.echoing()
        };
        let settings = self.settings(&client, &game.listing)?;

        let mut saver = Saver::new(self.save, &workspace, &game);
        saver.prefix = self.prefix;
        let mut status = ExitCode::SUCCESS;
        for setting in &settings {
            let (crash, saved) = match test_games::play(&client, &game.listing, &code, setting)? {
                Played::Game { id, log } => (Crash::in_game(&log), saver.save(id, &log)),
                Played::Comparison(comparison) => {
                    writeln!(io::stdout(), "{}", verdict(setting, &comparison))?;
                    if comparison.success != Some(true) {
                        status = ExitCode::FAILURE;
                    }
                    (
                        Crash::of(comparison.error.as_ref(), &comparison.output),
                        Ok(()),
                    )
                }
            };
            // More games would only use up the quota. Code that does not compile leaves no game to save.
            if let Some(crash) = crash {
                report(&crash, &bundle);
                saved.unwrap_or_else(tell::note);
                return Ok(ExitCode::FAILURE);
            }
            saved?;
        }
        Ok(status)
    }

    /// One for each game.
    fn settings(&self, client: &Client, listing: &Listing) -> Result<Vec<Setting>> {
        let games = 0..i64::from(self.games);
        if let Some(replay_game_id) = self.repeat {
            return Ok(games.map(|_| Setting::Repeat { replay_game_id }).collect());
        }
        if !self.case.is_empty() {
            return Ok(self
                .case
                .iter()
                .map(|&testcase| Setting::Case { testcase })
                .collect());
        }
        let details = listing.details(client)?;
        if let Some(first) = details.testcases.first() {
            if !self.against.is_empty() || self.seed.is_some() || !self.option.is_empty() {
                let message =
                    format!("{listing} is a solo game, without opponents or options; use --case");
                return Err(wrong_call(message));
            }
            return Ok(games
                .map(|_| Setting::Case {
                    testcase: first.index,
                })
                .collect());
        }

        let named = self
            .against
            .iter()
            .map(|who| opponent(client, listing, who));
        let mut opponents = named.collect::<Result<Vec<_>>>()?;
        let fewest = usize::from(details.players_min.unwrap_or(2)).saturating_sub(1);
        opponents.resize(opponents.len().max(fewest), "default".into());
        let setting = |game| {
            let seed = self
                .seed
                .map(|seed| format!("seed={}", seed.wrapping_add(game)));
            let options: Vec<_> = seed.into_iter().chain(self.option.clone()).collect();
            Setting::Against {
                opponents: opponents.clone(),
                game_options: options.join("\n"),
            }
        };
        Ok(games.map(setting).collect())
    }
}

fn opponent(client: &Client, listing: &Listing, who: &str) -> Result<Value> {
    Ok(match who.parse::<u64>() {
        Ok(agent_id) => agent_id.into(),
        Err(_) if ROLES.contains(&who) => who.into(),
        Err(_) => battles::agent_named(client, listing, who)?.into(),
    })
}

fn verdict(setting: &Setting, comparison: &Comparison) -> String {
    let line = |line: &Option<Text>| {
        line.as_ref()
            .map_or("nothing".to_owned(), |line| format!("`{line}`"))
    };
    let words = match comparison {
        Comparison {
            success: Some(true),
            ..
        } => "passed".to_owned(),
        Comparison { timeout: true, .. } => "ran out of time".to_owned(),
        Comparison { error: Some(_), .. } => "failed".to_owned(),
        Comparison {
            found, expected, ..
        } => format!("found {}, expected {}", line(found), line(expected)),
    };
    match setting {
        Setting::Case { testcase } => format!("case {testcase}: {words}"),
        _ => words,
    }
}

fn report(crash: &Crash, bundle: &Bundle) {
    tell::error("the bot failed on the site");
    for line in crash.message.lines() {
        eprintln!("  | {}", Text::new(line));
    }
    for place in crash.places.iter().filter_map(|&place| bundle.trace(place)) {
        eprintln!("  at {}", Text::new(place));
    }
}
