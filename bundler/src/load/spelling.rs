//! Respelling a file of an older edition, as far as its tokens tell, so that it reads the same on
//! the site's. Each new spelling suits the old edition too. What needs types is left to `check`.

use cargo_metadata::Edition;

use crate::lang::syntax::{Kind, Stream, Token, TokenSlice};
use crate::site;

pub fn respell(tokens: &mut [Token], edition: Edition) {
    if edition >= site::EDITION {
        return;
    }
    for at in 0..tokens.len() {
        if tokens[at].body.is_none() {
            if edition == Edition::E2015 && is_later_keyword(tokens, at) {
                tokens[at].text = format!("r#{}", tokens[at].text).into();
            }
            continue;
        }
        let is_quoted =
            tokens.text_before(at, 1) == "!" && tokens.text_before(at, 2) == "stringify";
        // In a macro that defines macros, the name may be `$name`.
        let is_rules = (3..=4).any(|distance| tokens.text_before(at, distance) == "macro_rules");
        let inner = &mut tokens[at]
            .body
            .as_mut()
            .expect("the token is a group")
            .tokens;
        if is_rules {
            pin_rules(inner, edition);
        }
        if !is_quoted {
            respell(inner, edition);
        }
    }
}

/// Whether the token is a name on 2015 that became a keyword with 2018.
fn is_later_keyword(tokens: &[Token], at: usize) -> bool {
    let starts_bound = |next: &Token| {
        next.is_segment() || next.kind == Kind::Lifetime || matches!(&*next.text, "for" | "$")
    };
    match tokens.text(at) {
        "async" | "await" | "try" => true,
        "dyn" => !tokens.get(at + 1).is_some_and(starts_bound),
        _ => false,
    }
}

/// From 2024 on `expr` also takes `_` and `const {}`, and from 2021 on `pat` also takes `a | b`.
fn pin_rules(rules: &mut [Token], edition: Edition) {
    let last_arrow = rules.iter().rposition(|token| token.is("=>"));
    for arrow in 1..rules.len() {
        if rules[arrow].is("=>")
            && let Some(matcher) = &mut rules[arrow - 1].body
        {
            // A wider `expr` matters only where something else would have taken those tokens.
            let takes_them = |tokens: &[Token], at: usize| matches!(tokens.text(at), "_" | "const");
            let pins_expr = Some(arrow) != last_arrow || matcher.tokens.any_token(&takes_them);
            pin_fragments(&mut matcher.tokens, pins_expr, edition < Edition::E2021);
        }
    }
}

fn pin_fragments(matcher: &mut [Token], pins_expr: bool, pins_pat: bool) {
    for at in 0..matcher.len() {
        // A macro that defines macros writes `$dollar name:expr`.
        let is_fragment = matcher.text_before(at, 1) == ":"
            && (matcher.text_before(at, 3) == "$" || matcher.text_before(at, 4) == "$")
            && matcher[at - 2].is_ident();
        let token = &mut matcher[at];
        if let Some(body) = &mut token.body {
            pin_fragments(&mut body.tokens, pins_expr, pins_pat);
        } else if is_fragment && pins_expr && token.is("expr") {
            token.text = "expr_2021".into();
        } else if is_fragment && pins_pat && token.is("pat") {
            token.text = "pat_param".into();
        }
    }
}

/// Leaves each token its line and its indentation, but no comment and no empty line.
pub fn strip_comments(stream: &mut Stream) {
    fn bare(layout: &str) -> &str {
        match layout.rfind('\n') {
            Some(end) if layout[end..].trim().is_empty() => &layout[end..],
            Some(_) => "\n",
            None if layout.is_empty() => "",
            None => " ",
        }
    }
    for token in &mut stream.tokens {
        token.lead = bare(&token.lead).into();
        if let Some(body) = &mut token.body {
            strip_comments(body);
        }
    }
    stream.tail = bare(&stream.tail).into();
}
