//! What every kind of import takes and gives.

use std::fmt;

use crate::recording::{Known, Recording, Turn};

/// What the user adds to the file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub known: Known,
    /// The rule level, which a replay does not state.
    pub level: Option<u32>,
    /// What marks the input lines of an echo that is not the kit's.
    pub prefix: Option<String>,
}

/// The whole turns of a file, and what became of the others.
#[derive(Debug, Default)]
pub struct Imported {
    pub recording: Recording,
    pub damage: Vec<Damage>,
    /// What the user should know, though no input is lost.
    pub notes: Vec<String>,
}

/// Turns whose input cannot be trusted.
#[derive(Debug, PartialEq)]
pub struct Damage {
    pub first: u64,
    pub last: u64,
    /// Where in the text, if that is known.
    pub line: Option<usize>,
    pub cause: String,
}

impl Damage {
    pub fn new(turn: u64, line: usize, cause: impl Into<String>) -> Self {
        Self {
            first: turn,
            last: turn,
            line: Some(line),
            cause: cause.into(),
        }
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.first == self.last {
            true => write!(f, "turn {}", self.first)?,
            false => write!(f, "turns {} to {}", self.first, self.last)?,
        }
        self.line
            .map_or(Ok(()), |line| write!(f, " (line {line})"))?;
        write!(f, ": {}", self.cause)
    }
}

/// A recording of one seat's turns.
pub fn one_seat(mut turns: Vec<Turn>, options: &Options, about: &str) -> Recording {
    let (mut header, seat) = options
        .known
        .header(turns.first().map_or("", |turn| &turn.input), about);
    header.league = options.level;
    turns.iter_mut().for_each(|turn| turn.player = seat);
    Recording {
        header,
        turns,
        outcome: None,
    }
}
