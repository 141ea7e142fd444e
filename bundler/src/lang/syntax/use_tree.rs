//! The single imports that a `use` declaration stands for.

use super::item::item_at;
use super::token::{Token, TokenSlice};

pub struct UseLeaf<'t> {
    /// Whether the path starts with `::`.
    pub is_global: bool,
    /// The segments, without a final `self` or `*`.
    pub path: Vec<&'t Token>,
    /// The name it binds, perhaps `_`. A glob has none.
    pub alias: Option<&'t Token>,
    /// Its last token, which no other leaf shares.
    pub last: &'t Token,
}

/// Flattens the tree between `use` and `;`. A leaf with a macro variable in it is left out.
pub fn use_leaves(tree: &[Token]) -> Vec<UseLeaf<'_>> {
    let mut leaves = Vec::new();
    collect(tree, false, &[], &mut leaves);
    leaves
}

/// The imports of the `use` declarations that stand directly in a block or a module.
pub fn imports_in(tokens: &[Token]) -> impl Iterator<Item = UseLeaf<'_>> {
    let keywords = (0..tokens.len()).filter(|&at| tokens[at].is("use"));
    let declarations = keywords.filter_map(|at| item_at(tokens, at));
    declarations.flat_map(|item| use_leaves(item.signature()))
}

fn collect<'t>(
    tree: &'t [Token],
    is_global: bool,
    prefix: &[&'t Token],
    out: &mut Vec<UseLeaf<'t>>,
) {
    let has_variable = (0..tree.len()).any(|at| tree[at].is("$") && tree.text(at + 1) != "crate");
    let Some(last) = tree.last().filter(|_| !has_variable) else {
        return;
    };
    let is_global = is_global || (prefix.is_empty() && tree[0].is("::"));
    let mut path = prefix.to_vec();
    path.extend(
        tree.iter()
            .take_while(|token| !token.is("as"))
            .filter(|token| token.is_ident()),
    );
    if last.is("{") {
        for branch in last.inner().split(|token| token.is(",")) {
            collect(branch, is_global, &path, out);
        }
        return;
    }
    if path.len() > 1 && path.last().is_some_and(|segment| segment.is("self")) {
        path.pop();
    }
    let alias = match tree.text_before(tree.len(), 2) {
        _ if last.is("*") => None,
        "as" => Some(last),
        _ => path.last().copied(),
    };
    out.push(UseLeaf {
        is_global,
        path,
        alias,
        last,
    });
}
