//! Turns out of input that a bot printed as it read it, without the kit's marks.
//!
//! Without a referee's protocol, a turn is one block of the console or one run of marked lines.

mod by_protocol;
mod lines;
mod prose;

use anyhow::{Result, bail, ensure};

use self::lines::{CUT, Line, Marks};
use super::console::{self, Block, Stream};
use super::imported::{Cause, Damage, Imported, Options, one_seat};
use crate::games::Game;
use crate::recording::Turn;
use crate::system::text::quoted;

const NO_ECHO: &str = "no echo is in it. Switch the kit's echo on and play again; \
for an echo of your own, name the mark of its lines with --prefix";

const NO_CHECKSUMS: &str =
    "this echo has no checksums, so a lost turn or an altered value can go unnoticed";

pub fn import(text: &str, options: &Options) -> Result<Imported> {
    let mut imported = read(&console::blocks(text), options)?;
    let turns = std::mem::take(&mut imported.recording.turns);
    imported.recording = one_seat(turns, options, "Imported from an echo without checksums.");
    Ok(imported)
}

/// One bot's whole turns, with the damage and the notes on the rest. It fails if there is no echo.
pub fn read(blocks: &[Block], options: &Options) -> Result<Imported> {
    let marks = Marks::of(blocks, options.prefix.as_deref());
    let lines = lines::marked(blocks, marks);
    if let Marks::Prefix(prefix) = marks {
        let is_marked = lines.iter().any(|line| line.text.trim() != CUT);
        ensure!(
            is_marked,
            "no line of stderr starts with {}",
            quoted(prefix)
        );
    }
    let mut read = Imported::default();
    read.notes.push(NO_CHECKSUMS.to_owned());
    let named = options.known.game.as_deref();
    let split = |game| by_protocol::split(game, &lines);
    let by_protocol = match named {
        Some(name) => Game::named(name).ok().map(split),
        None => (Game::all().iter().copied().map(split)).find(|(turns, _)| !turns.is_empty()),
    };
    let has_turns = by_protocol.as_ref().is_some_and(|it| !it.0.is_empty());
    if let (Marks::None, false, Some(mark)) = (marks, has_turns, prose::likely_mark(&lines)) {
        let mark = quoted(mark);
        bail!(
            "most lines of stderr start with {mark}; if that marks an echo, pass --prefix {mark}, \
             and if it is part of the input, --prefix="
        );
    }
    (read.recording.turns, read.damage) = match by_protocol {
        Some(split) => split,
        None if marks != Marks::None => split_by_group(&lines, blocks),
        None if named.is_none() => bail!("{NO_ECHO}, or the game with --game"),
        None => {
            check_bare(&lines, blocks)?;
            let note = "every line of stderr is taken for input, since none is marked";
            read.notes.push(note.to_owned());
            split_by_group(&lines, blocks)
        }
    };
    ensure!(
        !read.recording.turns.is_empty() || !read.damage.is_empty(),
        NO_ECHO
    );
    Ok(read)
}

/// Whether a line of the blocks has the marks of an echo.
pub fn has_input(blocks: &[Block], options: &Options) -> bool {
    !lines::marked(blocks, Marks::of(blocks, options.prefix.as_deref())).is_empty()
}

/// Without marks or a protocol, all of stderr has to be input.
fn check_bare(lines: &[Line], blocks: &[Block]) -> Result<()> {
    ensure!(
        blocks.len() > 1,
        "nothing shows where a turn ends; name the mark of the input's lines with --prefix"
    );
    let mut own = lines.iter().filter(|line| !line.may_be_preamble);
    if let Some(line) = own.find(|line| prose::is_prose(&line.text)) {
        bail!(
            "{} looks like the bot's own talk and not like input, so it seems that {NO_ECHO}. \
             If all of stderr is input, pass --prefix=",
            quoted(&line.text)
        );
    }
    Ok(())
}

fn split_by_group(lines: &[Line], blocks: &[Block]) -> (Vec<Turn>, Vec<Damage>) {
    let (mut turns, mut damage) = (Vec::new(), Vec::new());
    let groups = lines.chunk_by(|a, b| a.group == b.group);
    for (turn, group) in (1..).zip(groups.filter(|group| !group[0].may_be_preamble)) {
        if let Some(cut) = group.iter().find(|line| line.text.trim() == CUT) {
            let cause = Cause::Copy("the console cut its middle out".to_owned());
            damage.push(Damage::new(turn, cut.number, cause));
            continue;
        }
        turns.push(Turn {
            turn,
            input: group.iter().flat_map(|line| [&line.text, "\n"]).collect(),
            output: group[0].answer.clone(),
            stderr: unmarked(group, blocks),
            ..Turn::default()
        });
    }
    (turns, damage)
}

/// The rest of the stderr in a group's block. A dump does not tell which turn its talk is of.
fn unmarked(group: &[Line], blocks: &[Block]) -> String {
    let Some(block) = blocks
        .get(group[0].group)
        .filter(|it| it.stream == Stream::Stderr)
    else {
        return String::new();
    };
    let is_input = |number| group.binary_search_by_key(&number, |it| it.number).is_ok();
    let lines = (block.first_line..).zip(block.text.lines());
    lines
        .filter(|&(number, line)| !is_input(number) && !line.trim().is_empty())
        .flat_map(|(_, line)| [line, "\n"])
        .collect()
}
