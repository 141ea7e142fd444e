//! Changing a stream while keeping the layout around the change tidy.

use std::mem;
use std::ops::Range;

use smol_str::SmolStr;

use super::lex::comment_len;
use super::token::{Stream, Token};

pub struct Edit {
    range: Range<usize>,
    action: Action,
}

enum Action {
    Remove,
    Strip,
    Replace(Vec<Token>),
}

impl Edit {
    /// Removes something that stands alone, such as an item, with the comments about it.
    pub fn remove(range: Range<usize>) -> Self {
        let action = Action::Remove;
        Self { range, action }
    }

    /// Removes a prefix, such as an attribute: the next token moves into its place.
    pub fn strip(range: Range<usize>) -> Self {
        let action = Action::Strip;
        Self { range, action }
    }

    pub fn replace(range: Range<usize>, with: Vec<Token>) -> Self {
        if with.is_empty() {
            return Self::remove(range);
        }
        let action = Action::Replace(with);
        Self { range, action }
    }

    /// Inserts tokens, with their own layout, before the token at `index`.
    pub fn insert(index: usize, tokens: Vec<Token>) -> Self {
        Self::replace(index..index, tokens)
    }
}

impl Stream {
    /// Applies edits whose ranges do not overlap, in one pass.
    pub fn apply(&mut self, mut edits: Vec<Edit>) {
        if edits.is_empty() {
            return;
        }
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let mut old = mem::take(&mut self.tokens).into_iter();
        let mut taken = 0;
        for Edit { range, action } in edits {
            self.tokens.extend(old.by_ref().take(range.start - taken));
            let lead = old
                .by_ref()
                .take(range.len())
                .reduce(|first, _| first)
                .map(|first| first.lead);
            taken = range.end;
            let at_end = old.len() == 0;
            let next = old
                .as_mut_slice()
                .first_mut()
                .map_or(&mut self.tail, |token| &mut token.lead);
            match (action, lead) {
                (Action::Replace(mut with), lead) => {
                    if let Some(lead) = lead {
                        with[0].lead = lead;
                    }
                    self.tokens.append(&mut with);
                }
                (Action::Strip, Some(lead)) => {
                    *next = format!("{lead}{}", next.trim_start()).into()
                }
                (Action::Remove, Some(lead)) => {
                    *next = close_gap(&lead, next, self.tokens.is_empty(), at_end)
                }
                (_, None) => {}
            }
        }
        self.tokens.extend(old);
    }
}

/// The layout left where a removed run had `before` it and `after` it.
fn close_gap(before: &str, after: &str, at_start: bool, at_end: bool) -> SmolStr {
    let (trailing_comment, own_lines) = split_at_line_end(before);
    let (_, next_lines) = split_at_line_end(after);
    if next_lines.is_empty() {
        return if at_end && own_lines.is_empty() {
            after
        } else {
            before
        }
        .into();
    }
    let line_ends = match (
        at_start || at_end,
        own_lines.starts_with("\n\n") || next_lines.starts_with("\n\n"),
    ) {
        (false, true) => "\n\n",
        _ => "\n",
    };
    let next_lines = next_lines.trim_start_matches('\n');
    format!("{}{line_ends}{next_lines}", trailing_comment.trim_end()).into()
}

/// Cuts layout at its first line end outside a block comment.
fn split_at_line_end(layout: &str) -> (&str, &str) {
    let mut rest = layout;
    while let Some(next) = rest.chars().next().filter(|&next| next != '\n') {
        rest = &rest[comment_len(rest).unwrap_or(next.len_utf8())..];
    }
    layout.split_at(layout.len() - rest.len())
}
