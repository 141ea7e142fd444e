//! Turns out of input that a bot printed as it read it, without the kit's marks.
//!
//! Where the game has a referee, its protocol tells where each turn ends and whether it is whole.
//! Otherwise a turn is one block of the console, or one run of marked lines.

use anyhow::{Result, bail};

use super::console::{self, Block, Stream};
use super::{Damage, Imported, Options, one_seat};
use crate::recording::Turn;
use crate::referee::{Game, Surplus};

/// No turn of a game with a referee has more lines.
const MOST_LINES: usize = 400;
/// What the console puts in place of the middle of a long text.
const CUT: &str = "...";

const NO_ECHO: &str = "no echo is in it. Switch the kit's echo on and play again; for an echo of your own, \
name the mark of its lines with --prefix, or the game with --game";

struct Line {
    number: usize,
    /// The block or run that it is in.
    group: usize,
    text: String,
    /// The answer that the console shows after its block.
    answer: Option<String>,
}

pub fn import(text: &str, options: &Options) -> Result<Imported> {
    let blocks = console::blocks(text);
    let lines = own_lines(&blocks, options.prefix.as_deref());
    let filled: Vec<&Line> = lines
        .iter()
        .filter(|line| !line.text.trim().is_empty())
        .collect();
    let named = options.known.game.as_deref();
    let by_protocol = match named {
        Some(name) => Game::named(name)
            .ok()
            .map(|game| split_by_protocol(game, &filled)),
        None => Game::all()
            .iter()
            .map(|game| split_by_protocol(game, &filled))
            .find(|(turns, _)| !turns.is_empty()),
    };
    let has_groups = options.prefix.is_some() || (named.is_some() && blocks.len() > 1);
    let (turns, damage) = match by_protocol {
        Some(split) => split,
        None if has_groups => split_by_group(&lines),
        None if named.is_some() => bail!(
            "nothing shows where a turn ends; name the mark of the input's lines with --prefix"
        ),
        None => bail!(NO_ECHO),
    };
    let recording = one_seat(turns, options, "Imported from an echo without checksums.");
    let notes = vec![
        "this echo has no checksums, so a lost turn or an altered value can go unnoticed"
            .to_owned(),
    ];
    Ok(Imported {
        recording,
        damage,
        notes,
    })
}

/// The lines of the bot's stderr; with a prefix, those that have it, without it.
fn own_lines(blocks: &[Block], prefix: Option<&str>) -> Vec<Line> {
    let is_dump = blocks.len() == 1;
    let (mut lines, mut group) = (Vec::new(), 0);
    for (index, block) in blocks.iter().enumerate() {
        let next = blocks.get(index + 1);
        // A selection that starts inside the bot's stderr has its stdout next; a preamble has not,
        // unless the opponent moved first, and then it holds no line of input.
        let answer = next
            .filter(|next| next.stream == Stream::Stdout)
            .map(Block::without_counter);
        let is_preamble = !is_dump
            && block.stream == Stream::Unheaded
            && (answer.is_none() || block.text.contains("(Errors Stream)"));
        if !block.is_own() || (is_preamble && prefix.is_none()) {
            continue;
        }
        group += 1;
        for (number, line) in (block.first_line..).zip(block.text.lines()) {
            let line = line.replace('\u{A0}', " ");
            let unmarked = |prefix: &str| {
                line.strip_prefix(prefix).or(line
                    .trim_end()
                    .strip_prefix(prefix.trim_end())
                    .filter(|rest| rest.is_empty()))
            };
            match prefix
                .map_or(Some(line.as_str()), unmarked)
                .or((line.trim() == CUT).then_some(CUT))
            {
                _ if line.trim().is_empty() => {}
                Some(text) => lines.push(Line {
                    number,
                    group,
                    text: text.to_owned(),
                    answer: answer.clone(),
                }),
                None => group += usize::from(is_dump),
            }
        }
    }
    lines
}

fn split_by_group(lines: &[Line]) -> (Vec<Turn>, Vec<Damage>) {
    let (mut turns, mut damage) = (Vec::new(), Vec::new());
    for (turn, group) in (1..).zip(lines.chunk_by(|a, b| a.group == b.group)) {
        match group.iter().find(|line| line.text.trim() == CUT) {
            Some(cut) => damage.push(Damage::new(
                turn,
                cut.number,
                "the console cut its middle out",
            )),
            None => {
                let input = group.iter().flat_map(|line| [&line.text, "\n"]).collect();
                turns.push(Turn {
                    turn,
                    input,
                    output: group[0].answer.clone(),
                    ..Turn::default()
                });
            }
        }
    }
    (turns, damage)
}

/// Whether a line is plainly the bot's own talk, and not what is left of a damaged turn.
fn is_prose(line: &str) -> bool {
    line.contains(char::is_lowercase)
        || !(line.contains(|c: char| c.is_ascii_digit()) || line.trim() == CUT)
}

/// Stops at the first damage: without marks there is no telling where the next turn starts.
fn split_by_protocol(game: &Game, mut rest: &[&Line]) -> (Vec<Turn>, Vec<Damage>) {
    let mut turns: Vec<Turn> = Vec::new();
    let mut view = game.seat_view();
    while let Some(first) = rest.first() {
        let error = match next_turn(game, turns.first(), rest) {
            Ok((input, used)) => {
                // Only the trial above can fail: this view has read the same first turn.
                let _ = view.observe(&input);
                let output = rest[used - 1].answer.clone();
                turns.push(Turn {
                    turn: turns.len() as u64 + 1,
                    input,
                    output,
                    ..Turn::default()
                });
                rest = &rest[used..];
                continue;
            }
            Err(error) => error,
        };
        match turns.last_mut() {
            Some(last) if last.output.is_none() && view.judge(&first.text).is_ok() => {
                last.output = Some(first.text.clone())
            }
            Some(last) if is_prose(&first.text) => last.stderr += &format!("{}\n", first.text),
            None if is_prose(&first.text) => {}
            _ => {
                let cause = format!("{error}; nothing after it can be read");
                let damage = Damage::new(turns.len() as u64 + 1, first.number, cause);
                return (turns, vec![damage]);
            }
        }
        rest = &rest[1..];
    }
    (turns, vec![])
}

/// The input that the lines start with, and how many of them it takes.
fn next_turn(game: &Game, first_turn: Option<&Turn>, lines: &[&Line]) -> Result<(String, usize)> {
    let text = |count: usize| -> String {
        let tidy = |line: &&Line| line.text.split_whitespace().collect::<Vec<_>>().join(" ") + "\n";
        lines.iter().take(count).map(tidy).collect()
    };
    let mut view = game.seat_view();
    first_turn
        .map(|turn| view.observe(&turn.input))
        .transpose()?;
    let used = match view.observe(&text(MOST_LINES)) {
        Ok(()) => lines.len().min(MOST_LINES),
        Err(error) => error.downcast::<Surplus>()?.line - 1,
    };
    Ok((text(used), used))
}
