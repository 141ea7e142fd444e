//! Turns out of text that holds the kit's echo, whatever else is mixed in.

mod fragment;
mod payload;
mod seats;

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use self::fragment::{Fragment, Kind, Label, MARK, assemble};
use super::console::{self, Block, Stream};
use super::imported::{Cause, Damage, Imported, Options, one_seat};
use crate::recording::Turn;

/// The fragments of one text, and where the first is.
struct Echoed {
    label: Label,
    line: usize,
    fragments: Vec<Fragment>,
}

/// One turn as it was found, whole or not.
#[derive(Default)]
struct Found {
    turn: u64,
    line: usize,
    /// Several where a tool quotes a line of the echo again, as PowerShell's error records do.
    inputs: Vec<Echoed>,
    answers: Vec<Echoed>,
    stderr: String,
    info: String,
}

/// The first of the texts that is whole, or what is wrong with the first.
fn best(texts: &[Echoed]) -> Option<Result<String, (usize, Cause)>> {
    let assembled = || {
        texts
            .iter()
            .map(|text| assemble(text.label, &text.fragments).map_err(|cause| (text.line, cause)))
    };
    assembled()
        .find(Result::is_ok)
        .or_else(|| assembled().next())
}

#[derive(Default)]
struct Scanner {
    found: Vec<Found>,
    /// Stderr of a block whose echo has not come yet.
    early_stderr: String,
}

impl Scanner {
    fn scan(&mut self, block: &Block) {
        let (mut rest, mut line) = (block.text, block.first_line);
        let mut has_echo = false;
        while !rest.is_empty() {
            let length = match Fragment::read(rest) {
                Some((fragment, length)) => {
                    self.take(fragment, line);
                    has_echo = true;
                    length + usize::from(rest[length..].starts_with('\n'))
                }
                None => {
                    let skip = if rest.starts_with(MARK) {
                        MARK.len()
                    } else {
                        0
                    };
                    let length = rest[skip..].find(MARK).map_or(rest.len(), |at| skip + at);
                    self.other_text(block.stream, has_echo, &rest[..length]);
                    length
                }
            };
            line += rest[..length].matches('\n').count();
            rest = &rest[length..];
        }
    }

    fn other_text(&mut self, stream: Stream, after_echo: bool, text: &str) {
        match (stream, self.found.last_mut()) {
            (Stream::Stderr | Stream::Unheaded, Some(found)) if after_echo => found.stderr += text,
            (Stream::Stderr, _) => self.early_stderr += text,
            (Stream::Information, Some(found)) => found.info += text,
            _ => {}
        }
    }

    fn take(&mut self, fragment: Fragment, line: usize) {
        let label = fragment.label;
        let belongs = |found: &Found| {
            // Another input of the same turn is another bot's, if this one is answered or whole.
            let is_other_input = label.kind == Kind::Input
                && (!found.answers.is_empty()
                    || (label.seal.is_some()
                        && found.inputs.iter().all(|input| input.label != label)
                        && best(&found.inputs).is_some_and(|input| input.is_ok())));
            found.turn == label.turn && !is_other_input
        };
        let mut found = self.found.pop_if(|found| belongs(found)).unwrap_or(Found {
            turn: label.turn,
            line,
            ..Found::default()
        });
        found.stderr += &std::mem::take(&mut self.early_stderr);
        let texts = if label.kind == Kind::Input {
            &mut found.inputs
        } else {
            &mut found.answers
        };
        match texts.iter_mut().find(|text| text.label == label) {
            Some(text) => text.fragments.push(fragment),
            None => texts.push(Echoed {
                label,
                line,
                fragments: vec![fragment],
            }),
        }
        self.found.push(found);
    }
}

/// Whether a text holds a line of the kit's echo.
pub fn is_in(text: &str) -> bool {
    let mut marks = text.match_indices(MARK);
    marks.any(|(at, _)| Fragment::read(&text[at..]).is_some())
}

/// The whole turns of a text in their order, with the damage and the notes on the rest.
pub fn read(text: &str) -> Imported {
    let mut scanner = Scanner::default();
    console::blocks(text)
        .iter()
        .for_each(|block| scanner.scan(block));

    let mut read = Imported::default();
    let mut seen = HashSet::new();
    let mut broken = Vec::new();
    let mut highest = 0;
    for found in scanner.found {
        let number = found.turn;
        if number > highest + 1 {
            read.damage.push(Damage {
                first: highest + 1,
                last: number - 1,
                seat: None,
                line: Some(found.line),
                cause: Cause::Copy("missing before this line".to_owned()),
            });
        }
        highest = highest.max(number);
        let input = match best(&found.inputs).unwrap_or(Err((
            found.line,
            Cause::Copy("only its answer is there".to_owned()),
        ))) {
            Ok(input) => input,
            Err((line, cause)) => {
                broken.push(Damage::new(number, line, cause));
                continue;
            }
        };
        let output = best(&found.answers).and_then(Result::ok);
        let tidy = |text: &str| {
            text.lines()
                .filter(|line| !line.trim().is_empty())
                .flat_map(|line| [line, "\n"])
                .collect()
        };
        let turn = Turn {
            turn: number,
            input,
            output,
            stderr: tidy(&found.stderr),
            info: tidy(&found.info),
            ..Turn::default()
        };
        // A long console is copied in pieces, which may overlap.
        if seen.insert((number, turn.input.clone())) {
            read.recording.turns.push(turn);
        } else if let Some(earlier) = read
            .recording
            .turns
            .iter_mut()
            .rfind(|t| t.turn == number && t.input == turn.input)
            && earlier.output.is_none()
        {
            *earlier = turn;
        }
    }
    let mut copies: HashMap<u64, usize> = HashMap::new();
    read.recording
        .turns
        .iter()
        .for_each(|turn| *copies.entry(turn.turn).or_default() += 1);
    let echoing_bots = copies.values().max();
    // Where pieces overlap, a turn that one of them cuts is whole in the other.
    broken.retain(|damage| {
        copies
            .get(&damage.first)
            .is_none_or(|whole| Some(whole) < echoing_bots)
    });
    read.damage.extend(broken);
    read.damage.sort_by_key(|damage| damage.first);
    read.damage.dedup_by_key(|damage| damage.first);
    read
}

pub fn import(text: &str, options: &Options) -> Result<Imported> {
    let mut imported = read(text);
    let turns = std::mem::take(&mut imported.recording.turns);
    let about = "Imported from the bot's echo.";
    let bots = seats::echoing_bots(&turns).map_err(|error| match imported.damage.first() {
        Some(damage) => error.context(damage.to_string()),
        None => error,
    })?;
    imported.recording = match bots {
        0 | 1 => one_seat(turns, options, about),
        bots => seats::share_out(turns, bots, options, about, &mut imported.notes),
    };
    for turn in imported
        .recording
        .turns
        .iter()
        .filter(|turn| turn.output.is_none())
    {
        let why = "the bot timed out or crashed, or the text is cut";
        imported.notes.push(format!(
            "turn {} has a whole input but no answer: {why}",
            turn.turn
        ));
    }
    Ok(imported)
}
