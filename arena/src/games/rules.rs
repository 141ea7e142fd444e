//! What a game gives the arena: a referee, a judge for one seat, and a few facts.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::games::picture::{Mark, Picture};
use crate::system::text::quoted;

/// Whether an answer is legal, and why not.
pub type Verdict = Result<(), String>;

/// A running game. It knows nothing of processes or clocks.
pub trait Referee: Send {
    /// The seats that answer next, in order: several where they act at once, none at the end.
    fn to_move(&self) -> Vec<usize>;

    /// The exact text that a seat of [`to_move`](Self::to_move) reads now.
    fn input(&self, seat: usize) -> String;

    /// Plays one answer for each seat of [`to_move`](Self::to_move), and judges each.
    /// `None` stands for a late or missing answer.
    ///
    /// # Panics
    /// If the game is over, or there is not one answer for each seat to move.
    fn submit(&mut self, answers: &[Option<&str>]) -> Vec<Verdict>;

    /// The result, once the game is over.
    fn outcome(&self) -> Option<Outcome>;

    /// The result as an earlier version scored it, where that differs. Its recordings still verify.
    #[doc(hidden)]
    fn former_outcome(&self) -> Option<Outcome> {
        None
    }

    /// The starting position, as the `setup` of a recording.
    fn setup(&self) -> Value;

    /// The board as it stands, with nothing hidden.
    fn draw(&self) -> Picture;
}

/// What one seat knows from its inputs alone. It needs no seed and no other seat's answers.
pub trait SeatView: Send {
    /// Takes the seat's next input; the first includes any start-up lines.
    fn observe(&mut self, input: &str) -> Result<()>;

    /// Judges an answer to the last input.
    fn judge(&self, answer: &str) -> Verdict;

    /// The reader's seat and the number of players, as far as its first input tells.
    fn seating(&self) -> (usize, usize);

    /// The board of the last input, whose reader sits at `seat`.
    fn draw(&self, seat: usize) -> Picture;

    /// An answer to the last input on that board, legal or not. A malformed one gives nothing.
    fn draw_answer(&self, _answer: &str) -> Vec<Mark> {
        Vec::new()
    }
}

/// The error of [`SeatView::observe`] for a whole turn with more text after it.
#[derive(Debug)]
pub struct Surplus {
    /// The first line that is not part of the turn, counted from 1.
    pub line: usize,
    /// That line.
    pub text: String,
}

impl fmt::Display for Surplus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (line, text) = (self.line, quoted(&self.text));
        write!(
            f,
            "input line {line}: expected the end of the turn, found {text}"
        )
    }
}

/// How a game ended: the last line of a recording.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// Each seat's place. 0 is best, and seats that tie share a place.
    pub ranks: Vec<usize>,
    /// Each seat's points, in games that have them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<Vec<i64>>,
    /// Why it ended.
    #[serde(default)]
    pub end: String,
}

/// Each seat's place: the number of seats whose merit is strictly higher.
pub fn ranks_by<T: PartialOrd>(merits: &[T]) -> Vec<usize> {
    let better_than = |own| merits.iter().filter(|&other| other > own).count();
    merits.iter().map(better_than).collect()
}

/// All that decides a starting position.
#[derive(Clone, Debug, Default)]
pub struct Start {
    /// The number of seats.
    pub players: usize,
    /// The seed, where it is known.
    pub seed: Option<i64>,
    /// The league's rule level; the game's default if `None`.
    pub level: Option<u32>,
    /// The `setup` of a recording, or null.
    pub setup: Value,
    /// Seat 0's first input, from which some games can start without a seed.
    pub first_input: Option<String>,
}

impl Start {
    /// The start that a seed gives, at the game's default level.
    pub fn seeded(players: usize, seed: i64) -> Self {
        Self {
            players,
            seed: Some(seed),
            ..Self::default()
        }
    }

    /// The same start at another rule level.
    #[must_use]
    pub fn at_level(self, level: impl Into<Option<u32>>) -> Self {
        Self {
            level: level.into(),
            ..self
        }
    }

