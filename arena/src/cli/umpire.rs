//! The options that choose a referee, laid over what `cgkit.toml` says.

use std::time::Duration;

use anyhow::Result;

use super::values;
use crate::bot::Resolver;
use crate::play::choice;
use crate::play::outside::{Outside, Protocol};
use crate::play::settings::Settings;
use crate::system::exit::wrong_call;

#[derive(clap::Args)]
#[command(next_help_heading = "Another game's referee (or in cgkit.toml)")]
pub struct RefereeArgs {
    /// An unmodified referee on CodinGame's SDK
    #[arg(long, value_name = "JAR_OR_CLASSPATH", conflicts_with_all = ["referee", "protocol"])]
    sdk: Option<String>,
    /// Any other referee; {seed}, {level} and {log} in it are filled in
    #[arg(long, value_name = "COMMAND")]
    referee: Option<String>,
    /// What --referee speaks [default: brutaltester]
    #[arg(long)]
    protocol: Option<Protocol>,
    /// Under brutaltester-old, the milliseconds for a first and a later turn [default: 1000,100]
    #[arg(long, value_name = "FIRST,LATER", value_parser = limits)]
    limits: Option<[u32; 2]>,
    /// Under brutaltester, do not take a score of -1 for the mark of a failed bot
    #[arg(long)]
    plain_scores: bool,
    /// Give up on a game after this long [default: 600]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    game_timeout: Option<Duration>,
}

fn limits(text: &str) -> Result<[u32; 2], String> {
    let millis = |text: &str| text.trim().parse().ok().filter(|&millis| millis > 0);
    let pair = text
        .split_once(',')
        .and_then(|(first, later)| Some([millis(first)?, millis(later)?]));
    pair.ok_or_else(|| "expected two numbers of milliseconds, such as 1000,75".to_owned())
}

impl RefereeArgs {
    /// Whether the command line names a referee.
    pub fn names_one(&self) -> bool {
        self.sdk.is_some() || self.referee.is_some()
    }

    /// The outside referee of a game, if the options or the settings name one.
    pub fn choose(
        &self,
        game: &str,
        settings: &Settings,
        resolver: &mut Resolver,
    ) -> Result<Option<Outside>> {
        let mut chosen = settings.game(game);
        if self.names_one() {
            chosen.sdk.clone_from(&self.sdk);
            chosen.referee.clone_from(&self.referee);
            chosen.protocol = None;
        }
        chosen.protocol = self.protocol.or(chosen.protocol);
        chosen.limits = self.limits.or(chosen.limits);
        chosen.plain_scores |= self.plain_scores;
        let file = Some(settings).filter(|_| !self.names_one());
        let Some(mut outside) = choice::outside(game, &chosen, file, resolver)? else {
            return match self.options().first() {
                Some(option) => Err(wrong_call(format!("{option} needs --referee"))),
                None => Ok(None),
            };
        };
        if self
            .protocol
            .is_some_and(|protocol| protocol != outside.protocol)
        {
            return Err(wrong_call("--protocol needs --referee"));
        }
        if self.limits.is_some() && outside.protocol != Protocol::BrutaltesterOld {
            return Err(wrong_call(
                "--limits is for --protocol brutaltester-old; other referees have their own",
            ));
        }
        outside.timeout = self.game_timeout.unwrap_or(outside.timeout);
        Ok(Some(outside))
    }

    /// The options as they were given.
    pub fn options(&self) -> Vec<String> {
        let mut options = Vec::new();
        for (option, value) in [("--sdk", &self.sdk), ("--referee", &self.referee)] {
            options.extend(
                value
                    .iter()
                    .flat_map(|value| [option.to_owned(), value.clone()]),
            );
        }
        let protocol = self
            .protocol
            .as_ref()
            .and_then(clap::ValueEnum::to_possible_value);
        options.extend(protocol.map(|protocol| format!("--protocol={}", protocol.get_name())));
        options.extend(
            self.limits
                .map(|[first, later]| format!("--limits={first},{later}")),
        );
        options.extend(self.plain_scores.then(|| "--plain-scores".to_owned()));
        options.extend(
            self.game_timeout
                .map(|timeout| format!("--game-timeout={}", timeout.as_secs_f64())),
        );
        options
    }
}
