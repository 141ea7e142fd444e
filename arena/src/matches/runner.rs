//! Playing a match's games side by side.

use std::io::{BufWriter, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use anyhow::{Context, Result};

use super::result::{Conditions, FaultReport, GameResult};
use super::schedule::{Fixture, Schedule};
use crate::bot::words;
use crate::games::{Game, Outcome, Start};
use crate::play::adapters::BuiltIn;
use crate::play::brutaltester::External;
use crate::play::{Played, Player, play};
use crate::recording::{Recording, Turn};
use crate::system::files;
use crate::system::parallel::{self, Stop};
use crate::system::process::FaultKind;

/// A bot that searches by the clock may never repeat a fault, so this many games with one are
/// saved even when nobody asked.
const UNASKED_SAVES: usize = 20;
/// Of a failed turn's stderr, the report shows this many last lines, cut to this many characters.
const STDERR_SHOWN: (usize, usize) = (4, 200);

pub enum Umpire {
    Own(&'static Game),
    Outside(External),
}

/// Which games are saved.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Keep {
    All,
    Losses,
    Faults,
}

pub struct Saving {
    folder: PathBuf,
    /// `None` where the user did not ask for recordings.
    keep: Option<Keep>,
    saved: AtomicUsize,
}

impl Saving {
    pub fn asked(folder: PathBuf, keep: Keep) -> Self {
        Self {
            folder,
            keep: Some(keep),
            saved: AtomicUsize::new(0),
        }
    }

    pub fn unasked(folder: PathBuf) -> Self {
        Self {
            folder,
            keep: None,
            saved: AtomicUsize::new(0),
        }
    }
}

pub struct Match {
    pub conditions: Conditions,
    pub umpire: Umpire,
    pub players: Vec<Player>,
    pub schedule: Schedule,
    pub warm_up: Duration,
    pub saving: Saving,
}

impl Match {
    /// Gives `consume` each result in the order of the schedule, until it breaks.
    pub fn run(
        &self,
        jobs: usize,
        mut consume: impl FnMut(GameResult) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let work = |fixture: Fixture, stop: &Stop| {
            let done = self.play_one(&fixture, stop);
            done.with_context(|| format!("game {}, seed {}", fixture.number, fixture.seed))
                .transpose()
        };
        parallel::in_order(jobs, self.schedule.fixtures(), work, |result| {
            consume(result?)
        })
    }

    fn play_one(&self, fixture: &Fixture, stop: &Stop) -> Result<Option<GameResult>> {
        let seated: Vec<&Player> = fixture
            .seats
            .iter()
            .map(|&bot| &self.players[bot])
            .collect();
        let played = match &self.umpire {
            Umpire::Own(game) => {
                let start =
                    Start::seeded(seated.len(), fixture.seed).at_level(self.conditions.level);
                play(
                    &mut BuiltIn::start(game, &start)?,
                    &seated,
                    self.warm_up,
                    stop,
                )?
            }
            Umpire::Outside(referee) => referee.play(fixture.seed, &seated, stop)?,
        };
        let Some(played) = played else {
            return Ok(None);
        };
        let outcome = played
            .recording
            .outcome
            .clone()
            .context("the game has no result")?;
        let recording = self.save(fixture, &played, &outcome)?;
        let micros = |seat| {
            let timed = |turn: &&Turn| {
                turn.output.is_some()
                    || turn
                        .fault
                        .as_ref()
                        .is_some_and(|fault| fault.kind == FaultKind::Late)
            };
            let times = played
                .recording
                .turns_of(seat)
                .filter(timed)
                .filter_map(|turn| turn.ms);
            times.map(|ms| (ms * 1000.0).round() as u64).collect()
        };
        Ok(Some(GameResult {
            conditions: self.conditions.clone(),
            shard: self.schedule.shard,
            seed: fixture.seed,
            seats: fixture.seats.clone(),
            ranks: outcome.ranks,
            scores: outcome.scores,
            end: outcome.end,
            faults: self.fault_reports(fixture, &played, recording.as_deref()),
            micros: (0..seated.len()).map(micros).collect(),
            recording,
        }))
    }

    fn save(
        &self,
        fixture: &Fixture,
        played: &Played,
        outcome: &Outcome,
    ) -> Result<Option<String>> {
        let faulty = played.faults.iter().any(Option::is_some);
        let lost = fixture
            .seats
            .iter()
            .zip(&outcome.ranks)
            .any(|(&bot, &rank)| bot == 0 && rank > 0);
        let write = || -> Result<String> {
            let name = format!(
                "{}-{:04}-seed-{}.jsonl",
                files::slug(&self.conditions.game),
                fixture.number,
                fixture.seed
            );
            let (file, path) = files::create_numbered(&self.saving.folder.join(name))?;
            let mut out = BufWriter::new(file);
            played
                .recording
                .write(&mut out)
                .and_then(|()| out.flush())
                .with_context(|| format!("cannot write {}", path.display()))?;
            Ok(path.display().to_string())
        };
        match self.saving.keep {
            Some(keep) if faulty || keep == Keep::All || (keep == Keep::Losses && lost) => {
                write().map(Some)
            }
            // Nobody asked, so a folder that cannot be written does not stop the match.
            None if faulty && !played.recording.turns.is_empty() => {
                let has_room = self.saving.saved.fetch_add(1, Ordering::Relaxed) < UNASKED_SAVES;
                Ok(has_room.then(write).and_then(Result::ok))
            }
            _ => Ok(None),
        }
    }

    fn fault_reports(
        &self,
        fixture: &Fixture,
        played: &Played,
        saved: Option<&str>,
    ) -> Vec<FaultReport> {
        let mut reports = Vec::new();
        for (player, fault) in played.faults.iter().enumerate() {
            let Some((turn, fault)) = fault.clone() else {
                continue;
            };
            let bot = fixture.seats[player];
            let replay = saved.map(|file| {
                let Player { bot, time_factor } = &self.players[bot];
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
                words::join(&command)
            });
            let (reproduce, stderr) = (
                self.command_for(fixture),
                last_stderr(&played.recording, player),
            );
            reports.push(FaultReport {
                bot,
                seed: fixture.seed,
                player,
                turn,
                fault,
                reproduce,
                replay,
                stderr,
            });
        }
        reports
    }

    /// A match of this game alone. Its first game seats the bots in the order given.
    fn command_for(&self, fixture: &Fixture) -> String {
        let Conditions {
            game,
            level,
            referee,
            ..
        } = &self.conditions;
        let seated = || fixture.seats.iter().map(|&bot| &self.players[bot]);
        let mut command = vec![own_name(), "match".to_owned(), game.clone()];
        command.extend(seated().map(|player| player.bot.name.clone()));
        command.extend([format!("--seed={}", fixture.seed), "--games=1".to_owned()]);
        command.extend(level.map(|level| format!("--level={level}")));
        command.extend(
            referee
                .iter()
                .flat_map(|referee| ["--referee".to_owned(), referee.clone()]),
        );
        let common = self.players[0].time_factor;
        command.extend((common != 1.0).then(|| format!("--time-factor={common}")));
        for (seat, player) in seated()
            .enumerate()
            .filter(|(_, player)| player.time_factor != common)
        {
            command.push(format!(
                "--bot-time-factor={}={}",
                seat + 1,
                player.time_factor
            ));
        }
        if !self.warm_up.is_zero() {
            command.push(format!("--warm-up={}", self.warm_up.as_secs_f64()));
        }
        words::join(&command)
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

fn last_stderr(recording: &Recording, seat: usize) -> String {
    let (lines, characters) = STDERR_SHOWN;
    let stderr = recording
        .turns_of(seat)
        .last()
        .map_or("", |turn| &turn.stderr);
    let said: Vec<&str> = stderr
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let shown = said[said.len().saturating_sub(lines)..].iter();
    shown
        .flat_map(|line| line.chars().take(characters).chain(['\n']))
        .collect()
}
