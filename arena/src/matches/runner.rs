//! Playing a match's games side by side.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result};

use super::cases::Cases;
use super::repeats;
use super::result::{Conditions, GameResult};
use super::saving::Saving;
use super::schedule::{Fixture, Schedule};
use super::sitting::Sitting;
use super::warnings::{Findings, Warnings};
use crate::games::Outcome;
use crate::play::{Played, Player, Umpire};
use crate::recording::times;
use crate::system::files;
use crate::system::parallel::{self, Stop};

/// A referee that fails on every game of this many starts in a row is given up.
const FAILED_STARTS: usize = 5;
/// The same, for one that has finished no game yet.
const FAILED_FIRST_STARTS: usize = 2;

pub struct Match {
    pub conditions: Conditions,
    pub umpire: Umpire,
    /// The options that chose the referee, for the commands that play a game again.
    pub referee_options: Vec<String>,
    pub players: Vec<Player>,
    /// Of a solo game. The schedule then has one seat, and each game's number is its case's.
    pub cases: Option<Cases>,
    pub schedule: Schedule,
    pub warm_up: Duration,
    pub saving: Saving,
}

/// A game to play, and the bots that its seats refer to.
pub type Casting = (Fixture, Arc<Vec<Player>>);
pub type Consumer<'a> = dyn FnMut(Event) -> Result<ControlFlow<()>> + 'a;

pub enum Event {
    Result(Box<GameResult>),
    /// The referee failed to finish a game, which counts for nothing.
    Dropped(Error),
    Warning(String),
}

enum Done {
    Played(Box<GameResult>, Vec<Findings>),
    RefereeFailed(Error),
}

impl Match {
    /// Gives `consume` what happens in the order of the schedule, until it breaks. The first
    /// `played` games are left out.
    pub fn run(&self, played: usize, jobs: usize, consume: &mut Consumer) -> Result<()> {
        let players = Arc::new(self.players.clone());
        let cast = |fixture| (fixture, Arc::clone(&players));
        let mut games = self.schedule.fixtures().skip(played).map(cast);
        self.play(jobs, &mut games, consume)
    }

