//! Text to tokens. `proc_macro2` finds the tokens; this adds the text between them.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::origin::{FileId, Origin};
use super::token::{Kind, Stream, Token};

/// Far beyond real code, and shallow enough for every recursive pass.
const MAX_NESTING: usize = 256;

#[derive(Debug)]
pub struct SyntaxError {
    pub offset: u32,
    pub cause: String,
}

impl SyntaxError {
    pub(super) fn at(span: Span, cause: String) -> Self {
        let offset = span.byte_range().start as u32;
        Self { offset, cause }
    }
}

/// Whether `text` is a token of several punctuation characters.
pub(super) fn is_operator(text: &str) -> bool {
    #[rustfmt::skip]
    let found = matches!(
        text,
        "::" | "->" | "=>" | "<-" | "==" | "!=" | "<=" | ">=" | "&&" | "||" | "+=" | "-=" | "*="
            | "/=" | "%=" | "^=" | "&=" | "|=" | "<<" | ">>" | ".." | "<<=" | ">>=" | "..." | "..="
    );
    found
}

/// Doc comments become the `#[doc = "..."]` attributes that they stand for.
pub fn lex(text: &str, file: FileId) -> Result<Stream, SyntaxError> {
    Converter {
        text,
        file,
        done: 0,
    }
    .stream(raw_tokens(text)?, 0)
}

/// Tokens for code that the bundler itself writes, all attributed to `origin`.
pub fn quote(code: &str, origin: Origin) -> Vec<Token> {
    fn attribute(tokens: &mut [Token], origin: Origin) {
        for token in tokens {
            token.origin = origin;
            if let Some(body) = &mut token.body {
                attribute(&mut body.tokens, origin);
            }
        }
    }
    let mut stream = lex(code, origin.file).expect("generated code is made of valid tokens");
    attribute(&mut stream.tokens, origin);
    stream.tokens
}

pub(super) fn raw_tokens(text: &str) -> Result<TokenStream, SyntaxError> {
    // rustc takes one mark, which is gone by now; `proc_macro2` would skip a second.
    if text.starts_with('\u{feff}') {
        let cause = "syntax error: a second byte-order mark".to_owned();
        return Err(SyntaxError { offset: 0, cause });
    }
    text.parse().map_err(|error: proc_macro2::LexError| {
        let rest = text
            .get(error.span().byte_range().start..)
            .unwrap_or_default();
        let cause = match rest.chars().next() {
            Some(open @ ('(' | '[' | '{')) => format!("this `{open}` is never closed"),
            Some(close @ (')' | ']' | '}')) => format!("unexpected `{close}`"),
            Some('/') => "a comment is malformed or never closed".to_owned(),
            Some('"' | '\'' | 'r' | 'b' | 'c') => {
                "a literal is malformed or never closed".to_owned()
            }
            Some(other) => format!("unexpected character {other:?}"),
            None => "unexpected end of the file".to_owned(),
        };
        SyntaxError::at(error.span(), format!("syntax error: {cause}"))
    })
}

struct Converter<'a> {
    text: &'a str,
    file: FileId,
    /// The end of the last token taken.
    done: usize,
}

impl Converter<'_> {
    fn stream(&mut self, raw: TokenStream, depth: usize) -> Result<Stream, SyntaxError> {
        let mut raw = raw.into_iter();
        let mut tokens: Vec<Token> = Vec::with_capacity(raw.size_hint().0);
        while let Some(tree) = raw.next() {
            let rest = skip_trivia(&self.text[self.done..]);
            let start = self.text.len() - rest.len();
            let lead = &self.text[self.done..start];
            let (file, offset) = (self.file, start as u32);
            let origin = Origin { file, offset };
            let first = tokens.len();
            match tree {
                TokenTree::Group(group) => {
                    if depth >= MAX_NESTING {
                        let cause = format!("brackets are nested more than {MAX_NESTING} deep");
                        return Err(SyntaxError { offset, cause });
                    }
                    let (open, inner) = (opener(group.delimiter()), group.stream());
                    self.done = start + 1;
                    let body = self.stream(inner, depth + 1)?;
                    self.done += 1;
                    tokens.push(Token::group(open, body, origin));
                }
                TokenTree::Punct(hash) if hash.as_char() == '#' && rest.starts_with('/') => {
                    self.done = hash.span().byte_range().end;
                    doc_attribute(&mut raw, origin, &mut tokens);
                }
                TokenTree::Punct(quote) if quote.as_char() == '\'' => {
                    self.done = start + 1 + raw.next().map_or(0, |name| name.to_string().len());
                    let text = &self.text[start..self.done];
                    tokens.push(Token::new(Kind::Lifetime, text, origin));
                }
                TokenTree::Punct(_) => {
                    self.done = start + 1;
                    if let Some(last) = tokens.last_mut().filter(|last| last.kind == Kind::Punct) {
                        let joined = &self.text[last.origin.offset as usize..self.done];
                        if is_operator(joined) {
                            last.text = joined.into();
                            continue;
                        }
                    }
                    tokens.push(Token::new(Kind::Punct, &rest[..1], origin));
                }
                TokenTree::Ident(_) | TokenTree::Literal(_) => {
                    let is_ident = matches!(tree, TokenTree::Ident(_));
                    let kind = if is_ident { Kind::Ident } else { Kind::Literal };
                    let text = smol_str::format_smolstr!("{tree}");
                    self.done = start + text.len();
                    tokens.push(Token::new(kind, &text, origin));
                }
            }
            tokens[first].lead = lead.into();
        }
        let end = self.text.len() - skip_trivia(&self.text[self.done..]).len();
        let tail = self.text[self.done..end].into();
        self.done = end;
        Ok(Stream { tokens, tail })
    }
}

fn opener(delimiter: Delimiter) -> &'static str {
    match delimiter {
        Delimiter::Brace => "{",
        Delimiter::Bracket => "[",
        Delimiter::Parenthesis | Delimiter::None => "(",
    }
}

/// Takes the rest of a doc comment, which arrives as `#`, perhaps `!`, and `[doc = "..."]`.
fn doc_attribute(raw: &mut impl Iterator<Item = TokenTree>, origin: Origin, out: &mut Vec<Token>) {
    out.push(Token::new(Kind::Punct, "#", origin));
    for tree in raw {
        let TokenTree::Group(group) = tree else {
            out.push(Token::new(Kind::Punct, "!", origin));
            continue;
        };
        let parts = [Kind::Ident, Kind::Punct, Kind::Literal]
            .into_iter()
            .zip(group.stream());
        let parts = parts.map(|(kind, part)| Token::new(kind, &part.to_string(), origin));
        out.push(Token::group("[", parts.collect::<Vec<_>>(), origin));
        return;
    }
}

/// `text` without its leading white space and comments. Doc comments are tokens, so they stay.
pub fn skip_trivia(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}')
        });
        let is_doc = match text.as_bytes() {
            [b'/', b'/', b'/', b'/', ..] | [b'/', b'*', b'*', b'*' | b'/', ..] => false,
            [b'/', b'/', b'/' | b'!', ..] | [b'/', b'*', b'*' | b'!', ..] => true,
            _ => false,
        };
        match comment_len(text) {
            Some(len) if !is_doc => text = &text[len..],
            _ => return text,
        }
    }
}

/// The length of the comment that starts `text`, without the line end that closes a `//` one.
pub(super) fn comment_len(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if !text.starts_with("/*") {
        return None;
    }
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
