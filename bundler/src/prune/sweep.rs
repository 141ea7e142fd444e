//! Taking out the items and imports that were marked dead.

use crate::lang::syntax::{Edit, ItemKind, Stream, Token, TokenSlice, items};

pub fn sweep(stream: &mut Stream) {
    let (mut edits, mut holders, mut declarations) = (Vec::new(), Vec::new(), Vec::new());
    for item in items(&stream.tokens) {
        match item.kind {
            _ if item.tokens[0].dead.get() => edits.push(Edit::remove(item.range())),
            ItemKind::Mod | ItemKind::Impl | ItemKind::Trait => holders.push(item.range().end - 1),
            ItemKind::Use => declarations.push(item.range().end - 2),
            _ => {}
        }
    }
    for index in holders {
        if let Some(body) = &mut stream.tokens[index].body {
            sweep(body);
        }
    }
    for index in declarations {
        edits.extend(
            sweep_branches(&mut stream.tokens[index])
                .map(|only| Edit::replace(index..index + 1, only)),
        );
    }
    stream.apply(edits);
}

/// Sweeps the braces of a `use`. If one branch is left of several, returns it to replace them.
fn sweep_branches(braces: &mut Token) -> Option<Vec<Token>> {
    let body = braces.body.as_mut()?;
    if !body.tokens.any_token(&|tokens, at| tokens[at].dead.get()) {
        return None;
    }
    let first_lead = body.tokens[0].lead.clone();
    let has_final_comma = body.tokens.last().is_some_and(|last| last.is(","));
    let (mut kept, mut count) = (Vec::new(), 0);
    for branch in body.tokens.split_inclusive(|token| token.is(",")) {
        let mut branch = branch.to_vec();
        let last =
            branch.len() - 1 - usize::from(branch.len() > 1 && branch[branch.len() - 1].is(","));
        if let Some(only) = sweep_branches(&mut branch[last]) {
            branch.splice(last..=last, only);
        } else if branch[last].dead.get()
            || (branch[last].is("{") && branch[last].inner().is_empty())
        {
            continue;
        }
        kept.extend(branch);
        count += 1;
    }
    let is_single = count == 1 && kept.text(0) != "self";
    if (is_single || !has_final_comma) && kept.last().is_some_and(|last| last.is(",")) {
        kept.pop();
    }
    if let Some(first) = kept.first_mut() {
        first.lead = if is_single { "".into() } else { first_lead };
    }
    if is_single {
        return Some(kept);
    }
    body.tokens = kept;
    None
}
