//! Adding up results, in memory that does not grow with the games.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Seek, SeekFrom};

use super::cases::CaseResult;
use super::result::{Conditions, FaultReport, GameResult};
use super::stats::{Record, Sample};
use crate::recording::times::ReplyTimes;
use crate::recording::write_line;
use crate::system::process::FaultKind;

/// One bot's totals.
#[derive(Clone, Default)]
pub struct BotTally {
    pub record: Record,
    pub faults: BTreeMap<FaultKind, u64>,
    pub times: ReplyTimes,
    /// Every seed but the latest.
    earlier_seeds: Sample,
    latest_seed: Record,
}

impl BotTally {
    pub fn sample(&self) -> Sample {
        let mut sample = self.earlier_seeds.clone();
        sample.add(self.latest_seed);
        sample
    }
}

pub struct Tally {
    pub conditions: Conditions,
    pub games: u64,
    /// Games that the referee failed to finish.
    pub dropped: u64,
    pub bots: Vec<BotTally>,
    /// Of a solo game.
    pub cases: Vec<CaseResult>,
    latest_seed: Option<i64>,
    /// Every fault is listed in the end, and a broken bot has one in each game: they wait on disk.
    fault_spool: Option<File>,
}

impl Tally {
    pub fn new(conditions: Conditions) -> Self {
        let bots = vec![BotTally::default(); conditions.bots.len()];
        Self {
            conditions,
            games: 0,
            dropped: 0,
            bots,
            cases: vec![],
            latest_seed: None,
            fault_spool: None,
        }
    }

    /// The games of one seed must come one after another.
    pub fn add(&mut self, result: &GameResult) -> io::Result<()> {
        if self.latest_seed.replace(result.seed) != Some(result.seed) {
            for bot in &mut self.bots {
                bot.earlier_seeds.add(std::mem::take(&mut bot.latest_seed));
            }
        }
        self.games += 1;
        self.cases.extend(result.case.clone());
        for (seat, &bot) in result.seats.iter().enumerate() {
            let others = result
                .ranks
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != seat);
            let count = |order| {
                others
                    .clone()
                    .filter(|(_, rank)| result.ranks[seat].cmp(rank) == order)
                    .count() as u64
            };
            let record = Record {
                wins: count(Ordering::Less),
                draws: count(Ordering::Equal),
                losses: count(Ordering::Greater),
            };
            let bot = &mut self.bots[bot];
            bot.record += record;
            bot.latest_seed += record;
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
        let bots = self.bots.len() as u64;
        self.bots[0].latest_seed.comparisons() >= bots * (bots - 1)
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
