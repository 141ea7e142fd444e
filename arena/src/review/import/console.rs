//! The blocks of the IDE's console, in English or French.

use super::counter::Counter;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stream {
    /// Before any heading: a preamble, the rest of a block, or all of a plain dump.
    Unheaded,
    Stderr,
    Stdout,
    /// The referee's messages and summaries.
    Information,
}

/// Without spaces, apostrophes or accented letters, which copies and code pages spoil.
const HEADINGS: [(&str, Stream); 9] = [
    ("standarderrorstream:", Stream::Stderr),
    ("sortiederreur:", Stream::Stderr),
    ("standardoutputstream:", Stream::Stdout),
    ("sortiestandard:", Stream::Stdout),
    ("gameinformation:", Stream::Information),
    ("informations:", Stream::Information),
    ("informationsdejeu:", Stream::Information),
    ("gamesummary:", Stream::Information),
    ("rsumdujeu:", Stream::Information),
];

#[derive(Debug)]
pub struct Block<'a> {
    pub stream: Stream,
    /// The number of its first line in the whole text.
    pub first_line: usize,
    pub text: &'a str,
}

impl Block<'_> {
    /// Whether the bot's own stderr can be in it.
    pub fn is_own(&self) -> bool {
        matches!(self.stream, Stream::Unheaded | Stream::Stderr)
    }
}

fn heading(line: &str) -> Option<Stream> {
    if line.len() > 80 {
        return None;
    }
    let key: String = line
        .chars()
        .filter(|&c| c.is_ascii_graphic() && c != '\'')
        .collect();
    HEADINGS
        .iter()
        .find(|(text, _)| key.eq_ignore_ascii_case(text))
        .map(|&(_, stream)| stream)
}

/// The blocks in order, without the console's frame counters.
pub fn blocks(text: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let (mut stream, mut first_line, mut start, mut offset) = (Stream::Unheaded, 1, 0, 0);
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        if let Some(next) = heading(line) {
            blocks.push(Block {
                stream,
                first_line,
                text: &text[start..offset],
            });
            (stream, first_line, start) = (next, number + 1, offset + line.len());
        }
        offset += line.len();
    }
    blocks.push(Block {
        stream,
        first_line,
        text: &text[start..],
    });
    let others = blocks.iter().filter(|block| !block.is_own());
    let texts: Vec<&str> = others.map(|block| block.text).collect();
    if let Some(counter) = Counter::find(&texts) {
        for block in blocks.iter_mut().filter(|block| !block.is_own()) {
            block.text = counter.strip(block.text);
        }
    }
    blocks
}
