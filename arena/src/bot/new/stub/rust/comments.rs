//! A stub's comments, which `syn` does not keep.

use std::collections::VecDeque;
use std::ops::Range;

/// The starts of the comments that every stub has. Their advice does not hold for a bot on the kit.
const BOILERPLATE: [&str; 6] = [
    "Auto-generated code below",
    "the standard input according to",
    "game loop",
    "Write an action using",
    "Write an answer using",
    "To debug:",
];

/// The lines of text not yet taken, each after its line number.
pub struct Comments(VecDeque<(usize, String)>);

impl Comments {
    /// `literals` are the places, in order, where a slash starts no comment.
    pub fn find(text: &str, literals: &[Range<usize>]) -> Self {
        let mut found = VecDeque::new();
        let mut literals = literals.iter().peekable();
        let (mut at, mut line) = (0, 1);
        while let Some(next) = text[at..].chars().next() {
            let rest = &text[at..];
            let comment = comment_length(rest);
            let literal = literals.next_if(|literal| literal.start <= at);
            let length = comment.or(literal.map(Range::len));
            let piece = &rest[..length.unwrap_or(next.len_utf8())];
            if comment.is_some() {
                found.extend((line..).zip(piece.lines().map(without_marks)));
            }
            line += piece.matches('\n').count();
            at += piece.len();
        }
        let is_boilerplate = |text: &str| BOILERPLATE.iter().any(|start| text.starts_with(start));
        found.retain(|(_, text)| !text.is_empty() && !is_boilerplate(text));
        Self(found)
    }

    /// Those that are left, down to the end of `line`.
    pub fn take(&mut self, line: usize) -> Vec<String> {
        let count = self.0.partition_point(|(at, _)| *at <= line);
        self.0.drain(..count).map(|(_, text)| text).collect()
    }
}

/// The length of the comment that the text starts with, if it does.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    text.strip_prefix("/*")?;
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn without_marks(line: &str) -> String {
    let line = line.trim();
    let text = match line.strip_prefix("//") {
        Some(text) => text.trim_start_matches(['/', '!']),
        None => {
            let text = line
                .strip_suffix("*/")
                .map_or(line, |text| text.trim_end_matches('*'));
            let text = text.strip_prefix('/').unwrap_or(text);
            text.trim_start_matches(['*', '!'])
        }
    };
    text.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_is_found_but_not_in_a_string() {
        let text = "\"// é\" // one\n/**\n * two /* nested */ too\n **/\n// game loop\n/// three";
        let string = 0..7;
        let mut comments = Comments::find(text, &[string]);
        assert_eq!(comments.take(2), ["one"]);
        assert_eq!(comments.take(9), ["two /* nested */ too", "three"]);
    }
}
