//! A replay saved from the site. It holds answers and settings but no input, which has to come
//! from a referee or from the bot's echo.

mod json;
mod rebuild;

use anyhow::{Result, bail};

use self::json::{Frame, Replay};
use super::echo;
use super::imported::{Damage, Imported, Options};
use crate::games::Outcome;
use crate::recording::{MAX_SEATS, Recording};

pub fn import(text: &str, options: &Options) -> Result<Imported> {
    let replay = Replay::parse(text)?;
    let echoed = from_echo(&replay, options);
    let mut imported = match rebuild::rebuild(&replay, &echoed.recording, options) {
        Ok(rebuilt) => rebuilt,
        Err(error) if echoed.recording.turns.is_empty() && echoed.damage.is_empty() => {
            bail!(
                "{error:#}, and the replay holds no echo; only games played in the IDE keep stderr"
            )
        }
        Err(error) => {
            let notes = vec![format!("only the echo is used: {error:#}")];
            Imported { notes, ..echoed }
        }
    };
    if let Some(seat) = options.known.seat {
        imported.recording.turns.retain(|turn| turn.player == seat);
    }
    Ok(imported)
}

fn from_echo(replay: &Replay, options: &Options) -> Imported {
    let mut all = Imported::default();
    for seat in 0..replay.players().min(MAX_SEATS) {
        let stderr: String = replay.frames_of(seat).map(Frame::stderr).collect();
        if !stderr.contains(echo::MARK) || options.known.seat.is_some_and(|wanted| wanted != seat) {
            continue;
        }
        let mut read = echo::read(&stderr);
        let answered: Vec<&Frame> = replay
            .frames_of(seat)
            .filter(|frame| frame.answer().is_some())
            .collect();
        let echoed = read
            .recording
            .turns
            .iter()
            .map(|turn| turn.turn)
            .chain(read.damage.iter().map(|damage| damage.last));
        let (first, last) = (echoed.max().unwrap_or(0) + 1, answered.len() as u64);
        if first <= last {
            read.damage.push(Damage {
                first,
                last,
                line: None,
                cause: "answered, but not echoed".to_owned(),
            });
        }
        for mut turn in read.recording.turns {
            if let Some(frame) = (turn.turn as usize)
                .checked_sub(1)
                .and_then(|index| answered.get(index))
            {
                (turn.output, turn.info) = (turn.output.or_else(|| frame.answer()), frame.info());
            }
            turn.player = seat;
            all.recording.turns.push(turn);
        }
        let of_seat = |damage: Damage| Damage {
            line: None,
            cause: format!("player {seat}: {}", damage.cause),
            ..damage
        };
        all.damage.extend(read.damage.into_iter().map(of_seat));
    }
    let Recording {
        header,
        turns,
        outcome,
    } = &mut all.recording;
    turns.sort_by_key(|turn| turn.turn);
    *header = options
        .known
        .header(
            turns.first().map_or("", |turn| &turn.input),
            "Imported from the echo in a replay.",
        )
        .0;
    if let Some(title) = replay.game_title().filter(|_| header.game == "unknown") {
        header.game = title.to_owned();
    }
    (header.players, header.league) = (Some(replay.players().min(MAX_SEATS)), options.level);
    *outcome = replay.ranks().map(|ranks| Outcome {
        ranks,
        ..Outcome::default()
    });
    all
}
