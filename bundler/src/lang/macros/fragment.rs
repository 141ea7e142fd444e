//! Where a fragment such as `$e:expr` ends.
//!
//! rustc decides by the first token whether a fragment starts, and then fails outright if it does
//! not parse. So in code that compiles, what starts like a fragment is one.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};

use super::cursor::Cursor;
use super::rule::Miss;
use crate::lang::syntax::{FragmentKind, Kind, Token, TokenSlice, item_at};

/// How many tokens `syn` is shown at first. A long list then costs no more than its length.
const FIRST_WINDOW: usize = 16;
/// How far `syn` looks ahead.
const LOOKAHEAD: usize = 4;

/// The kind that a fragment keeps when it is handed to another macro. Single tokens have none.
pub fn sealed_kind(specifier: &str) -> Option<FragmentKind> {
    Some(match specifier {
        "block" => FragmentKind::Block,
        "expr" | "expr_2021" => FragmentKind::Expression,
        "item" | "stmt" => FragmentKind::Statement,
        "literal" => FragmentKind::Literal,
        "meta" => FragmentKind::Meta,
        "pat" | "pat_param" => FragmentKind::Pattern,
        "path" => FragmentKind::Path,
        "ty" => FragmentKind::Type,
        "vis" => FragmentKind::Visibility,
        _ => return None,
    })
}

pub fn end_of<'a>(specifier: &str, input: Cursor<'a>) -> Result<Cursor<'a>, Miss> {
    if input.tokens.is_empty() || !may_start(specifier, input) {
        return Err(Miss::NoRule);
    }
    let after_first = input.after_tree();
    let is_alone = matches!(after_first.text(), "" | "," | ";" | "=>");
    let tokens = input.tokens;
    let end = match specifier {
        "tt" | "ident" | "lifetime" | "block" => Some(after_first),
        "literal" if input.sealed().is_none() && input.text() == "-" => {
            tokens.get(1).map(|_| input.skip(2))
        }
        "literal" => Some(after_first),
        "vis" => Some(visibility_end(input)),
        "item" | "stmt" if input.sealed() == Some(FragmentKind::Statement) => Some(after_first),
        "item" => item_at(tokens, 0).map(|item| input.skip(item.tokens.len())),
        "stmt" => statement_end(input),
        "meta" => meta_end(input),
        _ if is_alone && !tokens[0].is("|") => Some(after_first),
        "expr" | "expr_2021" => parsed_end(input, expression),
        "ty" => parsed_end(input, type_or_bound),
        "path" => parsed_end(input, |code| code.parse::<syn::TraitBound>().map(drop)),
        "pat" => parsed_end(input, |code| {
            syn::Pat::parse_multi_with_leading_vert(code).map(drop)
        }),
        "pat_param" => parsed_end(input, |code| syn::Pat::parse_single(code).map(drop)),
        _ => None,
    };
    end.ok_or(Miss::Unknown)
}

fn may_start(specifier: &str, input: Cursor) -> bool {
    use FragmentKind::{Block, Expression, Literal, Meta, Path, Pattern, Type};
    let first = &input.tokens[0];
    if let Some(kind) = input.sealed() {
        return match specifier {
            "ident" | "lifetime" => false,
            "block" => kind == Block,
            "literal" => kind == Literal || (kind == Expression && is_literal_expression(input)),
            "expr" | "expr_2021" => matches!(kind, Block | Expression | Literal | Path),
            "ty" => matches!(kind, Path | Type),
            "path" | "meta" => matches!(kind, Expression | Meta | Path | Pattern | Type),
            "pat" | "pat_param" => {
                matches!(kind, Expression | Literal | Meta | Path | Pattern | Type)
            }
            _ => true,
        };
    }
    let text = input.text();
    let is_one_of = |words: &str| words.split(' ').any(|word| word == text);
    let starts_path = first.is_segment() || matches!(text, "::" | "<" | "<<");
    let starts_type = || {
        starts_path
            || first.kind == Kind::Lifetime
            || is_one_of("( [ ! * & && ? _ dyn extern fn for impl unsafe")
    };
    let starts_expression = || {
        starts_path
            || is_literal(first)
            || matches!(first.kind, Kind::Group | Kind::Lifetime)
            || is_one_of(
                "! - * | || & && .. ..= # async break continue for if loop match move return static unsafe while yield",
            )
    };
    match specifier {
        "ident" => first.is_ident() && text != "_",
        "lifetime" => first.kind == Kind::Lifetime,
        "block" => text == "{",
        "literal" => is_literal(first) || text == "-",
        "expr" => starts_expression() || is_one_of("_ const"),
        "expr_2021" => starts_expression(),
        "ty" => starts_type(),
        "vis" => first.is_ident() || text == "," || starts_type(),
        "path" | "meta" => first.is_ident() || text == "::",
        "pat" | "pat_param" => {
            starts_path
                || is_literal(first)
                || is_one_of("( [ & && - .. ..= _ box const mut ref")
                || (specifier, text) == ("pat", "|")
        }
        _ => true,
    }
}

fn is_literal(token: &Token) -> bool {
    token.kind == Kind::Literal || token.is("true") || token.is("false")
}

