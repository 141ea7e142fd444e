//! Recognises the few expressions that stubs are made of.

use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Macro, Pat, Token};

use crate::bot::new::plan::{Count, Kind, Piece, Source};
use crate::bot::new::stub::arithmetic::{Lookup, arithmetic, code, name};

/// What a `let` is given.
pub enum Initial {
    /// `String::new()`.
    Buffer,
    /// The tokens of the line in this buffer.
    Split(String),
    /// A value from this place, and its source if the place is a whole line.
    Value(Box<Expr>, Kind, Source),
}

pub fn initial(expr: &Expr) -> Option<Initial> {
    if let Expr::Macro(call) = expr {
        let [place, kind] = <[Expr; 2]>::try_from(arguments(&call.mac)?).ok()?;
        let value = Initial::Value(place.into(), Kind::named(&name(&kind)?)?, Source::Line);
        return call.mac.path.is_ident("parse_input").then_some(value);
    }
    let (root, calls) = chain(expr);
    let calls: Vec<&str> = calls.iter().map(String::as_str).collect();
    let source = match calls[..] {
        [] => return (code(root) == "String::new()").then_some(Initial::Buffer),
        [split, "collect()"] | ["trim()", split, "collect()"] if is_split(split) => {
            return name(root).map(Initial::Split);
        }
        ["trim()", "to_string()" | "to_owned()"] => Source::TrimmedRow,
        ["to_string()" | "to_owned()"] => Source::Row,
        [trim, "to_string()" | "to_owned()"] if trims_line_end(trim) => Source::Row,
        _ => return None,
    };
    Some(Initial::Value(root.clone().into(), Kind::STRING, source))
}

fn is_split(call: &str) -> bool {
    ["split(\" \")", "split(' ')", "split_whitespace()"].contains(&call)
}

/// Over the years the site has spelt this in many ways.
fn trims_line_end(call: &str) -> bool {
    let call = call.replace("trim_right", "trim_end");
    let ways = [
        "trim_end()",
        r"trim_matches('\n')",
        r"trim_end_matches('\n')",
    ];
    ways.contains(&call.as_str())
}

/// The buffer of `io::stdin().read_line(&mut buffer).unwrap()`.
pub fn read_line(expr: &Expr) -> Option<String> {
    let (root, calls) = chain(expr);
    let [read, check] = &calls[..] else {
        return None;
    };
    let buffer = read.strip_prefix("read_line(&mut ")?.strip_suffix(')')?;
    let is_checked = check == "unwrap()" || check.starts_with("expect(");
    (code(root).ends_with("stdin()") && is_checked).then(|| buffer.to_owned())
}

/// The buffer of `buffer.split_whitespace()`.
pub fn split(expr: &Expr) -> Option<String> {
    let (root, calls) = chain(expr);
    name(root).filter(|_| matches!(&calls[..], [call] if is_split(call)))
}

/// The end of `0..count as usize`.
pub fn range(expr: &Expr, lookup: Lookup) -> Option<Count> {
    let Expr::Range(range) = expr else {
        return None;
    };
    let is_plain = code(range.start.as_ref()?) == "0" && code(&range.limits) == "..";
    let count = arithmetic(range.end.as_ref()?, lookup)?;
    (is_plain && count.is_integer()).then_some(count)
}

/// What a `println!` prints, if that is only text and variables.
pub fn printed(call: &Macro, lookup: Lookup) -> Option<Vec<Piece>> {
    let mut arguments = arguments(call)?.into_iter();
    let template = match arguments.next() {
        None => String::new(),
        Some(Expr::Lit(syn::ExprLit {
            lit: Lit::Str(text),
            ..
        })) => text.value(),
        Some(_) => return None,
    };
    let (mut pieces, mut rest) = (Vec::new(), template.as_str());
    while let Some(at) = rest.find(['{', '}']) {
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            pieces.push(Piece::Text(rest[..=at].to_owned()));
            rest = after;
            continue;
        }
        pieces.push(Piece::Text(rest[..at].to_owned()));
        let (inside, after) = after.split_once('}').filter(|_| brace == "{")?;
        pieces.push(Piece::Variable(match inside {
            "" => lookup(&name(&arguments.next()?)?)?,
            captured => lookup(captured)?,
        }));
        rest = after;
    }
    pieces.push(Piece::Text(rest.to_owned()));
    arguments.next().is_none().then_some(pieces)
}

/// The name that a `let` or a `for` binds; `_` for none.
pub fn bound_name(pattern: &Pat) -> Option<String> {
    match pattern {
        Pat::Ident(binding) => Some(binding.ident.to_string()),
        Pat::Type(typed) => bound_name(&typed.pat),
        Pat::Wild(_) => Some("_".to_owned()),
        _ => None,
    }
}

fn arguments(call: &Macro) -> Option<Vec<Expr>> {
    let parsed = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
    Some(parsed.ok()?.into_iter().collect())
}

/// `a.b(c).d::<T>()` as `a` and `["b(c)", "d()"]`.
fn chain(expr: &Expr) -> (&Expr, Vec<String>) {
    let Expr::MethodCall(call) = expr else {
        return (expr, Vec::new());
    };
    let (root, mut calls) = chain(&call.receiver);
    let arguments: Vec<String> = call.args.iter().map(code).collect();
    calls.push(format!("{}({})", call.method, arguments.join(", ")));
    (root, calls)
}
