//! What every kind of import takes and gives.

use std::fmt;

use crate::recording::{Known, Recording, Turn};

/// What the user adds to the file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The game and the seat, where they are not to be recognised.
    pub known: Known,
    /// The rule level, which a replay does not state.
    pub level: Option<u32>,
    /// What marks the input lines of an echo that is not the kit's.
    pub prefix: Option<String>,
}

/// The whole turns of a file, and what became of the others.
#[derive(Debug, Default)]
pub struct Imported {
    /// The whole turns. Its header lists the damage as `gaps`.
    pub recording: Recording,
    /// The turns that are left out.
    pub damage: Vec<Damage>,
    /// What the user should know, though no input is lost.
    pub notes: Vec<String>,
}

impl Imported {
    /// What the user can do about the damage; `None` if there is none.
    pub(crate) fn remedy(&self) -> Option<&'static str> {
        let too_long = self.damage.iter().find(|it| it.cause == Cause::TooLong);
        Some(match too_long.or(self.damage.first())?.cause {
            Cause::Copy(_) => "copy it again",
            Cause::NotEchoed => "play again with a bot that echoes every turn",
            Cause::TooLong => {
                "play again with a bundle from the current kit, whose echo packs long inputs, \
                 or import the replay's JSON through the game's referee"
            }
        })
    }
}

/// Turns whose input cannot be trusted.
#[derive(Debug, PartialEq)]
pub struct Damage {
    /// The first of them.
    pub first: u64,
    /// The last of them.
    pub last: u64,
    /// Whose they are, where the file tells seats apart.
    pub seat: Option<usize>,
    /// Where in the text, if that is known.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: Cause,
}

/// Where a turn's input was lost.
#[derive(Debug, PartialEq)]
pub enum Cause {
    /// On the way from the bot's stderr to the file, in the way that the words say.
    Copy(String),
    /// The bot answered without echoing it.
    NotEchoed,
    /// The bot left it out, to stay within the site's limit.
    TooLong,
}

impl Damage {
    pub(super) fn new(turn: u64, line: usize, cause: Cause) -> Self {
        Self {
            first: turn,
            last: turn,
            seat: None,
            line: Some(line),
            cause,
        }
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.first == self.last {
            true => write!(f, "turn {}", self.first)?,
            false => write!(f, "turns {} to {}", self.first, self.last)?,
        }
        if let Some(line) = self.line {
            write!(f, " (line {line})")?;
        }
        if let Some(seat) = self.seat {
            write!(f, ": player {seat}")?;
        }
        let cause = match &self.cause {
            Cause::Copy(words) => words,
            Cause::NotEchoed => "answered, but not echoed",
            Cause::TooLong => "it was too long for the site's stderr limit, and was not echoed",
        };
        write!(f, ": {cause}")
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
