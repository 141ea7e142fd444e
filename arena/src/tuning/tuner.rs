//! Playing the steps of a tuning.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Result, bail};

use super::journal::{Journal, Step};
use super::parameter::{Parameter, with_values};
use super::spsa::{Probe, Spsa};
use crate::matches::runner::{Casting, Event, Match};
use crate::matches::{Fixture, GameResult};
use crate::system::scramble::Random;

/// A bot that fails in every one of its first games, up to so many, is given up.
const HOPELESS: u64 = 40;

/// What the tuner has to tell while it works.
pub enum News<'a> {
    /// Anything but a result.
    Event(Event),
    Step(&'a Spsa),
}

/// A match whose first two bots are the one to tune. So are any others, unless they are a pool.
pub struct Tuner<'a> {
    pub contest: &'a Match,
    pub parameters: &'a [Parameter],
    pub planned_steps: u64,
}

/// The games of this run, and the failures of the bot that is tuned.
#[derive(Default)]
pub struct Faults {
    pub games: u64,
    pub count: u64,
    pub first: String,
}

/// Self-play goes through every seating. Otherwise each side of the probe plays one game.
pub fn games_a_step(contest: &Match) -> u64 {
    match contest.schedule.pool {
        Some(_) => 2,
        None => contest.schedule.games_a_seed().max(2),
    }
}

/// By how much the first bot did better than the second.
pub fn lead(result: &GameResult) -> f64 {
    let Some(case) = &result.case else {
        let margin = |bot: usize| {
            let seat = result.seats.iter().position(|&seated| seated == bot);
            let record = seat
                .map(|seat| result.record(seat, None))
                .unwrap_or_default();
            record.wins as f64 - record.losses as f64
        };
        return margin(0) - margin(1);
    };
    let size = match case.values[..] {
        [Some(first), Some(second)] if case.passed[0] == case.passed[1] => (first - second).abs(),
        // A failure costs as much as the whole case is worth.
        _ => case
            .values
            .iter()
            .flatten()
            .fold(1.0, |most, it| it.abs().max(most)),
    };
    size * (result.ranks[1] as f64 - result.ranks[0] as f64)
}

impl Tuner<'_> {
    /// Where the journal left off.
    pub fn restore(&self, journal: &Journal) -> Spsa {
        let start = self.parameters.iter().map(Parameter::first_place).collect();
        let grains = self.parameters.iter().map(|it| it.range.grain()).collect();
        let mut spsa = Spsa::new(start, grains, self.planned_steps);
        for step in &journal.steps {
            spsa.restore(step.centre.clone(), step.lead);
        }
        spsa
    }

    pub fn values(&self, places: &[f64]) -> Vec<f64> {
        let value = |(it, &place): (&Parameter, &f64)| it.range.value_at(place);
        self.parameters.iter().zip(places).map(value).collect()
    }

    fn seed_of(&self, step: u64) -> i64 {
        self.contest.schedule.first_seed.wrapping_add_unsigned(step)
    }

    fn fixtures(&self, step: u64) -> Vec<Fixture> {
        let schedule = self.contest.schedule;
        let games = match (&self.contest.cases, schedule.pool) {
            (Some(cases), _) => {
                return vec![Fixture {
                    seed: self.seed_of(step),
                    ..schedule.fixture(step % cases.list.len() as u64, 0)
                }];
            }
            (None, Some(pool)) => {
                let seat = step / pool.opponents as u64 % pool.seats as u64;
                2 * seat..2 * seat + 2
            }
            (None, None) => 0..schedule.games_a_seed(),
        };
        games.map(|game| schedule.fixture(step, game)).collect()
    }

    /// How many of the match's bots are the one to tune.
    fn own_bots(&self) -> usize {
        self.contest.conditions.outside_pool()
    }

    fn cast(&self, step: u64, probe: &Probe, centre: &[f64]) -> Vec<Casting> {
        let mut players = self.contest.players.clone();
        let sides = [&probe.plus[..], &probe.minus[..]];
        for (index, player) in players[..self.own_bots()].iter_mut().enumerate() {
            let values = self.values(sides.get(index).unwrap_or(&centre));
            player.bot = with_values(&player.bot, self.parameters, &values);
        }
        let players = Arc::new(players);
        let cast = |fixture| (fixture, Arc::clone(&players));
        self.fixtures(step).into_iter().map(cast).collect()
    }

    fn note_faults(&self, result: &GameResult, faults: &mut Faults) -> Result<()> {
        faults.games += 1;
        let Some(report) = result.faults.iter().find(|it| it.bot < self.own_bots()) else {
            return Ok(());
        };
        faults.count += 1;
        if faults.first.is_empty() {
            faults.first = format!("{}\n{}", report.fault, report.details());
        }
        if faults.count == HOPELESS && faults.games == HOPELESS {
            bail!(
                "the bot failed in all of {HOPELESS} games; first {}",
                faults.first.trim_end()
            );
        }
        Ok(())
    }

    /// Plays the steps that are left, or until Ctrl-C. Each job takes its probe from the centre as
    /// it then stands, so that none waits for another.
    pub fn run(
        &self,
        spsa: &mut Spsa,
        journal: &mut Journal,
        jobs: usize,
        tell: &mut dyn FnMut(News),
    ) -> Result<Faults> {
        let first = journal.steps.last().map_or(0, |step| step.number + 1);
        let shared = Mutex::new((spsa, BTreeMap::new()));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let mut games = (first..self.planned_steps).flat_map(|step| {
            let (spsa, probes) = &mut *lock();
            let mut random = Random(Random(self.seed_of(step) as u64).bits());
            let probe = spsa.probe(&mut || random.fraction());
            let games = self.cast(step, &probe, spsa.centre());
            probes.insert(step, probe);
            games
        });

        let mut faults = Faults::default();
        let (mut seed, mut leads) = (None, Vec::new());
        let results_a_step = self.fixtures(0).len();
        self.contest.play(jobs, &mut games, &mut |event| {
            let Event::Result(result) = event else {
                tell(News::Event(event));
                return Ok(ControlFlow::Continue(()));
            };
            self.note_faults(&result, &mut faults)?;
            // A step that lacks a game is left out.
            if seed.replace(result.seed) != Some(result.seed) {
                leads.clear();
            }
            leads.push(lead(&result));
            let number = result.seed.wrapping_sub(self.seed_of(0)) as u64;
            let (spsa, probes) = &mut *lock();
            if leads.len() == results_a_step
                && let Some(probe) = probes.remove(&number)
            {
                let lead = leads.iter().sum();
                spsa.learn(&probe, lead);
                let centre = spsa.centre().to_vec();
                journal.add_step(Step {
                    number,
                    lead,
                    centre,
                })?;
                tell(News::Step(spsa));
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(faults)
    }
}
