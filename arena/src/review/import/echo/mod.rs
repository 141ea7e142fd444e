//! Turns out of text that holds the kit's echo, whatever else is mixed in.

mod fragment;
mod payload;
mod scan;
mod seats;

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use self::fragment::{Fragment, MARK};

use super::imported::{Cause, Damage, Imported, Options, one_seat};

/// Whether a text holds a line of the kit's echo.
pub fn is_in(text: &str) -> bool {
    let mut marks = text.match_indices(MARK);
    marks.any(|(at, _)| Fragment::read(&text[at..]).is_some())
}

/// The whole turns of a text in their order, with the damage and the notes on the rest.
pub fn read(text: &str) -> Imported {
    let mut read = Imported::default();
    let mut seen = HashSet::new();
    let mut broken = Vec::new();
    let mut highest = 0;
    for found in scan::turns_in(text) {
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
        let turn = match found.into_turn() {
            Ok(turn) => turn,
            Err(damage) => {
                broken.push(damage);
                continue;
            }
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
