//! Old names for renamed macros, for a macro that is handed the name and calls it.

use rustc_hash::FxHashSet;

use crate::lang::std_names::is_plain_std_macro;
use crate::lang::syntax::{Origin, Token, TokenSlice, quote};

/// The bare names in the arguments of macros that are not the standard library's.
pub fn handed_names(code: &[Token]) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    collect(code, false, &mut names);
    names
}

fn collect(tokens: &[Token], in_arguments: bool, names: &mut FxHashSet<String>) {
    for (at, token) in tokens.iter().enumerate() {
        if let Some(body) = &token.body {
            let is_call =
                tokens.text_before(at, 1) == "!" && !is_plain_std_macro(tokens.text_before(at, 2));
            collect(&body.tokens, in_arguments || is_call, names);
        } else if in_arguments
            && token.is_name()
            && !matches!(
                tokens.text_before(at, 1),
                "$" | "." | "::" | "!" | "fn" | "let" | "mut"
            )
            && !matches!(tokens.text(at + 1), "!" | "." | "::")
        {
            names.insert(token.name().to_owned());
        }
    }
}

/// A macro `name` that hands all its arguments to `target`.
pub fn stand_in(name: &str, target: &str, origin: Origin) -> Vec<Token> {
    quote(
        &format!("\nmacro_rules! r#{name} {{ ($($t:tt)*) => {{ {target}! {{ $($t)* }} }}; }}"),
        origin,
    )
}