    /// Like [`run`](Self::run), for games that are chosen only when a job is free to play them.
    pub fn play(
        &self,
        jobs: usize,
        games: &mut (dyn Iterator<Item = Casting> + Send),
        consume: &mut Consumer,
    ) -> Result<()> {
        let mut warnings = Warnings::default();
        // Held back until it is known whether they are hiccups or the end of the match.
        let mut failures: Vec<Error> = Vec::new();
        let mut has_played = false;
        let started = Instant::now();
        let timeout = self.umpire.outside().map_or(Duration::MAX, |it| it.timeout);
        let work = |(fixture, players): Casting, stop: &Stop| {
            self.play_one(&fixture, &players, stop).transpose()
        };
        parallel::in_order(jobs, games, work, |done| match done? {
            Done::Played(result, findings) => {
                has_played = true;
                let news = findings.into_iter().flat_map(|it| warnings.news(it));
                let events = failures.drain(..).map(Event::Dropped);
                for event in events
                    .chain(news.map(Event::Warning))
                    .chain([Event::Result(result)])
                {
                    if consume(event)?.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
                Ok(ControlFlow::Continue(()))
            }
            Done::RefereeFailed(error) => {
                failures.push(error);
                let starts = match has_played {
                    true => FAILED_STARTS,
                    false => FAILED_FIRST_STARTS,
                };
                let patience = starts * self.schedule.games_a_seed().max(2) as usize;
                let hangs = !has_played && started.elapsed() >= timeout;
                match failures.len() < patience && !hangs {
                    true => Ok(ControlFlow::Continue(())),
                    false => Err(given_up(&mut failures)),
                }
            }
        })?;
        if !has_played && !failures.is_empty() {
            return Err(given_up(&mut failures));
        }
        failures
            .into_iter()
            .try_for_each(|error| consume(Event::Dropped(error)).map(drop))
    }

    /// The games of a fixture: one, or in a solo game one for each bot.
    fn sittings<'a>(
        &'a self,
        fixture: &Fixture,
        bots: &'a [usize],
        players: &'a [Player],
    ) -> Vec<Sitting<'a>> {
        let case = self
            .cases
            .as_ref()
            .map(|cases| &cases.list[fixture.number as usize - 1]);
        let sitting = |bots: &'a [usize]| Sitting {
            conditions: &self.conditions,
            referee_options: &self.referee_options,
            warm_up: self.warm_up,
            seed: fixture.seed,
            case,
            bots,
            players: bots.iter().map(|&bot| &players[bot]).collect(),
        };
        bots.chunks(fixture.seats.len()).map(sitting).collect()
    }

    fn play_one(&self, fixture: &Fixture, players: &[Player], stop: &Stop) -> Result<Option<Done>> {
        let seats = match self.cases {
            Some(_) => (0..self.players.len()).collect(),
            None => fixture.seats.clone(),
        };
        let sittings = self.sittings(fixture, &seats, players);
        let mut games = Vec::new();
        for sitting in &sittings {
            match self
                .umpire
                .play(&sitting.start(), &sitting.players, self.warm_up, stop)
            {
                Ok(Some(played)) => games.push(played),
                Ok(None) => return Ok(None),
                Err(error) => {
                    let (number, name, command) =
                        (fixture.number, sitting.name(), sitting.command());
                    let text = format!("game {number}, {name}: {error:#}\n  reproduce: {command}");
                    return Ok(Some(Done::RefereeFailed(Error::msg(text))));
                }
            }
        }

        self.conclude(fixture, &seats, &sittings, &games).map(Some)
    }

    /// Makes one result of a fixture's games, and saves those that are to be kept.
    fn conclude(
        &self,
        fixture: &Fixture,
        seats: &[usize],
        sittings: &[Sitting],
        games: &[Played],
    ) -> Result<Done> {
        let solo = self.cases.as_ref().zip(sittings[0].case);
        let case = solo.map(|(cases, case)| cases.judge(case, games));
        let outcome = match &case {
            Some(case) => Outcome {
                ranks: case.ranks(self.conditions.criterion.as_ref()),
                ..Outcome::default()
            },
            None => games[0]
                .recording
                .outcome
                .clone()
                .context("the game has no result")?,
        };
        let mut places = seats.iter().zip(&outcome.ranks);
        let lost = places.any(|(&bot, &rank)| bot == 0 && rank > 0)
            || case.as_ref().is_some_and(|case| !case.passed[0]);
        let mut result = Box::new(GameResult {
            conditions: self.conditions.clone(),
            shard: self.schedule.shard,
            seed: fixture.seed,
            trace: case
                .is_none()
                .then(|| repeats::trace(&games[0].recording))
                .flatten(),
            case,
            seats: seats.to_vec(),
            ranks: outcome.ranks,
            scores: outcome.scores,
            end: outcome.end,
            faults: vec![],
            recording: None,
            micros: vec![],
        });
        let mut findings = Vec::new();
        for (sitting, played) in sittings.iter().zip(games) {
            let saved = self
                .saving
                .save(&file_name(fixture, sitting), played, lost)?;
            result
                .faults
                .extend(sitting.fault_reports(played, saved.as_deref()));
            result.micros.extend(reply_micros(played));
            result.recording = result.recording.or(saved);
            findings.push(Findings::of(sitting, played, self.saving.is_asked()));
        }
        Ok(Done::Played(result, findings))
    }
}

fn given_up(failures: &mut Vec<Error>) -> Error {
    let count = failures.len();
    match failures.swap_remove(0) {
        first if count == 1 => first,
        first => first.context(format!(
            "the referee failed {count} games in a row; the first was"
        )),
    }
}

fn file_name(fixture: &Fixture, sitting: &Sitting) -> String {
    let start = match sitting.case {
        Some(case) => format!("{}-bot-{}", files::slug(&case.name), sitting.bots[0] + 1),
        None => format!("seed-{}", fixture.seed),
    };
    format!(
        "{}-{:04}-{start}",
        files::slug(&sitting.conditions.game),
        fixture.number
    )
}

/// For each seat, the times of its answers, and of one that was waited for in vain.
fn reply_micros(played: &Played) -> Vec<Vec<u64>> {
    let mut micros = vec![Vec::new(); played.faults.len()];
    for turn in &played.recording.turns {
        if let Some(ms) = turn.ms.filter(|_| turn.output.is_some() || turn.is_late()) {
            micros[turn.player].push(times::micros(ms));
        }
    }
    micros
}
