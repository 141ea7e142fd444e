//! One game of a match, and the commands that show it again.

use std::time::Duration;

use serde_json::json;

use super::cases::Case;
use super::result::{Conditions, FaultReport};
use crate::bot::words;
use crate::games::Start;
use crate::play::outside::sdk_messages::CASE;
use crate::play::{Played, Player, SeatFault};
use crate::recording::Recording;
use crate::system::process::{DRAW_MARK, FaultKind};

/// The last lines of a failed turn's stderr that its report shows.
const STDERR_LINES: usize = 4;
const STDERR_LINE_CHARACTERS: usize = 200;

pub struct Sitting<'a> {
    pub conditions: &'a Conditions,
    pub referee_options: &'a [String],
    pub warm_up: Duration,
    pub seed: i64,
    pub case: Option<&'a Case>,
    /// The bot at each seat, by its index in the match, and as a player.
    pub bots: &'a [usize],
    pub players: Vec<&'a Player>,
}

impl Sitting<'_> {
    pub fn start(&self) -> Start {
        let start = match self.case {
            Some(case) => Start {
                players: 1,
                setup: json!({ CASE: case.input }),
                ..Start::default()
            },
            None => Start::seeded(self.players.len(), self.seed),
        };
        start.at_level(self.conditions.level)
    }

    /// Such as `seed 7`.
    pub fn name(&self) -> String {
        match self.case {
            Some(case) => format!("case {}", case.name),
            None => format!("seed {}", self.seed),
        }
    }

    pub fn bot_name(&self, seat: usize) -> String {
        format!(
            "bot {} ({})",
            self.bots[seat] + 1,
            self.players[seat].bot.name
        )
    }

    /// A match of this game alone. Its first game seats the bots in the order given.
    pub fn command(&self) -> String {
        let Conditions {
            game,
            level,
            time_factors,
            ..
        } = self.conditions;
        let mut command = vec![own_name(), "match".to_owned(), game.clone()];
        command.extend(self.players.iter().map(|player| player.bot.name.clone()));
        match self.case {
            Some(case) => command.push(format!("--cases={}", case.path.display())),
            None => command.extend([format!("--seed={}", self.seed), "--games=1".to_owned()]),
        }
        command.extend(level.map(|level| format!("--level={level}")));
        command.extend_from_slice(self.referee_options);
        let common = time_factors[0];
        command.extend((common != 1.0).then(|| format!("--time-factor={common}")));
        for (seat, Player { time_factor, .. }) in self.players.iter().enumerate() {
            if *time_factor != common {
                command.push(format!("--bot-time-factor={}={time_factor}", seat + 1));
            }
        }
        if !self.warm_up.is_zero() {
            command.push(format!("--warm-up={}", self.warm_up.as_secs_f64()));
        }
        words::for_shell(&command)
    }

    /// `saved` is the game's recording, if there is one.
    pub fn fault_reports(&self, played: &Played, saved: Option<&str>) -> Vec<FaultReport> {
        let mut reports = Vec::new();
        for (player, fault) in played.faults.iter().enumerate() {
            let Some(SeatFault { turn, fault }) = fault.clone() else {
                continue;
            };
            let replay = saved.map(|file| {
                let Player { bot, time_factor } = self.players[player];
                let mut command = vec![
                    own_name(),
                    "replay".into(),
                    file.into(),
                    "--bot".into(),
                    bot.name.clone(),
                ];
                command.push(format!("--seat={player}"));
                command.extend(turn.map(|turn| format!("--turn={turn}")));
                if fault.kind == FaultKind::Late {
                    command.push(format!("--time-factor={time_factor}"));
                }
                words::for_shell(&command)
            });
            reports.push(FaultReport {
                bot: self.bots[player],
                seed: self.seed,
                case: self.case.map(|case| case.name.clone()),
                player,
                turn,
                fault,
                reproduce: self.command(),
                replay,
                stderr: last_stderr(&played.recording, player, turn),
            });
        }
        reports
    }
}

/// This program as it was called, which is a way to call it again.
fn own_name() -> String {
    std::env::args_os()
        .next()
        .map_or("cgkit-arena".to_owned(), |name| {
            name.to_string_lossy().into_owned()
        })
}

fn last_stderr(recording: &Recording, seat: usize, label: Option<u64>) -> String {
    let stderr = recording
        .turns_of(seat)
        .find(|turn| Some(turn.turn) == label)
        .map_or("", |turn| &turn.stderr);
    let said: Vec<&str> = stderr
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with(DRAW_MARK))
        .collect();
    let shown = said[said.len().saturating_sub(STDERR_LINES)..].iter();
    shown
        .flat_map(|line| line.chars().take(STDERR_LINE_CHARACTERS).chain(['\n']))
        .collect()
}
