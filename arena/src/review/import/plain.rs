//! Turns out of input that a bot printed as it read it, without the kit's marks.
//!
//! Where the game has a referee, its protocol tells where each turn ends and whether it is whole.
//! Otherwise a turn is one block of the console, or one run of marked lines.

use anyhow::{Result, bail};

use super::console::{self, Block, Stream};
use super::imported::{Damage, Imported, Options, one_seat};
use crate::games::{Game, Surplus};
use crate::recording::Turn;

/// What the console puts in place of the middle of a long text.
const CUT: &str = "...";

const NO_ECHO: &str = "no echo is in it. Switch the kit's echo on and play again; \
for an echo of your own, name the mark of its lines with --prefix, or the game with --game";

struct Line {
    number: usize,
    /// The block or run that it is in.
    group: usize,
    text: String,
    /// The answer that the console shows after its block.
    answer: Option<String>,
    /// Before the first heading stand a title and the players' names, or the rest of a block.
    may_be_preamble: bool,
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
    for (index, block) in blocks
        .iter()
        .enumerate()
        .filter(|(_, block)| block.is_own())
    {
        let next = blocks
            .get(index + 1)
            .filter(|next| next.stream == Stream::Stdout);
        let answer = next.map(Block::without_counter);
        let may_be_preamble = index == 0 && !is_dump && prefix.is_none();
        group += 1;
        for (number, line) in (block.first_line..).zip(block.text.lines()) {
            let line = line.replace('\u{A0}', " ");
            match without_prefix(&line, prefix.unwrap_or_default()) {
                _ if line.trim().is_empty() => {}
                Some(text) => lines.push(Line {
                    number,
                    group,
                    text: text.to_owned(),
                    answer: answer.clone(),
                    may_be_preamble,
                }),
                None => group += usize::from(is_dump),
            }
        }
    }
    lines
}

/// Also takes the console's mark of a cut, and an empty line whose prefix has lost its last space.
fn without_prefix<'a>(line: &'a str, prefix: &str) -> Option<&'a str> {
    match line.trim_end() {
        CUT => Some(CUT),
        bare if bare == prefix.trim_end() => Some(line.strip_prefix(prefix).unwrap_or_default()),
        _ => line.strip_prefix(prefix),
    }
}

fn split_by_group(lines: &[Line]) -> (Vec<Turn>, Vec<Damage>) {
    let (mut turns, mut damage) = (Vec::new(), Vec::new());
    let groups = lines.chunk_by(|a, b| a.group == b.group);
    for (turn, group) in (1..).zip(groups.filter(|group| !group[0].may_be_preamble)) {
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
fn split_by_protocol(game: &Game, lines: &[&Line]) -> (Vec<Turn>, Vec<Damage>) {
    let (mut text, mut starts) = (String::new(), vec![0]);
    for line in lines {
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
            Some(last) if is_prose(&line.text) => last.stderr += &format!("{}\n", line.text),
            None if is_prose(&line.text) || line.may_be_preamble => {}
            _ => {
                let cause = format!("{error}; nothing after it can be read");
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
