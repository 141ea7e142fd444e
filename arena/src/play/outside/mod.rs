//! A referee that is another program: how it is started for a game.

mod class_path;
mod java;
pub mod sdk_messages;

use std::env;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

pub use self::java::Jvm;
use crate::bot::Bot;
use crate::games::{Start, TimeLimits};
use crate::recording::Header;
use crate::system::parallel::Stop;

const LEVEL_PROPERTY: &str = "-Dleague.level=";

/// How the arena and a referee talk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Protocol {
    /// It takes -p1 BOT -p2 BOT, runs the bots itself and prints scores
    #[default]
    Brutaltester,
    /// It prints ###Input, ###Output and ###End
    BrutaltesterOld,
    /// It talks as RefereeMain of CodinGame's SDK does
    Sdk,
}

pub enum Program {
    /// `{seed}`, `{level}` and `{log}` in its arguments are filled in for each game.
    Command(Bot),
    Java(Jvm),
}

pub struct Outside {
    pub game: String,
    /// The command or class path, as the user wrote it.
    pub name: String,
    pub program: Program,
    pub protocol: Protocol,
    /// Where it runs, if not in the current folder.
    pub folder: Option<PathBuf>,
    /// For a whole game.
    pub timeout: Duration,
    /// For the old protocol, which states none.
    pub limits: TimeLimits,
    /// Whether a score of -1 is no sign of a fault.
    pub plain_scores: bool,
}

impl Outside {
    fn args(&self) -> &[String] {
        match &self.program {
            Program::Command(command) => &command.args,
            Program::Java(_) => &[],
        }
    }

    /// Whether it starts the bots and keeps the clock, in place of the arena.
    pub fn runs_the_bots(&self) -> bool {
        self.protocol == Protocol::Brutaltester
    }

    pub fn mentions(&self, placeholder: &str) -> bool {
        self.args().iter().any(|arg| arg.contains(placeholder))
    }

    /// The level that the user's own `java` command sets.
    pub fn fixed_level(&self) -> Option<u32> {
        let mut args = self.args().iter();
        args.find_map(|arg| arg.strip_prefix(LEVEL_PROPERTY)?.parse().ok())
    }

    /// Whether it can be told a level.
    pub fn takes_level(&self) -> bool {
        self.mentions("{level}") || (self.protocol == Protocol::Sdk && self.fixed_level().is_none())
    }

    /// The level that is played when `wanted` is asked for, where that is known.
    pub fn level(&self, wanted: Option<u32>) -> Result<Option<u32>> {
        if let Some(fixed) = self.fixed_level() {
            ensure!(
                wanted.is_none_or(|wanted| wanted == fixed),
                "the referee's command sets level {fixed}, which --level cannot change"
            );
            return Ok(Some(fixed));
        }
        match (self.protocol, self.takes_level()) {
            (Protocol::Sdk, _) => Ok(wanted.or(Some(1))),
            (_, true) => wanted
                .map(Some)
                .context("the referee's command holds {level}, so it needs --level"),
            (_, false) => {
                ensure!(
                    wanted.is_none(),
                    "--level needs {{level}} in the referee's command, such as `-league {{level}}`"
                );
                Ok(None)
            }
        }
    }

    /// The command for one game. `log` stands in for `{log}`.
    pub fn command(&self, start: &Start, log: &str, stop: &Stop) -> Command {
        let level = start.level.unwrap_or(1);
        let mode = if start.players == 1 { "solo" } else { "multi" };
        let properties = [
            format!("-Dgame.mode={mode}"),
            format!("{LEVEL_PROPERTY}{level}"),
        ];
        let mut command = match &self.program {
            Program::Java(jvm) => jvm.command(&properties, start, stop),
            Program::Command(template) => {
                let mut filled = template.clone();
                for arg in &mut filled.args {
                    *arg = arg
                        .replace("{seed}", &start.seed.unwrap_or(0).to_string())
                        .replace("{level}", &level.to_string())
                        .replace("{log}", log);
                }
                let mut command = filled.command();
                if self.protocol == Protocol::Sdk {
                    // Any JVM that the command starts reads this, and its own options win.
                    const OPTIONS: &str = "JAVA_TOOL_OPTIONS";
                    let given = template.env.iter().rfind(|(name, _)| name == OPTIONS);
                    let own = given.map_or_else(
                        || env::var(OPTIONS).unwrap_or_default(),
                        |(_, value)| value.clone(),
                    );
                    command.env(
                        OPTIONS,
                        format!("{own} {}", properties.join(" ")).trim_start(),
                    );
                }
                command
            }
        };
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        command
    }

    pub fn header(&self, start: &Start) -> Header {
        Header {
            game: self.game.clone(),
            players: Some(start.players),
            league: start.level,
            seed: start.seed,
            setup: start.setup.clone(),
            about: format!("Played under the referee `{}`.", self.name),
            ..Header::default()
        }
    }
}
