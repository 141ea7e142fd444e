//! Hiding code from rust_bundler_cp, as the arguments of a macro, which it hands on unread.

use std::ops::Range;
use std::path::Path;

use anyhow::Result;

use super::driver::Driver;
use crate::lang::syntax::{Edit, Item, ItemKind, Stream, Token, TokenSlice, items, quote, text_of};

const WRAPPER: &str = "cgkit_hidden";

pub fn hide(tokens: &[Token], range: Range<usize>) -> Edit {
    let mut code = tokens[range.clone()].to_vec();
    code[0].lead = "".into();
    let origin = code[0].origin;
    let mut call = quote(&format!("{WRAPPER}!"), origin);
    call.push(Token::group("{", code, origin));
    Edit::replace(range, call)
}

pub fn reveal(stream: &mut Stream) {
    let tokens = &mut stream.tokens;
    for body in tokens.iter_mut().filter_map(|token| token.body.as_mut()) {
        reveal(body);
    }
    let edits = (0..tokens.len()).filter_map(|at| {
        let code = tokens
            .macro_arguments(at)
            .filter(|_| tokens[at].is(WRAPPER))?;
        Some(Edit::replace(at..at + 3, code.inner().to_vec()))
    });
    let edits = edits.collect();
    stream.apply(edits);
}

/// Hides the smallest items that the crate cannot parse or would change, and the inner attributes,
/// which it drops. `holder` is the header of the impl or trait whose members these are.
pub fn hide_unfit(
    code: &mut Stream,
    holder: Option<&str>,
    driver: &Driver,
    stage: &Path,
) -> Result<()> {
    let all: Vec<_> = items(&code.tokens).collect();
    let in_holder = |item: &Item| match holder {
        Some(header) => format!("{header} {{ {} }}", text_of(item.tokens)),
        None => text_of(item.tokens),
    };
    let verdicts = driver.probe(&Vec::from_iter(all.iter().map(in_holder)), stage)?;
    let mut edits = Vec::new();
    let mut to_enter = Vec::new();
    let mut end = 0;
    for (item, is_fit) in all.iter().zip(verdicts) {
        edits.extend((end < item.start).then(|| hide(&code.tokens, end..item.start)));
        end = item.range().end;
        if is_fit {
            continue;
        }
        let has_members = matches!(item.kind, ItemKind::Mod | ItemKind::Impl | ItemKind::Trait);
        let header = text_of(&item.tokens[..item.tokens.len() - 1]);
        if has_members
            && item.body().is_some()
            && driver.probe(&[format!("{header} {{}}")], stage)?[0]
        {
            to_enter.push((end - 1, (item.kind != ItemKind::Mod).then_some(header)));
        } else {
            edits.push(hide(&code.tokens, item.range()));
        }
    }
    edits.extend((end < code.tokens.len()).then(|| hide(&code.tokens, end..code.tokens.len())));
    for (braces, header) in to_enter {
        let body = code.tokens[braces]
            .body
            .as_mut()
            .expect("the item has a body");
        hide_unfit(body, header.as_deref(), driver, stage)?;
    }
    code.apply(edits);
    Ok(())
}
