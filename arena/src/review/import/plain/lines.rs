//! The lines of a bot's stderr that can be its input.

use crate::review::import::console::{Block, Stream};

/// What the console puts in place of the middle of a long text.
pub const CUT: &str = "...";

/// The lines that CGSpunk's users print around the input.
const OPENING: &str = "IN";
const CLOSING: &str = "/IN";

pub struct Line {
    pub number: usize,
    /// The index of its block, or in a dump of its run of marked lines.
    pub group: usize,
    pub text: String,
    /// The answer that the console shows after its block.
    pub answer: Option<String>,
    /// Before the first heading stand a title and the players' names, or the rest of a block.
    pub may_be_preamble: bool,
}

/// How an echo sets the input apart from the rest of stderr.
#[derive(Clone, Copy, PartialEq)]
pub enum Marks<'a> {
    None,
    Prefix(&'a str),
    /// A line before it and a line after it.
    Brackets,
}

impl<'a> Marks<'a> {
    pub fn of(blocks: &[Block], prefix: Option<&'a str>) -> Self {
        let lines = || blocks.iter().flat_map(|block| block.text.lines());
        let has = |mark| lines().any(|line| line.trim() == mark);
        match prefix {
            Some(prefix) => Self::Prefix(prefix),
            None if has(OPENING) && has(CLOSING) => Self::Brackets,
            None => Self::None,
        }
    }

    fn takes_any_line(self) -> bool {
        matches!(self, Self::None | Self::Prefix(""))
    }

    /// The input in a line, if any. `is_open` follows the brackets from line to line.
    fn input<'b>(self, line: &'b str, is_open: &mut bool) -> Option<&'b str> {
        match (self, line.trim_end()) {
            (Self::Brackets, mark @ (OPENING | CLOSING)) => {
                *is_open = mark == OPENING;
                None
            }
            (Self::Brackets, _) => is_open.then_some(line),
            (_, "") => None,
            (Self::None, _) | (_, CUT) => Some(line),
            // An empty line, whose prefix may have lost its last space.
            (Self::Prefix(prefix), bare) if bare == prefix.trim_end() => {
                Some(line.strip_prefix(prefix).unwrap_or_default())
            }
            (Self::Prefix(prefix), _) => line.strip_prefix(prefix),
        }
    }
}

/// The marked lines of the bot's stderr, without their marks.
pub fn marked(blocks: &[Block], marks: Marks) -> Vec<Line> {
    let is_dump = blocks.len() == 1;
    let mut lines = Vec::new();
    for (index, block) in blocks.iter().enumerate() {
        if !block.is_own() {
            continue;
        }
        let next = blocks.get(index + 1);
        let answer = next
            .filter(|next| next.stream == Stream::Stdout)
            .map(answer);
        let may_be_preamble =
            block.stream == Stream::Unheaded && !is_dump && marks.takes_any_line();
        let (mut group, mut is_open) = (index, false);
        for (number, line) in (block.first_line..).zip(block.text.lines()) {
            let line = line.replace('\u{A0}', " ");
            match marks.input(&line, &mut is_open) {
                Some(text) => lines.push(Line {
                    number,
                    group,
                    text: text.to_owned(),
                    answer: answer.clone(),
                    may_be_preamble,
                }),
                None => group += usize::from(is_dump && !line.trim().is_empty()),
            }
        }
    }
    lines
}

fn answer(block: &Block) -> String {
    let lines = block.text.lines().filter(|line| !line.trim().is_empty());
    lines.collect::<Vec<_>>().join("\n").replace('\u{A0}', " ")
}
