//! Reading a module's declaration.

use super::attributes::conditional;
use crate::lang::cfg::Predicate;
use crate::lang::syntax::{Edit, Stream, Token, TokenSlice, attributes_in};

/// The end of `mod name;` or `mod name {...}`, if one starts at `index`.
pub fn declaration_end(tokens: &[Token], index: usize) -> Option<usize> {
    if !tokens[index].is("mod") {
        return None;
    }
    let name = index + 1 + usize::from(tokens.text(index + 1) == "$");
    (tokens.get(name)?.is_ident() && matches!(tokens.text(name + 1), ";" | "{")).then_some(name + 2)
}

/// One place a module may come from, and the target `cfg` under which it does.
pub struct Variant {
    pub condition: Predicate,
    pub path: Option<String>,
}

/// Splits what stands before a module's body into its `path` attributes and the rest.
pub fn variants(header: &[Token]) -> (Vec<Variant>, Stream) {
    let path_of = |meta: &[Token]| (meta.text(0) == "path").then(|| meta.get(2)?.string())?;
    let (mut variants, mut edits, mut unless) = (Vec::new(), Vec::new(), Vec::new());
    let mut fallback = None;
    for attribute in attributes_in(header, 0..header.len()) {
        let (mut meta, mut conditions) = (attribute.meta, Vec::new());
        while let Some((predicate, mut applied)) = conditional(meta) {
            conditions.push(predicate);
            meta = applied.next().unwrap_or_default();
        }
        let Some(path) = path_of(meta) else { continue };
        edits.push(Edit::strip(attribute.range));
        // The first `path` that applies is the one that counts.
        if conditions.is_empty() {
            fallback.get_or_insert(path);
        } else if fallback.is_none() {
            let own = Predicate::All(conditions);
            let condition = Predicate::All(unless.iter().cloned().chain([own.clone()]).collect());
            variants.push(Variant {
                condition,
                path: Some(path),
            });
            unless.push(Predicate::Not(Box::new(own)));
        }
    }
    variants.push(Variant {
        condition: Predicate::All(unless),
        path: fallback,
    });
    let mut rest = Stream::from(header.to_vec());
    rest.apply(edits);
    (variants, rest)
}

pub fn declares_file_module(tokens: &[Token], index: usize) -> bool {
    declaration_end(tokens, index).is_some_and(|end| tokens[end - 1].is(";"))
}
