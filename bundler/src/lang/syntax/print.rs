//! Tokens back to text, as written or minified, with a map from the text to the sources.

use anyhow::{Result, ensure};
use rustc_hash::FxHashSet;

use super::lex::{is_operator, lex};
use super::origin::{FileId, Origin};
use super::quoting::stringifying_macros;
use super::token::{Kind, Stream, Token, TokenSlice};

/// In minified text a needed space past this many bytes becomes a line end, at no cost.
const MINIFIED_LINE: usize = 200;

/// One level of rustfmt's indentation, which costs four characters where a tab costs one.
const INDENT: &str = "    ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// With its comments and line ends, indented with tabs.
    AsWritten,
    Minified,
}

pub struct Printed {
    pub text: String,
    /// The byte at which each token starts, and where it came from.
    marks: Vec<(usize, Origin)>,
}

impl Printed {
    /// The source of the token that covers `byte`.
    pub fn origin_at(&self, byte: usize) -> Option<Origin> {
        let after = self.marks.partition_point(|&(start, _)| start <= byte);
        self.marks
            .get(after.saturating_sub(1))
            .map(|&(_, origin)| origin)
    }

    /// The source of a place in the text; without a column, of the line's first token.
    pub fn origin_of(&self, line: usize, column: Option<usize>) -> Option<Origin> {
        let mut lines = self.text.split_inclusive('\n');
        let start: usize = lines
            .by_ref()
            .take(line.checked_sub(1)?)
            .map(str::len)
            .sum();
        let text = lines.next()?;
        let within = match column {
            Some(column) => text.char_indices().nth(column.checked_sub(1)?)?.0,
            None => text.len() - text.trim_start().len(),
        };
        self.origin_at(start + within)
    }

    /// Each stretch of the text with the file that it came from.
    pub fn pieces(&self) -> impl Iterator<Item = (FileId, &str)> {
        let ends = self
            .marks
            .iter()
            .skip(1)
            .map(|&(start, _)| start)
            .chain([self.text.len()]);
        let pieces = self.marks.iter().zip(ends);
        pieces.map(|(&(start, origin), end)| (origin.file, &self.text[start..end]))
    }
}

/// Minified text is lexed again and compared with `stream`, so it is proved to hold the same tokens.
pub fn print(stream: &Stream, layout: Layout) -> Result<Printed> {
    let mut printer = Printer::default();
    if layout == Layout::Minified {
        printer.minify = true;
        printer.stringifying = stringifying_macros(&stream.tokens);
    }
    printer.tokens(&stream.tokens, false);
    printer.layout(stream.tail.trim_end(), false);
    let Printer {
        mut text, marks, ..
    } = printer;
    text.push('\n');
    if layout == Layout::Minified {
        let again = lex(&text, FileId::default());
        let same = again.is_ok_and(|again| again.tokens.same_tokens(&stream.tokens));
        ensure!(
            same,
            "minifying would change the program's tokens; bundle without --minify"
        );
    }
    Ok(Printed { text, marks })
}

/// A run of tokens as written, without the layout before it.
pub fn text_of(tokens: &[Token]) -> String {
    let mut printer = Printer::default();
    printer.tokens(tokens, false);
    printer.text
}

#[derive(Default)]
struct Printer<'t> {
    minify: bool,
    stringifying: FxHashSet<&'t str>,
    text: String,
    marks: Vec<(usize, Origin)>,
    line_start: usize,
}

impl Printer<'_> {
    /// `stringify!` shows where its argument had spaces, so in `quoted` tokens they stay.
    fn tokens(&mut self, tokens: &[Token], quoted: bool) {
        for (index, token) in tokens.iter().enumerate() {
            let before = self.text.len();
            self.layout(&token.lead, quoted);
            if self.text.len() == before && index > 0 && would_merge(tokens, index) {
                self.separate();
            }
            self.marks.push((self.text.len(), token.origin));
            self.text.push_str(&token.text);
            if let Some(body) = &token.body {
                let callee = tokens
                    .get(index.wrapping_sub(2))
                    .filter(|_| tokens[index - 1].is("!"));
                let quoted =
                    quoted || callee.is_some_and(|name| self.stringifying.contains(name.name()));
                self.tokens(&body.tokens, quoted);
                self.layout(&body.tail, quoted);
                self.text.push_str(token.closer());
            }
        }
    }

    fn layout(&mut self, layout: &str, quoted: bool) {
        if self.minify {
            if quoted && !layout.is_empty() {
                self.separate();
            }
        } else if !self.text.is_empty() {
            self.indent_with_tabs(layout);
        }
    }

    /// Literals are tokens, not layout, so their lines never come here.
    fn indent_with_tabs(&mut self, mut layout: &str) {
        while let Some(end) = layout.bytes().position(|byte| byte == b'\n') {
            self.text.push_str(&layout[..=end]);
            layout = &layout[end + 1..];
            while let Some(rest) = layout.strip_prefix(INDENT) {
                self.text.push('\t');
                layout = rest;
            }
        }
        self.text.push_str(layout);
    }

    fn separate(&mut self) {
        if self.minify && self.text.len() - self.line_start > MINIFIED_LINE {
            self.text.push('\n');
            self.line_start = self.text.len();
        } else {
            self.text.push(' ');
        }
    }
}

