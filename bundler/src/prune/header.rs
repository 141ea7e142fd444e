//! The parts of an impl's header, and the program's types and traits that they provably are.

use crate::lang::resolve::{Exact, Index, NodeId, Target};
use crate::lang::syntax::{Item, ItemKind, Kind, Token, TokenSlice, skip_generics};

/// Aliases of aliases are followed this far; a cycle of them does not compile anyway.
const MAX_ALIAS_DEPTH: usize = 8;

/// The parts of `impl<generics> Trait for Type where ...`, or of `type Name<generics> = Type`.
pub struct Header<'t> {
    pub generics: &'t [Token],
    pub implemented: Option<&'t [Token]>,
    pub self_type: &'t [Token],
    pub conditions: &'t [Token],
}

impl<'t> Header<'t> {
    pub fn of(item: &Item<'t>) -> Self {
        let tokens = &item.signature()[usize::from(item.kind == ItemKind::Alias)..];
        let (generics, rest) = tokens.split_at(skip_generics(tokens, 0));
        let (rest, conditions) =
            rest.split_at(rest.iter().take_while(|token| !token.is("where")).count());
        // `for<'a>` belongs to a type, but `for <A as B>::C` does not.
        let is_binder = |at: usize| {
            rest.text(at + 1) == "<"
                && rest
                    .get(at + 2)
                    .is_some_and(|next| next.kind == Kind::Lifetime || next.is(">"))
        };
        let (implemented, self_type) =
            match (0..rest.len()).find(|&at| rest[at].is("for") && !is_binder(at)) {
                Some(at) => (Some(&rest[..at]), &rest[at + 1..]),
                None => (None, &rest[usize::from(rest.text(0) == "=")..]),
            };
        Self {
            generics,
            implemented,
            self_type,
            conditions,
        }
    }

    /// The trait's path, and what follows its `<`: `From` and `A>` in `From<A>`.
    pub fn trait_parts(&self) -> (&'t [Token], &'t [Token]) {
        let written = self.implemented.unwrap_or_default();
        let (path, rest) = written.split_at(path_end(written));
        (path, &rest[usize::from(rest.text(0) == "<")..])
    }

    pub fn is_parameter(&self, name: &Token) -> bool {
        let declares = |at: usize| {
            matches!(self.generics.text_before(at, 1), "<" | "," | "const" | "[")
                && self.generics[at].name() == name.name()
        };
        (0..self.generics.len()).any(declares)
    }
}

/// The outermost type or trait of something written.
#[derive(Clone, Copy)]
pub struct Head {
    pub node: NodeId,
    /// Whether it stands behind `&` or in a `Box`.
    pub is_pointee: bool,
}

pub struct Heads<'i, 't> {
    index: &'i Index<'t>,
    exact: Exact<'i, 't>,
}

impl<'i, 't> Heads<'i, 't> {
    pub fn new(index: &'i Index<'t>) -> Self {
        Self {
            index,
            exact: Exact::new(index),
        }
    }

    /// The struct, enum or trait that a type in the header of `item` is or points to, if proved.
    pub fn of(&self, written: &[Token], item: NodeId) -> Option<Head> {
        self.past_aliases(written, item, 0)
    }

    fn past_aliases(&self, written: &[Token], item: NodeId, depth: usize) -> Option<Head> {
        let inside = |inner| self.past_aliases(inner, item, depth);
        let pointee = |inner| {
            Some(Head {
                is_pointee: true,
                ..inside(inner)?
            })
        };
        let first = written.first()?;
        match &*first.text {
            "&" | "&&" | "mut" => return pointee(&written[1..]),
            "dyn" => return inside(&written[1..]),
            "(" if !first.inner().iter().any(|token| token.is(",")) => {
                return inside(first.inner());
            }
            _ if first.kind == Kind::Lifetime => return inside(&written[1..]),
            _ if !first.is_segment() || Header::of(&self.index[item].item).is_parameter(first) => {
                return None;
            }
            _ => {}
        }
        let end = path_end(written);
        // What a macro or `Type<A>::Name` gives may have nothing to do with the path.
        if !matches!(written.text(skip_generics(written, end)), "" | "+" | ">") {
            return None;
        }
        let path: Vec<_> = written[..end]
            .iter()
            .filter(|token| token.is_ident())
            .collect();
        let Some(Target::Item(node)) = self.exact.resolve(item, &path) else {
            let is_box = end == 1
                && first.is("Box")
                && self.index.is_left_to_prelude(self.index[item].scope, "Box");
            return pointee(written.get(2..).filter(|_| is_box)?);
        };
        let found = &self.index[node].item;
        match found.kind {
            ItemKind::Alias if depth < MAX_ALIAS_DEPTH => {
                self.past_aliases(Header::of(found).self_type, node, depth + 1)
            }
            ItemKind::Struct | ItemKind::Enum | ItemKind::Trait => Some(Head {
                node,
                is_pointee: false,
            }),
            _ => None,
        }
    }
}

fn path_end(written: &[Token]) -> usize {
    written
        .iter()
        .take_while(|token| token.is_segment() || token.is("::"))
        .count()
}
