//! One game under an outside referee that speaks cg-brutaltester's contract.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::players::{Played, Player};
use crate::bot::Bot;
use crate::games::{Outcome, ranks_by};
use crate::recording::{Header, Recording, Turn};
use crate::system::parallel::Stop;
use crate::system::process::{Fault, FaultKind, Pipes, Received, StderrLog, Tree};
use crate::system::text::quoted;

/// The scores come first; the rest of a talkative referee's stdout is dropped.
const KEPT_STDOUT_BYTES: usize = 1 << 20;
const CHECK_INTERVAL: Duration = Duration::from_millis(20);

/// What `cgkit-arena seat N` runs.
///
/// A referee splits a bot's command at spaces and knows no quotes or variables. So it is given
/// that plain command, which finds the real one in its environment, and records it on the way.
#[derive(Serialize, Deserialize)]
pub struct SeatOrder {
    pub bot: Bot,
    pub recording: PathBuf,
}

impl SeatOrder {
    pub fn variable(seat: usize) -> String {
        format!("CGKIT_SEAT_{seat}")
    }
}

pub struct External {
    pub game: String,
    /// `{seed}` and `{log}` in its arguments are filled in for each game.
    pub referee: Bot,
    pub timeout: Duration,
}

impl External {
    /// Plays a game to its end, or gives `None` if it is stopped first.
    pub fn play(&self, seed: i64, players: &[&Player], stop: &Stop) -> Result<Option<Played>> {
        let scratch = tempfile::Builder::new().prefix("cgkit-game").tempdir()?;
        let log = scratch.path().join("log.json");
        let seat_file = |seat| scratch.path().join(format!("{seat}.jsonl"));

        let mut referee = self.referee.clone();
        for arg in &mut referee.args {
            *arg = arg
                .replace("{seed}", &seed.to_string())
                .replace("{log}", &log.to_string_lossy());
        }
        let mut command = referee.command();
        let own_name = reachable_own_name(&mut command)?;
        for (seat, player) in players.iter().enumerate() {
            let order = SeatOrder {
                bot: player.bot.clone(),
                recording: seat_file(seat),
            };
            command.env(SeatOrder::variable(seat), serde_json::to_string(&order)?);
            command.args([format!("-p{}", seat + 1), format!("{own_name} seat {seat}")]);
        }
        if !self.mentions("{seed}") {
            command.args(["-d", &format!("seed={seed}")]);
        }

        let ran = self.run(&mut command, stop);
        if stop.is_requested() {
            return Ok(None);
        }
        let (stdout, stderr) = ran?;
        let scores = match self.mentions("{log}") {
            true => scores_in_log(&log, players.len()),
            false => scores_in(&stdout, players.len()),
        };
        let scores = scores.with_context(|| {
            let count = players.len();
            format!(
                "the referee gave no {count} scores; its stdout was {}, and its stderr:\n{stderr}",
                quoted(&stdout)
            )
        })?;

        let mut turns = Vec::new();
        for seat in 0..players.len() {
            // A bot that was never asked anything leaves an empty file.
            let recorded = Recording::load(seat_file(seat))
                .map(|recording| recording.turns)
                .unwrap_or_default();
            turns.extend(recorded.into_iter().map(|turn| Turn {
                player: seat,
                ..turn
            }));
        }
        turns.sort_by_key(|turn| turn.at);
        let fault = |(seat, &score): (usize, &i64)| {
            let last_turn = turns
                .iter()
                .rfind(|turn| turn.player == seat)
                .map(|turn| turn.turn);
            (score < 0).then(|| {
                (
                    last_turn,
                    Fault::new(FaultKind::Failed, format!("the referee scored it {score}")),
                )
            })
        };
        let faults = scores.iter().enumerate().map(fault).collect();
        let header = Header {
            game: self.game.clone(),
            players: Some(players.len()),
            seed: Some(seed),
            bots: players
                .iter()
                .map(|player| player.bot.name.clone())
                .collect(),
            about: format!("Played under the referee `{}`.", self.referee.name),
            ..Header::default()
        };
        let outcome = Some(Outcome {
            ranks: ranks_by(&scores),
            scores: Some(scores),
            end: String::new(),
        });
        Ok(Some(Played {
            recording: Recording {
                header,
                turns,
                outcome,
            },
            faults,
        }))
    }

    fn mentions(&self, placeholder: &str) -> bool {
        self.referee
            .args
            .iter()
            .any(|arg| arg.contains(placeholder))
    }

    /// Gives the referee's stdout and stderr. The bots that it leaves running end with it.
    fn run(&self, command: &mut Command, stop: &Stop) -> Result<(String, String)> {
        let mut tree = Tree::spawn(command).context("cannot start the referee")?;
        drop(tree.child().stdin.take());
        let mut pipes = Pipes::take_from(tree.child())?;
        let (mut received, mut stderr) = (Received::default(), StderrLog::default());
        let deadline = Instant::now() + self.timeout;
        while !stop.is_requested() {
            let exited = tree.child().try_wait()?.is_some();
            let closed = received.stdout_closed && received.stderr_closed;
            pipes.exchange(
                if closed {
                    Duration::from_millis(1)
                } else {
                    CHECK_INTERVAL
                },
                &mut received,
            )?;
            received.stdout.truncate(KEPT_STDOUT_BYTES);
            stderr.push(&std::mem::take(&mut received.stderr));
            if exited {
                break;
            }
            ensure!(
                Instant::now() < deadline,
                "the referee has not finished in {:?} (see --game-timeout)",
                self.timeout
            );
        }
        Ok((
            String::from_utf8_lossy(&received.stdout).into_owned(),
            stderr.into_text(),
        ))
    }
}

/// A name for this program that holds no space. If its path does, its folder goes on the `PATH`.
fn reachable_own_name(command: &mut Command) -> Result<String> {
    let path = env::current_exe()?;
    let text = path.to_string_lossy();
    if !text.contains(|c: char| c.is_whitespace() || c == '\'' || c == '"') {
        return Ok(text.into_owned());
    }
    let old = env::var_os("PATH").unwrap_or_default();
    let folders = path
        .parent()
        .map(Path::to_owned)
        .into_iter()
        .chain(env::split_paths(&old));
    command.env("PATH", env::join_paths(folders)?);
    Ok(path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned())
}

/// The first integers on lines that hold nothing else. Java likes to print warnings before them.
fn scores_in(stdout: &str, players: usize) -> Option<Vec<i64>> {
    let integers = |line: &str| {
        line.split_whitespace()
            .map(|word| word.parse().ok())
            .collect::<Option<Vec<i64>>>()
    };
    let scores: Vec<i64> = stdout
        .lines()
        .filter_map(integers)
        .flatten()
        .take(players)
        .collect();
    (scores.len() == players).then_some(scores)
}

fn scores_in_log(log: &Path, players: usize) -> Option<Vec<i64>> {
    let log: serde_json::Value = serde_json::from_slice(&fs::read(log).ok()?).ok()?;
    (0..players)
        .map(|seat| log["scores"][seat.to_string()].as_i64())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_are_found_between_warnings_and_parameters() {
        assert_eq!(
            scores_in("WARNING: 2 things\n12\r\n-1\nseed=5\n", 2),
            Some(vec![12, -1])
        );
        assert_eq!(scores_in("3 1 2\n", 3), Some(vec![3, 1, 2]));
        assert_eq!(scores_in("3\nseed=5\n", 2), None);
    }
}
