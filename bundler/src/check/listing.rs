//! The bundle's text as rustc reads it, and changes to that text.
//!
//! Every variant that is compiled has the same byte offsets, so a message fits all of them.

use std::cell::OnceCell;
use std::ops::Range;

use anyhow::Result;

use crate::lang::syntax::{FileId, Layout, Printed, Stream, Token, lex, print};

pub struct Listing {
    pub printed: Printed,
    lexed: OnceCell<Stream>,
}

#[derive(Clone, PartialEq)]
pub struct Replacement {
    pub bytes: Range<usize>,
    pub text: String,
}

impl Listing {
    pub fn of(program: &Stream) -> Result<Self> {
        Ok(Self {
            printed: print(program, Layout::AsWritten)?,
            lexed: OnceCell::new(),
        })
    }

    /// The tokens, each with its place in this text where it would have its place in the sources.
    pub fn tokens(&self) -> &[Token] {
        let read = || lex(&self.printed.text, FileId::default()).unwrap_or_default();
        &self.lexed.get_or_init(read).tokens
    }

    /// The program after changes that are in order and apart. `None` if it is no longer tokens.
    pub fn edited(&self, changes: &[Replacement]) -> Option<Stream> {
        let old = &self.printed.text;
        let mut text = String::new();
        let mut new_starts = Vec::new();
        let mut done = 0;
        for change in changes {
            text += old.get(done..change.bytes.start)?;
            new_starts.push(text.len());
            text += &change.text;
            done = change.bytes.end;
        }
        text += old.get(done..)?;
        let old_offset = |offset: usize| {
            let Some(last) = new_starts
                .partition_point(|&start| start <= offset)
                .checked_sub(1)
            else {
                return offset;
            };
            match (offset - new_starts[last]).checked_sub(changes[last].text.len()) {
                Some(beyond) => changes[last].bytes.end + beyond,
                None => changes[last].bytes.start,
            }
        };
        let mut program = lex(&text, FileId::default()).ok()?;
        self.restore_origins(&mut program, &old_offset);
        Some(program)
    }

    fn restore_origins(&self, stream: &mut Stream, old_offset: &dyn Fn(usize) -> usize) {
        for token in &mut stream.tokens {
            let offset = old_offset(token.origin.offset as usize);
            token.origin = self.printed.origin_at(offset).unwrap_or_default();
            if let Some(body) = &mut token.body {
                self.restore_origins(body, old_offset);
            }
        }
    }
}

/// The bytes of one of [`Listing::tokens`].
pub fn bytes_of(token: &Token) -> Range<usize> {
    let start = token.origin.offset as usize;
    let Some(body) = &token.body else {
        return start..start + token.text.len();
    };
    let inner_end = body
        .tokens
        .last()
        .map_or(start + 1, |last| bytes_of(last).end);
    start..inner_end + body.tail.len() + 1
}
