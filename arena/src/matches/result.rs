//! One game's result: a line of a results file.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::cases::{CaseResult, Criterion};
use super::pool::Pool;
use super::schedule::Shard;
use super::stats::Record;
use crate::play::outside::Protocol;
use crate::system::process::Fault;

/// What must be the same for games to belong to one match.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conditions {
    pub game: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level: Option<u32>,
    /// The command or the class path of an outside referee.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub referee: Option<String>,
    /// What it speaks, unless that is the default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub protocol: Option<Protocol>,
    /// What a solo game is judged by.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub criterion: Option<Criterion>,
    pub bots: Vec<String>,
    /// For each bot.
    pub time_factors: Vec<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pool: Option<Pool>,
}

impl Conditions {
    pub fn seats(&self) -> usize {
        self.pool.map_or(self.bots.len(), |pool| pool.seats)
    }

    /// How many of the bots, from the first, the match is about.
    pub fn candidates(&self) -> usize {
        self.pool.map_or(1, |pool| pool.candidates)
    }

    /// How many of the bots, from the first, are not from a pool.
    pub fn outside_pool(&self) -> usize {
        self.pool.map_or(self.bots.len(), |pool| pool.candidates)
    }

    /// The first opponent that is the same bot as this one. A bot under test has no twin.
    pub fn first_twin(&self, bot: usize) -> usize {
        let is_twin = |&other: &usize| self.bots[other] == self.bots[bot];
        (self.candidates()..bot).find(is_twin).unwrap_or(bot)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GameResult {
    #[serde(flatten)]
    pub conditions: Conditions,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// In a solo game, the number of the case. Each bot plays it alone, and counts as a seat.
    pub seed: i64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case: Option<CaseResult>,
    /// The bot at each seat, as an index into `bots`.
    pub seats: Vec<usize>,
    /// Each seat's place; 0 is best.
    pub ranks: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<Vec<i64>>,
    pub end: String,
    /// A digest of the play, by which a repeated game is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trace: Option<String>,
    pub faults: Vec<FaultReport>,
    /// Where the game was saved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recording: Option<String>,
    /// Each seat's reply times in microseconds, from its first turn on.
    pub micros: Vec<Vec<u64>>,
}

/// A fault, and how to see it again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FaultReport {
    /// An index into `bots`.
    pub bot: usize,
    pub seed: i64,
    /// The name of a solo game's case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case: Option<String>,
    pub player: usize,
    pub turn: Option<u64>,
    #[serde(flatten)]
    pub fault: Fault,
    /// The command that plays this game again.
    pub reproduce: String,
    /// The command that feeds the bot the very same inputs, if the game was saved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
    /// The last lines that the bot wrote on that turn.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub stderr: String,
}

impl FaultReport {
    /// The bot's last words and the commands, as indented lines.
    pub fn details(&self) -> String {
        let mut text = String::new();
        for line in self.stderr.lines() {
            text += &format!("  | {line}\n");
        }
        text += &format!("  reproduce: {}\n", self.reproduce);
        if let Some(replay) = &self.replay {
            text += &format!("  replay:    {replay}\n");
        }
        text
    }
}

impl GameResult {
    /// Whether its lists fit each other, which a file from outside need not.
    pub fn is_consistent(&self) -> bool {
        let bots = self.conditions.bots.len();
        let fits_case =
            |case: &CaseResult| bots >= 1 && [case.passed.len(), case.values.len()] == [bots; 2];
        let seats = self.conditions.seats();
        let is_seated = match self.conditions.pool {
            Some(pool) => pool.fits(bots, &self.seats),
            None => (0..bots).all(|bot| self.seats.contains(&bot)),
        };
        self.case.as_ref().map_or(bots >= 2, fits_case)
            && [self.seats.len(), self.ranks.len(), self.micros.len()] == [seats; 3]
            && self.conditions.time_factors.len() == bots
            && is_seated
            && self.faults.iter().all(|fault| fault.bot < bots)
    }

    /// How a seat did against the other seats: all of them, or those that one bot has.
    pub fn record(&self, seat: usize, against: Option<usize>) -> Record {
        let mut record = Record::default();
        for (other, &bot) in self.seats.iter().enumerate() {
            if other != seat && against.is_none_or(|against| against == bot) {
                match self.ranks[seat].cmp(&self.ranks[other]) {
                    Ordering::Less => record.wins += 1,
                    Ordering::Equal => record.draws += 1,
                    Ordering::Greater => record.losses += 1,
                }
            }
        }
        record
    }
}
