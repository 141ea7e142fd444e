//! Matching a call's arguments against one rule.
//!
//! rustc rejects a matcher that would need to look ahead, so taking each repetition for as long as
//! it matches agrees with rustc on every macro that compiles.

use rustc_hash::FxHashMap;
use syn::parse::Parser;

use super::rule::repetition;
use crate::lang::syntax::{Kind, Token, TokenSlice, item_at, text_of};

pub enum Binding<'a> {
    Fragment {
        tokens: &'a [Token],
        is_expression: bool,
    },
    Repeated(Vec<Binding<'a>>),
}

pub type Bindings<'m, 'a> = FxHashMap<&'m str, Binding<'a>>;

/// How many possible ends of one fragment are tried; each costs a parse.
const MAX_TRIES: usize = 64;

pub fn bind<'m, 'a>(matcher: &'m [Token], input: &'a [Token]) -> Option<Bindings<'m, 'a>> {
    let mut bindings = Bindings::default();
    take(matcher, input, &mut bindings)?
        .is_empty()
        .then_some(bindings)
}

/// Matches the start of `input` and returns the rest.
fn take<'m, 'a>(
    mut matcher: &'m [Token],
    mut input: &'a [Token],
    bindings: &mut Bindings<'m, 'a>,
) -> Option<&'a [Token]> {
    while let Some(expected) = matcher.first() {
        if let Some(repeat) = repetition(matcher) {
            let mut rounds: Vec<Bindings> = Vec::new();
            while repeat.operator != "?" || rounds.is_empty() {
                let start = match repeat.separator.filter(|_| !rounds.is_empty()) {
                    Some(separator) if input.text(0) != separator.text => break,
                    Some(_) => &input[1..],
                    None => input,
                };
                let mut round = Bindings::default();
                match take(repeat.body, start, &mut round) {
                    Some(rest) if rest.len() < input.len() => input = rest,
                    _ => break,
                }
                rounds.push(round);
            }
            if repeat.operator == "+" && rounds.is_empty() {
                return None;
            }
            for name in variables(repeat.body) {
                let each = rounds.iter_mut().filter_map(|round| round.remove(name));
                bindings.insert(name, Binding::Repeated(each.collect()));
            }
            matcher = &matcher[repeat.len..];
        } else if expected.is("$") && matcher.text(2) == ":" {
            let kind = matcher.text(3);
            let (tokens, rest) = input.split_at(fragment_len(kind, input)?);
            let is_expression = kind.starts_with("expr");
            bindings.insert(
                matcher[1].name(),
                Binding::Fragment {
                    tokens,
                    is_expression,
                },
            );
            (matcher, input) = (&matcher[4..], rest);
        } else {
            let found = input.first().filter(|found| found.text == expected.text)?;
            take(expected.inner(), found.inner(), bindings).filter(|rest| rest.is_empty())?;
            (matcher, input) = (&matcher[1..], &input[1..]);
        }
    }
    Some(input)
}

/// The names after `$`, at any depth.
pub fn variables(tokens: &[Token]) -> Vec<&str> {
    let mut names = Vec::new();
    tokens.walk(&mut |siblings, index| {
        let name = siblings[index].name();
        if siblings[index].is_ident()
            && siblings.text_before(index, 1) == "$"
            && !names.contains(&name)
        {
            names.push(name);
        }
    });
    names
}

fn fragment_len(kind: &str, input: &[Token]) -> Option<usize> {
    if kind == "vis" {
        let is_restricted = input.text(1) == "("
            && matches!(input[1].inner().text(0), "crate" | "self" | "super" | "in");
        return Some(if input.text(0) == "pub" {
            1 + usize::from(is_restricted)
        } else {
            0
        });
    }
    let first = input.first()?;
    let is_literal =
        |token: &Token| token.kind == Kind::Literal || token.is("true") || token.is("false");
    let after_expression = [",", ";", "=>"];
    let after_type = [
        ",", ";", "=>", "=", "|", ":", ">", ">>", "[", "{", "as", "where",
    ];
    match kind {
        "tt" => Some(1),
        "ident" => (first.is_ident() && !first.is("_")).then_some(1),
        "lifetime" => (first.kind == Kind::Lifetime).then_some(1),
        "block" => first.is("{").then_some(1),
        "literal" if first.is("-") => input.get(1).is_some_and(is_literal).then_some(2),
        "literal" => is_literal(first).then_some(1),
        "item" => item_at(input, 0).map(|item| item.tokens.len()),
        "expr" | "expr_2021" => shortest(input, &after_expression, |code| {
            syn::parse_str::<syn::Expr>(code).is_ok()
        }),
        "stmt" => item_at(input, 0).map(|item| item.tokens.len()).or_else(|| {
            shortest(input, &after_expression, |code| {
                syn::parse_str::<syn::Stmt>(&format!("{code};")).is_ok()
            })
        }),
        "meta" => meta_len(input),
        "ty" => shortest(input, &after_type, |code| {
            syn::parse_str::<syn::Type>(code).is_ok()
        }),
        "path" => shortest(input, &after_type, |code| {
            syn::parse_str::<syn::Path>(code).is_ok()
        }),
        "pat" | "pat_param" => {
            let followers = [
                ",",
                "=>",
                "=",
                "if",
                "in",
                if kind == "pat" { "," } else { "|" },
            ];
            shortest(input, &followers, |code| {
                syn::Pat::parse_multi_with_leading_vert
                    .parse_str(code)
                    .is_ok()
            })
        }
        _ => None,
    }
}

/// A path, then perhaps a group or `= value`. Unlike other fragments, anything may follow it.
fn meta_len(input: &[Token]) -> Option<usize> {
    let path_end = |start: usize| {
        let mut end = start + 1;
        while input.text(end) == "::" {
            end += 2;
        }
        input
            .get(start..end)
            .filter(|path| path[0].is_ident())
            .map(|_| end)
    };
    let end = path_end(0)?;
    match input.text(end) {
        "(" | "[" | "{" => Some(end + 1),
        "=" => match path_end(end + 1) {
            Some(value) if input.macro_arguments(value - 1).is_some() => Some(value + 2),
            value => value.or(input.get(end + 1).map(|_| end + 2)),
        },
        _ => Some(end),
    }
}

/// The shortest start of `input` that parses and ends where the Reference lets such a fragment end.
fn shortest(input: &[Token], followers: &[&str], parses: impl Fn(&str) -> bool) -> Option<usize> {
    let ends =
        (1..=input.len()).filter(|&end| end == input.len() || followers.contains(&input.text(end)));
    let mut ends = ends.take(MAX_TRIES);
    // `$($t:ty)*` is allowed too, and is mostly given single words.
    let is_word_list = input.len() > 1
        && input[..2]
            .iter()
            .all(|token| token.is_name() || token.kind == Kind::Literal);
    if is_word_list && parses(&input[0].text) {
        return Some(1);
    }
    ends.find(|&end| parses(&text_of(&input[..end])))
}
