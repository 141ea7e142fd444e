//! The format: a header, a line for each answer and perhaps a result, as JSON Lines.

use std::io::{self, Write};

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use super::times::micros;
use crate::games::{Game, Outcome, Start};
use crate::system::json_lines::write_line;
use crate::system::process::{Fault, FaultKind};

/// The version of the format that is read and written.
pub(super) const FORMAT: u32 = 1;
/// The most seats that a CodinGame game has.
pub const MAX_SEATS: usize = 8;

/// One game, or part of one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recording {
    /// What game it is and how it began.
    pub header: Header,
    /// In the order of play.
    pub turns: Vec<Turn>,
    /// The result, if it was recorded.
    pub outcome: Option<Outcome>,
}

/// The first line of a recording.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Header {
    /// The game's name. It need not have a referee.
    pub game: String,
    /// The number of seats, where it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub players: Option<usize>,
    /// The rule level.
    #[serde(alias = "level", skip_serializing_if = "Option::is_none")]
    pub league: Option<u32>,
    /// The seed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<i64>,
    /// The starting position, in the game's own terms.
    #[serde(skip_serializing_if = "Value::is_null")]
    pub setup: Value,
    /// Who sat at each seat.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bots: Vec<String>,
    /// Where the recording comes from.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub about: String,
    /// Turns that were damaged and left out, in words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub gaps: Vec<String>,
}

/// One input and what was answered.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Turn {
    /// Its label. Games count differently, so only the order of lines has meaning.
    pub turn: u64,
    /// The seat that read the input.
    pub player: usize,
    /// The exact text that it read.
    pub input: String,
    /// Its answer without the last line end; `None` if there was none in time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// What it wrote to stderr.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub stderr: String,
    /// What the site's referee said about the turn.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub info: String,
    /// The time that it took, in milliseconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ms: Option<f64>,
    /// The time that it had, in milliseconds, where an outside referee set that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<u32>,
    /// When the input came, in microseconds since 1970. It puts seats recorded apart in order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<u64>,
    /// What went wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
    /// If not empty, a replay must give one of these answers.
    #[serde(
        deserialize_with = "one_or_many",
        skip_serializing_if = "Vec::is_empty"
    )]
    pub expect: Vec<String>,
    /// A replay must give none of these answers.
    #[serde(
        deserialize_with = "one_or_many",
        skip_serializing_if = "Vec::is_empty"
    )]
    pub reject: Vec<String>,
    /// What a bot answered when the turn was replayed. `stderr` and `ms` are then that bot's,
    /// while the game goes on from `output`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replayed: Option<NewAnswer>,
}

/// A bot's answer to a recorded turn.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct NewAnswer {
    /// `None` if it gave none.
    pub answer: Option<String>,
    /// Whether it is another action than the recorded one.
    pub differs: bool,
    /// Why it fails, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
}

fn one_or_many<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected an answer or a list of answers")]
    enum Answers {
        One(String),
        Many(Vec<String>),
    }
    Ok(match Answers::deserialize(deserializer)? {
        Answers::One(answer) => vec![answer],
        Answers::Many(answers) => answers,
    })
}

impl Header {
    /// Writes the first line of a recording.
    pub fn write(&self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        #[derive(Serialize)]
        struct Versioned<'a> {
            format: u32,
            #[serde(flatten)]
            header: &'a Header,
        }
        write_line(
            out,
            &Versioned {
                format: FORMAT,
                header: self,
            },
        )
    }
}

impl Recording {
    /// Writes it as JSON Lines.
    pub fn write(&self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        self.header.write(out)?;
        self.turns
            .iter()
            .try_for_each(|turn| write_line(out, turn))?;
        self.outcome
            .iter()
            .try_for_each(|outcome| write_line(out, outcome))
    }

    /// What [`write`](Self::write) writes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).expect("memory takes any JSON");
        bytes
    }

    /// Its game, if that has a referee.
    pub fn game(&self) -> Option<&'static Game> {
        Game::named(&self.header.game).ok()
    }

    /// Each seat's points, if its result has them.
    pub(crate) fn scores(&self) -> Option<&[i64]> {
        self.outcome.as_ref()?.scores.as_deref()
    }

    /// The seats that have turns, in order.
    pub fn seats(&self) -> Vec<usize> {
        let mut seats: Vec<_> = self.turns.iter().map(|turn| turn.player).collect();
        seats.sort_unstable();
        seats.dedup();
        seats
    }

    /// One seat's turns.
    pub fn turns_of(&self, seat: usize) -> impl Iterator<Item = &Turn> {
        self.turns.iter().filter(move |turn| turn.player == seat)
    }

    /// What it tells of its starting position, for [`Game::start`].
    pub fn start(&self) -> Start {
        let header = &self.header;
        let level_in_setup = || u32::try_from(header.setup.get("level")?.as_u64()?).ok();
        Start {
            players: header.players.unwrap_or_else(|| self.seats().len().max(2)),
            seed: header.seed,
            level: header.league.or_else(level_in_setup),
            setup: header.setup.clone(),
            first_input: self
                .turns
                .first()
                .filter(|turn| turn.player == 0)
                .map(|turn| turn.input.clone()),
        }
    }
}

impl Turn {
    /// Names it in a message.
    pub(crate) fn place(&self) -> String {
        format!("turn {}, player {}", self.turn, self.player)
    }

    pub(crate) fn is_late(&self) -> bool {
        self.fault
            .as_ref()
            .is_some_and(|fault| fault.kind == FaultKind::Late)
    }

    /// The answer, unless the referee took it for a late one.
    pub(crate) fn timely_output(&self) -> Option<&str> {
        self.output.as_deref().filter(|_| !self.is_late())
    }

    /// When the answer came, on the clock of `at`.
    pub(crate) fn answered_at(&self) -> Option<u64> {
        Some(self.at? + micros(self.ms.unwrap_or(0.0)))
    }

    /// The input as a bot must get it: a position written by hand may lack its last line end.
    pub fn complete_input(&self) -> std::borrow::Cow<'_, str> {
        match self.input.is_empty() || self.input.ends_with('\n') {
            true => self.input.as_str().into(),
            false => format!("{}\n", self.input).into(),
        }
    }
}
