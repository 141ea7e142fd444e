//! Making a recording of what a player can take out of the site.

mod console;
mod echo;
mod plain;
mod site;

use std::fmt;

use anyhow::{Context, Result, bail, ensure};

use crate::record::Known;
use crate::recording::{Recording, Turn};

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
    fn new(turn: u64, line: usize, cause: impl Into<String>) -> Self {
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

/// Takes console text, a dump of stderr or a replay's JSON.
pub fn import(text: &str, options: &Options) -> Result<Imported> {
    ensure!(!text.trim().is_empty(), "the file is empty");
    let is_json = text.trim_start().starts_with(['{', '[']);
    let mut imported = if text.contains("\"frames\"") && (is_json || !text.contains(echo::MARK)) {
        site::import(text, options)?
    } else if is_json && text.contains("\"input\"") && text.contains("\"game\"") {
        bail!("this is a recording already");
    } else if text.contains(echo::MARK) && options.prefix.is_none() {
        echo::import(text, options)?
    } else {
        plain::import(text, options)?
    };
    imported.recording.header.gaps = imported.damage.iter().map(ToString::to_string).collect();
    if imported.damage.is_empty() {
        ensure!(
            !imported.recording.turns.is_empty(),
            "the text holds no turn"
        );
    }
    Ok(imported)
}

/// Checks that a bot could be fed these turns: what is left may lack the start-up lines.
pub fn check_playable(recording: &Recording) -> Result<()> {
    ensure!(!recording.turns.is_empty(), "no whole turn is left");
    for seat in recording.seats() {
        let Some((game, first)) = recording.game().zip(recording.turns_of(seat).next()) else {
            continue;
        };
        let observed = game.seat_view().observe(&first.input);
        observed
            .with_context(|| format!("turn {} is no first input of {}", first.turn, game.name))?;
    }
    Ok(())
}

/// A recording of one seat's turns.
fn one_seat(mut turns: Vec<Turn>, options: &Options, about: &str) -> Recording {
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
