//! Turning one turn into a regression test.

use anyhow::{Context, Result, anyhow, bail};

use super::pattern::{Demand, action, is_open, matches};
use super::run::turns_to_feed;
use crate::recording::{Recording, Turn};
use crate::system::text::quoted;

/// The seat's turns up to `turn`, which gains the patterns to expect and to reject. The earlier
/// turns stay because a bot's memory is part of the position.
pub fn pinned(
    recording: &Recording,
    seat: usize,
    turn: u64,
    expect: &[String],
    reject: &[String],
) -> Result<Recording> {
    let game = recording.game();
    let bare = |turn: &Turn| Turn {
        stderr: String::new(),
        info: String::new(),
        ms: None,
        at: None,
        replayed: None,
        ..turn.clone()
    };
    let mut turns: Vec<Turn> = turns_to_feed(recording, seat, &(turn..=turn))
        .into_iter()
        .map(bare)
        .collect();
    if let Some(mut view) = game.map(|game| game.seat_view()) {
        turns
            .iter()
            .try_for_each(|turn| view.observe(&turn.input))?;
        for answer in expect.iter().filter(|entry| !is_open(game, entry)) {
            view.judge(answer)
                .map_err(|why| anyhow!("{} cannot be expected: {why}", quoted(answer)))?;
        }
    }
    let last = turns
        .last_mut()
        .with_context(|| format!("player {seat} has no turn {turn}"))?;
    let actions = |answers: &[String]| {
        answers
            .iter()
            .map(|answer| action(game, answer))
            .collect::<Vec<_>>()
    };
    if !expect.is_empty() {
        last.expect = actions(expect);
    }
    last.reject.extend(actions(reject));
    let is_rejected = |answer: &&String| {
        let rejects = |entry: &String| matches(game, Demand::Reject, entry, answer);
        last.reject.contains(answer) || (!is_open(game, answer) && last.reject.iter().any(rejects))
    };
    if let Some(both) = last.expect.iter().find(is_rejected) {
        bail!("{} is both expected and rejected", quoted(both));
    }
    Ok(Recording {
        header: recording.header.clone(),
        turns,
        outcome: None,
    })
}
