//! Where the game has a referee, its protocol tells where each turn ends and whether it is whole.

use anyhow::Result;

use super::lines::{CUT, Line};
use crate::games::{Game, Surplus};
use crate::recording::Turn;
use crate::review::import::imported::{Cause, Damage};

/// Whether a line is plainly the bot's own talk, and not what is left of a damaged turn.
fn is_talk(line: &str) -> bool {
    line.contains(char::is_lowercase)
        || !(line.contains(|c: char| c.is_ascii_digit()) || line.trim() == CUT)
}

/// Stops at the first damage: without marks there is no telling where the next turn starts.
pub fn split(game: &Game, lines: &[Line]) -> (Vec<Turn>, Vec<Damage>) {
    let is_filled = |line: &&Line| !line.text.trim().is_empty();
    let lines: Vec<&Line> = lines.iter().filter(is_filled).collect();
    let (mut text, mut starts) = (String::new(), vec![0]);
    for line in &lines {
        text += &(line.text.split_whitespace().collect::<Vec<_>>().join(" ") + "\n");
        starts.push(text.len());
    }
    let mut turns: Vec<Turn> = Vec::new();
    let (mut view, mut next) = (game.seat_view(), 0);
    while let Some(line) = lines.get(next) {
        let error = match lines_of_turn(game, turns.first(), &text[starts[next]..]) {
            Ok(count) => {
                let input = text[starts[next]..starts[next + count]].to_owned();
                next += count;
                // This cannot fail after the trial, whose view had read the same first turn.
                let _ = view.observe(&input);
                let output = lines[next - 1].answer.clone();
                turns.push(Turn {
                    turn: turns.len() as u64 + 1,
                    input,
                    output,
                    ..Turn::default()
                });
                continue;
            }
            Err(error) => error,
        };
        match turns.last_mut() {
            Some(last) if last.output.is_none() && view.judge(&line.text).is_ok() => {
                last.output = Some(line.text.clone())
            }
            Some(last) if is_talk(&line.text) => last.stderr += &format!("{}\n", line.text),
            None if is_talk(&line.text) || line.may_be_preamble => {}
            _ => {
                let cause = Cause::Copy(format!("{error}; nothing after it can be read"));
                let damage = Damage::new(turns.len() as u64 + 1, line.number, cause);
                return (turns, vec![damage]);
            }
        }
        next += 1;
    }
    (turns, vec![])
}

/// The number of lines in the input that a text starts with.
fn lines_of_turn(game: &Game, first_turn: Option<&Turn>, text: &str) -> Result<usize> {
    let mut view = game.seat_view();
    first_turn
        .map(|turn| view.observe(&turn.input))
        .transpose()?;
    match view.observe(text) {
        Ok(()) => Ok(text.lines().count()),
        Err(error) => Ok(error.downcast::<Surplus>()?.line - 1),
    }
}
