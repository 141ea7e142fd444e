//! Adding up results, in memory that does not grow with the games.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Seek, SeekFrom};

use super::cases::CaseResult;
use super::repeats::Repeats;
use super::result::{Conditions, FaultReport, GameResult};
use super::standing::Standing;
use super::stats::Sample;
use crate::recording::times::ReplyTimes;
use crate::system::json_lines::write_line;
use crate::system::process::FaultKind;

/// One bot's totals.
#[derive(Clone, Default)]
pub struct BotTally {
    pub standing: Standing,
    /// A candidate's, against each member of the pool.
    pub against: Vec<Standing>,
    pub faults: BTreeMap<FaultKind, u64>,
    pub times: ReplyTimes,
}

pub struct Tally {
    pub conditions: Conditions,
    pub games: u64,
    /// Games that the referee failed to finish.
    pub dropped: u64,
    pub repeats: Repeats,
    pub bots: Vec<BotTally>,
    /// Of a solo game.
    pub cases: Vec<CaseResult>,
    latest_seed: Option<i64>,
    games_on_seed: usize,
    /// Of two candidates, how they differed on every seed but the latest.
    differences: Sample,
    /// Every fault is listed in the end, and a broken bot has one in each game: they wait on disk.
    fault_spool: Option<File>,
}

impl Tally {
    pub fn new(conditions: Conditions) -> Self {
        let mut bots = vec![BotTally::default(); conditions.bots.len()];
        if let Some(pool) = conditions.pool {
            for bot in &mut bots[..pool.candidates] {
                bot.against = vec![Standing::default(); pool.opponents];
            }
        }
        Self {
            conditions,
            games: 0,
            dropped: 0,
            repeats: Repeats::default(),
            bots,
            cases: vec![],
            latest_seed: None,
            games_on_seed: 0,
            differences: Sample::default(),
            fault_spool: None,
        }
    }

    /// Whether two bots are compared by their games against a pool.
    pub fn compares_versions(&self) -> bool {
        self.conditions.candidates() == 2
    }

    /// With the latest seed, if both candidates have played as much of it.
    fn all_differences(&self) -> Sample {
        let mut differences = self.differences.clone();
        let [mut first, second] = [0, 1].map(|bot| self.bots[bot].standing.latest_seed);
        if first.comparisons() == second.comparisons() {
            first += second.mirrored();
            differences.add(first);
        }
        differences
    }

    /// What the match is about: the first bot against the others, or against the second candidate.
    pub fn lead(&self) -> Sample {
        if !self.compares_versions() {
            return self.bots[0].standing.sample();
        }
        let [first, second] = [0, 1].map(|bot| &self.bots[bot].standing);
        let mut both = first.record;
        both += second.record;
        let mut sample = self.all_differences();
        sample.allow_for_repeats(self.games, first.twin_pairs + second.twin_pairs);
        sample.compare_at(both);
        sample
    }

    fn close_seed(&mut self) {
        if self.compares_versions() {
            self.differences = self.all_differences();
        }
        for bot in &mut self.bots {
            bot.standing.close_seed();
            bot.against.iter_mut().for_each(Standing::close_seed);
        }
        self.games_on_seed = 0;
    }

    /// The games of one seed must come one after another.
    pub fn add(&mut self, result: &GameResult) -> io::Result<()> {
        if self.latest_seed.replace(result.seed) != Some(result.seed) {
            self.close_seed();
        }
        self.games += 1;
        self.games_on_seed += 1;
        self.cases.extend(result.case.clone());
        let twin_pairs = self.repeats.add(result);
        let candidates = self.conditions.candidates();
        for (seat, &bot) in result.seats.iter().enumerate() {
            let bot = &mut self.bots[bot];
            bot.standing.add(result.record(seat, None), twin_pairs);
            for (opponent, standing) in (candidates..).zip(&mut bot.against) {
                if result.seats.contains(&opponent) {
                    standing.add(result.record(seat, Some(opponent)), twin_pairs);
                }
            }
            for (turn, &micros) in result.micros[seat].iter().enumerate() {
                bot.times.add(turn == 0, micros);
            }
        }
        for report in &result.faults {
            *self.bots[report.bot]
                .faults
                .entry(report.fault.kind)
                .or_default() += 1;
            let spool = match &mut self.fault_spool {
                Some(spool) => spool,
                none => none.insert(tempfile::tempfile()?),
            };
            spool.seek(SeekFrom::End(0))?;
            write_line(spool, report)?;
        }
        Ok(())
    }

    /// Whether the latest seed has been played with every seating.
    pub fn is_between_seeds(&self) -> bool {
        self.games_on_seed >= self.conditions.seats() * self.conditions.candidates()
    }

    /// Every fault so far, in the order of the games.
    pub fn faults(&self) -> io::Result<impl Iterator<Item = serde_json::Result<FaultReport>>> {
        let mut spool = self.fault_spool.as_ref();
        spool.as_mut().map(Seek::rewind).transpose()?;
        Ok(spool.into_iter().flat_map(|spool| {
            serde_json::Deserializer::from_reader(BufReader::new(spool)).into_iter()
        }))
    }
}
