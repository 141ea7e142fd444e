//! The inputs that bots echoed to the stderr of a replay.

use anyhow::{Result, anyhow};

use super::json::{Frame, Replay};
use crate::games::{Game, Outcome};
use crate::recording::{Known, MAX_SEATS};
use crate::review::import::console::{Block, Stream};
use crate::review::import::imported::{Cause, Damage, Imported, Options};
use crate::review::import::{echo, plain};

/// Whether the echo that counts is the kit's, and not a player's own.
pub fn is_the_kits(replay: &Replay, options: &Options) -> bool {
    let has_it = |frame: &Frame| echo::is_in(&frame.stderr());
    options.prefix.is_none() && replay.frames.iter().any(has_it)
}

/// Every seat that echoes. The error says why none does.
pub fn read(replay: &Replay, options: &Options) -> Result<Imported> {
    let players = replay.players().min(MAX_SEATS);
    let is_the_kits = is_the_kits(replay, options);
    let mut all = Imported::default();
    let mut why_none = anyhow!("the replay holds no echo: it keeps no stderr of this player");
    for seat in (0..players).filter(|&seat| options.known.seat.is_none_or(|it| it == seat)) {
        let frames: Vec<&Frame> = replay.frames_of(seat).collect();
        let stderr: String = frames.iter().map(|frame| frame.stderr()).collect();
        let read = match is_the_kits {
            true if echo::is_in(&stderr) => Ok(kits_echo(&stderr, &frames)),
            false if !stderr.trim().is_empty() => own_echo(&frames, options),
            _ => continue,
        };
        match read {
            Ok(read) => add_seat(&mut all, seat, read),
            Err(error) => why_none = error.context("its stderr gives no input"),
        }
    }
    if all.recording.turns.is_empty() && all.damage.is_empty() {
        return Err(why_none);
    }
    let recording = &mut all.recording;
    recording.turns.sort_by_key(|turn| turn.turn);
    let first_input = recording.turns.first().map_or("", |turn| &turn.input);
    let title = replay.game_title().map(str::to_owned);
    let title =
        title.filter(|title| Game::named(title).is_ok() || Game::recognise(first_input).is_none());
    let known = Known {
        game: options.known.game.clone().or(title),
        seat: None,
    };
    let (header, _) = known.header(first_input, "Imported from the echo in a replay.");
    recording.header = header;
    recording.header.players = Some(players);
    recording.header.league = options.level;
    recording.outcome = replay.ranks().map(|ranks| Outcome {
        ranks,
        ..Outcome::default()
    });
    Ok(all)
}

fn add_seat(all: &mut Imported, seat: usize, read: Imported) {
    for mut turn in read.recording.turns {
        turn.player = seat;
        all.recording.turns.push(turn);
    }
    all.damage
        .extend(read.damage.into_iter().map(|damage| Damage {
            seat: Some(seat),
            line: None,
            ..damage
        }));
    all.notes = read.notes;
}

/// The turns that the frames' numbered echo gives. The n-th answer belongs to the n-th turn.
fn kits_echo(stderr: &str, frames: &[&Frame]) -> Imported {
    let mut read = echo::read(stderr);
    let answered = frames.iter().filter(|frame| frame.answer().is_some());
    let first_label = u64::from(read.recording.turns.first().is_none_or(|it| it.turn > 0));
    let answered: Vec<(u64, &&Frame)> = (first_label..).zip(answered).collect();

    let whole = read.recording.turns.iter().map(|turn| turn.turn);
    let damaged = read.damage.iter().map(|damage| damage.last);
    let first = whole.chain(damaged).max().unwrap_or(0) + 1;
    if let Some(&(last, _)) = answered.last().filter(|&&(last, _)| last >= first) {
        read.damage.push(Damage {
            last,
            ..Damage::new(first, 0, Cause::NotEchoed)
        });
    }
    for turn in &mut read.recording.turns {
        if let Ok(index) = answered.binary_search_by_key(&turn.turn, |&(label, _)| label) {
            let (_, frame) = answered[index];
            turn.output = turn.output.take().or_else(|| frame.answer());
            turn.info = frame.info();
        }
    }
    read
}

/// Reads the frames as the console would show them.
fn own_echo(frames: &[&Frame], options: &Options) -> Result<Imported> {
    // An engine adds empty frames between turns.
    let played = frames
        .iter()
        .map(|frame| (frame.stderr(), frame.answer(), frame.info()));
    let played: Vec<_> = played
        .filter(|(stderr, answer, _)| answer.is_some() || !stderr.is_empty())
        .collect();
    let mut blocks = Vec::new();
    for (stderr, answer, _) in &played {
        let block = |stream, text| Block {
            stream,
            first_line: 1,
            text,
        };
        blocks.push(block(Stream::Stderr, stderr));
        blocks.push(match answer {
            Some(answer) => block(Stream::Stdout, answer),
            None => block(Stream::Information, ""),
        });
    }
    let mut read = plain::read(&blocks, options)?;

    let answers = played
        .iter()
        .filter(|(_, answer, _)| answer.is_some())
        .count();
    let echoes = read.recording.turns.len();
    if echoes < answers && read.damage.is_empty() {
        // Such an echo does not number its turns, so only those before the first gap are sure.
        let is_echoed = |index: &usize| plain::has_input(&blocks[2 * index..][..2], options);
        let sure = (0..played.len()).take_while(is_echoed).count().min(echoes);
        read.recording.turns.truncate(sure);
        read.damage.push(Damage {
            last: answers as u64,
            ..Damage::new(sure as u64 + 1, 0, Cause::NotEchoed)
        });
    }
    for turn in &mut read.recording.turns {
        if let Some((_, _, info)) = played.get(turn.turn as usize - 1) {
            turn.info.clone_from(info);
        }
    }
    Ok(read)
}