    /// One entry of the setup, if it is there.
    pub(crate) fn setting<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>> {
        let entry = self.setup.get(key).map(T::deserialize).transpose();
        entry.with_context(|| format!("setup.{key} is malformed"))
    }
}

/// The `refereeInput` of a replay saved from the site.
#[derive(Clone, Debug, Default)]
pub struct SiteSettings {
    /// The number of seats.
    pub players: usize,
    /// The text as saved.
    pub text: String,
}

impl SiteSettings {
    /// The `key=value` lines.
    pub fn entries(&self) -> BTreeMap<&str, &str> {
        let pairs = self.text.lines().filter_map(|line| line.split_once('='));
        pairs
            .map(|(key, value)| (key.trim(), value.trim()))
            .collect()
    }

    /// The start that the `seed` line gives.
    pub fn seeded(&self) -> Result<Start> {
        let seed = *self
            .entries()
            .get("seed")
            .context("the settings hold no seed")?;
        let seed = seed.parse().context("the seed is no 64-bit integer")?;
        Ok(Start::seeded(self.players, seed))
    }
}

/// The time that a bot has for each answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeLimits {
    /// For its first answer.
    pub first: Duration,
    /// For each later one.
    pub later: Duration,
}

impl TimeLimits {
    /// Limits given in milliseconds.
    pub const fn millis(first: u64, later: u64) -> Self {
        Self {
            first: Duration::from_millis(first),
            later: Duration::from_millis(later),
        }
    }

    /// The limit for a seat that has given `answered` answers, times `factor`.
    pub fn after(self, answered: usize, factor: f64) -> Duration {
        if answered == 0 {
            self.first
        } else {
            self.later
        }
        .mul_f64(factor)
    }
}

/// A game that has a referee. Each module of `games` defines one.
#[derive(Debug)]
pub struct Game {
    /// The name in commands and recordings.
    pub name: &'static str,
    /// The numbers of seats that it allows.
    pub players: RangeInclusive<usize>,
    /// Its rule levels; `None` where all leagues play alike.
    pub levels: Option<Levels>,
    /// The site's time limits.
    pub limits: TimeLimits,
    /// Whether the rules fix the wording of [`Outcome::end`], so that it can be verified.
    pub(crate) fixed_endings: bool,
    /// Starts a referee; the players and level are checked, and the level is filled in.
    pub(crate) referee: fn(&Start) -> Result<Box<dyn Referee>>,
    pub(crate) seat_view: fn() -> Box<dyn SeatView>,
    /// An answer in one spelling and without its message, if it is well formed.
    pub(crate) action: fn(&str) -> Option<String>,
    pub(crate) site_start: fn(&SiteSettings) -> Result<Start>,
}

/// The rule levels of a game, counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Levels {
    /// The highest level that is accepted.
    pub highest: u32,
    /// The level played unless another is asked for.
    pub default: u32,
}

impl Game {
    /// Starts a game.
    pub fn start(&self, start: &Start) -> Result<Box<dyn Referee>> {
        let (name, fewest, most) = (self.name, self.players.start(), self.players.end());
        let range = if fewest == most {
            most.to_string()
        } else {
            format!("{fewest} to {most}")
        };
        let players = start.players;
        ensure!(
            self.players.contains(&players),
            "{name} takes {range} players, not {players}"
        );
        (self.referee)(&start.clone().at_level(self.level(start.level)?))
    }

    /// The level that is played when `wanted` is asked for.
    pub fn level(&self, wanted: Option<u32>) -> Result<Option<u32>> {
        let Some(Levels { highest, default }) = self.levels else {
            return Ok(None);
        };
        let level = wanted.unwrap_or(default);
        ensure!(
            level <= highest,
            "{} has levels 0 to {highest}, not {level}",
            self.name
        );
        Ok(Some(level))
    }

    /// A judge for one seat, to be fed that seat's inputs in order.
    pub fn seat_view(&self) -> Box<dyn SeatView> {
        (self.seat_view)()
    }

    /// An answer without its message and in one spelling; unchanged if it is malformed.
    pub fn action(&self, answer: &str) -> String {
        (self.action)(answer).unwrap_or_else(|| answer.to_owned())
    }
}
