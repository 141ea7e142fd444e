//! Sorting the lines of the echo, and the text between them, into turns.

use super::fragment::{Fragment, Kind, Label, MARK, assemble};
use crate::recording::Turn;
use crate::review::import::console::{self, Block, Stream};
use crate::review::import::imported::{Cause, Damage};

/// Each turn that a text has a line of, in the order of the text.
pub fn turns_in(text: &str) -> Vec<Found> {
    let mut scanner = Scanner::default();
    for block in console::blocks(text) {
        scanner.scan(&block);
    }
    scanner.found
}

/// The fragments of one text, and where the first is.
struct Echoed {
    label: Label,
    line: usize,
    fragments: Vec<Fragment>,
}

/// One turn as it was found, whole or not.
#[derive(Default)]
pub struct Found {
    pub turn: u64,
    pub line: usize,
    /// Several where a tool quotes a line of the echo again, as PowerShell's error records do.
    inputs: Vec<Echoed>,
    answers: Vec<Echoed>,
    stderr: String,
    info: String,
}

impl Found {
    /// The turn, if its input is whole.
    pub fn into_turn(self) -> Result<Turn, Damage> {
        let lone_answer = || {
            Err((
                self.line,
                Cause::Copy("only its answer is there".to_owned()),
            ))
        };
        let input = best(&self.inputs).unwrap_or_else(lone_answer);
        Ok(Turn {
            turn: self.turn,
            input: input.map_err(|(line, cause)| Damage::new(self.turn, line, cause))?,
            output: best(&self.answers).and_then(Result::ok),
            stderr: without_blank_lines(&self.stderr),
            info: without_blank_lines(&self.info),
            ..Turn::default()
        })
    }
}

fn without_blank_lines(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines.flat_map(|line| [line, "\n"]).collect()
}

/// The first of the texts that is whole, or what is wrong with the first.
fn best(texts: &[Echoed]) -> Option<Result<String, (usize, Cause)>> {
    let assembled = || {
        texts
            .iter()
            .map(|text| assemble(text.label, &text.fragments).map_err(|cause| (text.line, cause)))
    };
    assembled()
        .find(Result::is_ok)
        .or_else(|| assembled().next())
}

#[derive(Default)]
struct Scanner {
    found: Vec<Found>,
    /// Stderr of a block whose echo has not come yet.
    early_stderr: String,
}

impl Scanner {
    fn scan(&mut self, block: &Block) {
        let (mut rest, mut line) = (block.text, block.first_line);
        let mut has_echo = false;
        while !rest.is_empty() {
            let length = match Fragment::read(rest) {
                Some((fragment, length)) => {
                    self.take(fragment, line);
                    has_echo = true;
                    length + usize::from(rest[length..].starts_with('\n'))
                }
                None => {
                    let skip = if rest.starts_with(MARK) {
                        MARK.len()
                    } else {
                        0
                    };
                    let length = rest[skip..].find(MARK).map_or(rest.len(), |at| skip + at);
                    self.other_text(block.stream, has_echo, &rest[..length]);
                    length
                }
            };
            line += rest[..length].matches('\n').count();
            rest = &rest[length..];
        }
    }

    fn other_text(&mut self, stream: Stream, after_echo: bool, text: &str) {
        match (stream, self.found.last_mut()) {
            (Stream::Stderr | Stream::Unheaded, Some(found)) if after_echo => found.stderr += text,
            (Stream::Stderr, _) => self.early_stderr += text,
            (Stream::Information, Some(found)) => found.info += text,
            _ => {}
        }
    }

    fn take(&mut self, fragment: Fragment, line: usize) {
        let label = fragment.label;
        let belongs = |found: &Found| {
            // Another input of the same turn is another bot's, if this one is answered or whole.
            let is_other_input = label.kind == Kind::Input
                && (!found.answers.is_empty()
                    || (label.seal.is_some()
                        && found.inputs.iter().all(|input| input.label != label)
                        && best(&found.inputs).is_some_and(|input| input.is_ok())));
            found.turn == label.turn && !is_other_input
        };
        let mut found = self.found.pop_if(|found| belongs(found)).unwrap_or(Found {
            turn: label.turn,
            line,
            ..Found::default()
        });
        found.stderr += &std::mem::take(&mut self.early_stderr);
        let texts = if label.kind == Kind::Input {
            &mut found.inputs
        } else {
            &mut found.answers
        };
        match texts.iter_mut().find(|text| text.label == label) {
            Some(text) => text.fragments.push(fragment),
            None => texts.push(Echoed {
                label,
                line,
                fragments: vec![fragment],
            }),
        }
        self.found.push(found);
    }
}
