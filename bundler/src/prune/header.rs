//! Which of the program's types and traits an impl is about.

use crate::lang::resolve::{Index, Namespaces, NodeId, ScopeId, Target};
use crate::lang::syntax::{Item, ItemKind, Token, TokenSlice, skip_generics};

/// The parts of `impl<generics> Trait for Type where ...`, or of `type Name<generics> = Type`.
pub struct Header<'t> {
    generics: &'t [Token],
    pub implemented: Option<&'t [Token]>,
    pub self_type: &'t [Token],
}

/// Aliases of aliases are followed this far; a cycle of them does not compile anyway.
const MAX_ALIAS_DEPTH: usize = 8;

impl<'t> Header<'t> {
    pub fn of(item: &Item<'t>) -> Self {
        let tokens = &item.signature()[usize::from(item.kind == ItemKind::Alias)..];
        let (generics, rest) = tokens.split_at(skip_generics(tokens, 0));
        let rest = rest
            .split(|token| token.is("where"))
            .next()
            .unwrap_or_default();
        match (0..rest.len()).find(|&at| rest[at].is("for") && rest.text(at + 1) != "<") {
            Some(at) => Self {
                generics,
                implemented: Some(&rest[..at]),
                self_type: &rest[at + 1..],
            },
            None => Self {
                generics,
                implemented: None,
                self_type: &rest[usize::from(rest.text(0) == "=")..],
            },
        }
    }

    fn is_parameter(&self, name: &Token) -> bool {
        let declares = |at: usize| {
            matches!(self.generics.text_before(at, 1), "<" | "," | "const")
                && self.generics[at].text == name.text
        };
        (0..self.generics.len()).any(declares)
    }

    /// The program's types or traits that the outermost path of `written` may mean.
    pub fn heads(
        &self,
        index: &Index<'t>,
        scope: ScopeId,
        written: &[Token],
        depth: usize,
    ) -> Vec<NodeId> {
        let written = &written[usize::from(written.text(0) == "dyn")..];
        let path: Vec<_> = written
            .iter()
            .take_while(|token| token.is_segment() || token.is("::"))
            .filter(|token| token.is_ident())
            .collect();
        if path.first().is_none_or(|first| self.is_parameter(first))
            || written[0].is("::")
            || depth > MAX_ALIAS_DEPTH
        {
            return Vec::new();
        }
        let targets = index.resolve(scope, &path, Namespaces::TYPES, None).targets;
        let each = targets
            .into_iter()
            .filter_map(|target| index.node_of(target))
            .map(|node| match index[node].item.kind {
                ItemKind::Alias => {
                    let alias = Header::of(&index[node].item);
                    alias.heads(index, index[node].scope, alias.self_type, depth + 1)
                }
                _ => vec![node],
            });
        let each: Vec<_> = each.collect();
        if each.iter().any(Vec::is_empty) {
            Vec::new()
        } else {
            each.concat()
        }
    }

    /// The program's types without which `written` cannot exist: for each path, its meanings.
    pub fn named_types(
        &self,
        index: &Index<'t>,
        scope: ScopeId,
        written: &[Token],
        depth: usize,
    ) -> Vec<Vec<NodeId>> {
        // `<A as B>::C` may well be a type that has nothing to do with `A`.
        if written.any_token(&|tokens, at| tokens[at].is("as") || tokens[at].is("!"))
            || depth > MAX_ALIAS_DEPTH
        {
            return Vec::new();
        }
        let mut needs = Vec::new();
        for nodes in named_nodes(index, scope, written, Namespaces::TYPES, &|first| {
            self.is_parameter(first)
        }) {
            match nodes[..] {
                [alias] if index[alias].item.kind == ItemKind::Alias => {
                    let header = Header::of(&index[alias].item);
                    needs.extend(header.named_types(
                        index,
                        index[alias].scope,
                        header.self_type,
                        depth + 1,
                    ));
                }
                _ if nodes
                    .iter()
                    .any(|&node| index[node].item.kind == ItemKind::Alias) => {}
                _ => needs.push(nodes),
            }
        }
        needs
    }
}

/// For each path in `written` that leads to items of the program, those items.
pub fn named_nodes(
    index: &Index,
    scope: ScopeId,
    written: &[Token],
    wanted: Namespaces,
    skip: &dyn Fn(&Token) -> bool,
) -> Vec<Vec<NodeId>> {
    let mut found = Vec::new();
    written.walk(&mut |tokens, at| {
        let path = &tokens[tokens.path_start(at)..=at];
        if !tokens[at].is_name() || !path[0].is_segment() || skip(&path[0]) {
            return;
        }
        let path: Vec<_> = path.iter().filter(|token| token.is_ident()).collect();
        let targets = index.resolve(scope, &path, wanted, None).targets;
        let nodes: Vec<_> = targets
            .into_iter()
            .filter(|target| matches!(target, Target::Item(_)))
            .filter_map(|target| index.node_of(target))
            .collect();
        found.extend((!nodes.is_empty()).then_some(nodes));
    });
    found
}

/// Whether a body has an impl for a type from outside it, which counts wherever the body stands.
pub fn has_outward_impl(body: &[Token]) -> bool {
    let declares = |name: &Token| {
        let is_declaration = |tokens: &[Token], at: usize| {
            matches!(
                tokens.text_before(at, 1),
                "struct" | "enum" | "union" | "trait"
            )
        };
        body.any_token(&|tokens, at| tokens[at].text == name.text && is_declaration(tokens, at))
    };
    body.any_token(&|tokens, at| {
        starts_impl(tokens, at)
            && !tokens[at..]
                .iter()
                .take_while(|token| !token.is("{"))
                .any(|token| token.is_name() && declares(token))
    })
}

/// Whether the token is the `impl` of an item, not of an `impl Trait` type.
pub fn starts_impl(tokens: &[Token], index: usize) -> bool {
    tokens[index].is("impl")
        && matches!(
            tokens.text_before(index, 1),
            "" | ";" | "{" | "[" | "unsafe"
        )
        && tokens[index..].iter().any(|token| token.is("{"))
}