/// Whether the token at `index`, set right against the one before, reads differently on any edition.
fn would_merge(tokens: &[Token], index: usize) -> bool {
    let (left, right) = (&tokens[index - 1], &tokens[index]);
    let is_number = |token: &Token| token.text.starts_with(|c: char| c.is_ascii_digit());
    match (left.kind, right.kind) {
        (Kind::Group, _) | (_, Kind::Group) => false,
        (Kind::Punct, Kind::Punct) => {
            let joined = smol_str::format_smolstr!("{}{}", left.text, &right.text[..1]);
            is_operator(&joined) || matches!(&*joined, "//" | "/*" | "##")
        }
        (Kind::Punct, _) => left.is("#") && right.text.starts_with('"'),
        // `1 .0` is not `1.0`, but in `1.max(2)` the name keeps the dot out of the number.
        (Kind::Literal, Kind::Punct) if is_number(left) && right.text.starts_with('.') => {
            let name_follows = tokens
                .get(index + 1)
                .is_some_and(|next| next.is_ident() && next.lead.is_empty());
            left.text.ends_with('.') || (right.is(".") && !name_follows)
        }
        // `name#` is a reserved prefix.
        (_, Kind::Punct) => right.is("#"),
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn printed(text: &str, layout: Layout) -> String {
        print(&lex(text, FileId::default()).unwrap(), layout)
            .unwrap()
            .text
    }

    #[test]
    fn indentation_becomes_tabs_but_not_in_a_literal() {
        let source = "f(\n    a,    // b\n          \"c\n    d\", r\"\n    e\"\n    )";
        let expected = "f(\n\ta,    // b\n\t\t  \"c\n    d\", r\"\n    e\"\n\t)\n";
        assert_eq!(printed(source, Layout::AsWritten), expected);
    }

    #[test]
    fn minifying_keeps_only_the_spaces_that_matter() {
        let source =
            "let x = a - -b & &c < -d / *e ; // gone\n t.0 .1 ; 1. ..2 ; 1 ..= 2 ; break 'a \"s\"";
        let expected = "let x=a--b& &c< -d/ *e;t.0 .1;1. ..2;1..=2;break 'a \"s\"\n";
        assert_eq!(printed(source, Layout::Minified), expected);
    }

    #[test]
    fn minifying_keeps_the_spaces_that_stringify_shows() {
        let source =
            "macro_rules! show { ($e:expr) => { stringify!($e) } } show!(a  + b); f!(a + b)";
        let expected = "macro_rules!show{($e:expr)=>{stringify!($e)}}show!(a + b);f!(a+b)\n";
        assert_eq!(printed(source, Layout::Minified), expected);
    }

    const WORDS: &str = r##"a r b c br e3 _ r#fn größe 'a 'b' '\'' b'x' 0 1. 1.5 1e3 0x1e 2u8 "s" "//" r#"x"#
        b"y" c"z" + - * / % ^ ! & | && || << >> += -= <<= = == != > < >= <= @ . .. ... ..= , ; : :: -> => <-
        # $ ? ~ () [a] {1.}"##;

    fn soup() -> impl Strategy<Value = (Vec<&'static str>, String)> {
        let word = prop::sample::select(WORDS.split_whitespace().collect::<Vec<_>>());
        let gap = prop::sample::select(vec![" ", "\n\t", " /* a /* b */ */ ", " // c\n", " /**/ "]);
        prop::collection::vec((word, gap), 1..12).prop_map(|parts| {
            let text = parts
                .iter()
                .flat_map(|&(word, gap)| [word, gap])
                .collect::<String>();
            (
                parts.into_iter().map(|(word, _)| word).collect(),
                text + ";\n",
            )
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn unchanged_tokens_print_as_they_were_written((_, text) in soup()) {
            prop_assert_eq!(printed(&text, Layout::AsWritten), text);
        }

        #[test]
        fn minified_text_holds_the_same_tokens((words, text) in soup()) {
            let minified = printed(&text, Layout::Minified);
            let tokens = lex(&minified, FileId::default()).unwrap().tokens;
            let found: Vec<_> = tokens.chunks(1).map(text_of).collect();
            prop_assert_eq!(&found[..found.len() - 1], &words[..]);
            prop_assert!(!minified.contains("  ") && !minified.contains("/*"));
        }
    }
}
