//! Giving the merged code back its comments, spacing and places, which rust_bundler_cp drops.

use rustc_hash::FxHashMap;

use crate::lang::syntax::{Origin, Stream, Token};

/// The tokens are those of `merged`. One that is not where `staged` has it keeps its own spacing,
/// and is ascribed to the place before it. `modules` has the staged code of each declared module.
pub fn restore(
    merged: Vec<Token>,
    staged: &Stream,
    modules: &FxHashMap<Origin, Stream>,
    mut origin: Origin,
) -> Stream {
    let mut tokens = Vec::with_capacity(merged.len());
    let mut merged = merged.into_iter();
    let mut originals = staged.tokens.iter();
    let nothing = Stream::default();
    while let Some(mut token) = merged.next() {
        let mut original = originals.next();
        let mut inside = &nothing;
        if let Some(module) = modules.get(&origin).filter(|_| token.is("{")) {
            inside = module;
        } else {
            if let Some(original) = original {
                rejoin(&mut token, &mut merged, original);
            }
            original = original.filter(|original| original.text == token.text);
        }
        if let Some(original) = original {
            origin = original.origin;
            inside = original.body.as_deref().unwrap_or(inside);
            token.lead = if original.text == token.text {
                original.lead.clone()
            } else {
                " ".into()
            };
        }
        token.origin = origin;
        if let Some(body) = &mut token.body {
            **body = restore(std::mem::take(&mut body.tokens), inside, modules, origin);
        }
        tokens.push(token);
    }
    let tail = staged.tail.clone();
    Stream { tokens, tail }
}

/// The parser prints in parts a token that serves two ends, such as `>>` or the `0.1` of `t.0.1`.
fn rejoin(token: &mut Token, rest: &mut std::vec::IntoIter<Token>, original: &Token) {
    let Some(mut missing) = original.text.strip_prefix(&*token.text) else {
        return;
    };
    let mut parts = 0;
    while !missing.is_empty() {
        match rest
            .as_slice()
            .get(parts)
            .and_then(|next| missing.strip_prefix(&*next.text))
        {
            Some(after) => missing = after,
            None => return,
        }
        parts += 1;
    }
    rest.take(parts).for_each(drop);
    token.text = original.text.clone();
}