/// An expansion puts brackets around an expression of several tokens.
fn is_literal_expression(input: Cursor) -> bool {
    let is_negative =
        |tokens: &[Token]| matches!(tokens, [minus, value] if minus.is("-") && is_literal(value));
    match &input.tokens[..input.tokens.len() - input.after_tree().tokens.len()] {
        [only] => is_literal(only) || (only.is("(") && is_negative(only.inner())),
        tokens => is_negative(tokens),
    }
}

fn visibility_end(input: Cursor) -> Cursor {
    let limit = input
        .tokens
        .get(1)
        .filter(|next| next.is("("))
        .map_or(&[][..], Token::inner);
    let is_limited = limit.text(0) == "in"
        || (limit.len() == 1 && matches!(limit.text(0), "crate" | "self" | "super"));
    match input.sealed() {
        Some(FragmentKind::Visibility) => input.after_tree(),
        None if input.text() == "pub" => input.skip(1 + usize::from(is_limited)),
        _ => input,
    }
}

/// A path, then perhaps a group or `= value`.
fn meta_end(input: Cursor) -> Option<Cursor> {
    if input.sealed() == Some(FragmentKind::Meta) {
        return Some(input.after_tree());
    }
    let mut end = input.skip(usize::from(input.text() == "::"));
    loop {
        end.tokens.first()?;
        end = end.after_tree();
        match end.text() {
            "::" => end = end.skip(1),
            "(" | "[" | "{" => return Some(end.skip(1)),
            "=" => return end_of("expr", end.skip(1)).ok(),
            _ => return Some(end),
        }
    }
}

/// A statement ends before its `;`, unless it is an item.
fn statement_end(input: Cursor) -> Option<Cursor> {
    let item =
        item_at(input.tokens, 0).filter(|item| item.tokens.macro_arguments(item.keyword).is_none());
    match item {
        Some(item) => Some(input.skip(item.tokens.len())),
        None if input.text() == ";" => Some(input.skip(1)),
        None => parsed_end(input, statement),
    }
}

fn statement(code: ParseStream) -> syn::Result<()> {
    code.call(syn::Attribute::parse_outer)?;
    if code.parse::<Option<syn::Token![let]>>()?.is_none() {
        return syn::Expr::parse_with_earlier_boundary_rule(code).map(drop);
    }
    syn::Pat::parse_single(code)?;
    if code.parse::<Option<syn::Token![:]>>()?.is_some() {
        type_or_bound(code)?;
    }
    if !code.peek(syn::Token![=>]) && code.parse::<Option<syn::Token![=]>>()?.is_some() {
        expression(code)?;
    }
    if code.parse::<Option<syn::Token![else]>>()?.is_some() {
        code.parse::<syn::Block>()?;
    }
    Ok(())
}

fn expression(code: ParseStream) -> syn::Result<()> {
    code.parse::<syn::Expr>().map(drop)
}

/// rustc takes `Fn(A) -> B` as a type too.
fn type_or_bound(code: ParseStream) -> syn::Result<()> {
    code.parse::<syn::Type>()?;
    if code.peek(syn::token::Paren) {
        code.parse::<syn::ParenthesizedGenericArguments>()?;
    }
    Ok(())
}

/// How far `parser` reads. It is shown twice as much until it stops well short of the end.
fn parsed_end(input: Cursor, parser: fn(ParseStream) -> syn::Result<()>) -> Option<Cursor> {
    let mut window = FIRST_WINDOW;
    loop {
        let (text, places) = outline(input, window);
        let is_whole = places.last()?.tokens.is_empty();
        let count_rest = |code: ParseStream| {
            parser(code)?;
            Ok(code.parse::<TokenStream>()?.into_iter().count())
        };
        match count_rest.parse_str(&text) {
            Ok(rest) if is_whole || rest >= LOOKAHEAD => {
                let end = places[places.len().checked_sub(rest + 1)?];
                return Some(end).filter(|end| !end.is_at(input));
            }
            Err(_) if is_whole => return None,
            _ => window *= 2,
        }
    }
}

/// The next tokens as text, with a stand-in for what brackets and sealed fragments hold. Also the
/// place before each token as `syn` counts them, and after the last.
fn outline(mut input: Cursor, window: usize) -> (String, Vec<Cursor>) {
    let mut text = String::new();
    let mut places = Vec::new();
    while let Some(token) = input.tokens.first().filter(|_| places.len() < window) {
        places.push(input);
        text += match (input.sealed(), input.text()) {
            (Some(FragmentKind::Block), _) | (None, "{") => "{}",
            (Some(FragmentKind::Expression | FragmentKind::Literal), _) => "'a'",
            (Some(_), _) => "a",
            (None, "(") => "(a)",
            (None, "[") => "[a]",
            (None, word) => {
                let parts = match token.kind {
                    Kind::Punct => word.len(),
                    Kind::Lifetime => 2,
                    _ => 1,
                };
                places.extend((1..parts).map(|part| Cursor {
                    eaten: input.eaten + part,
                    ..input
                }));
                word
            }
        };
        text.push(' ');
        input = input.after_tree();
    }
    places.push(input);
    (text, places)
}
