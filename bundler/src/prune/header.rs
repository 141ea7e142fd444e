//! Which of the program's types and traits an impl is provably about.

use crate::lang::resolve::{Exact, Index, NodeId, Target};
use crate::lang::syntax::{Item, ItemKind, Kind, Token, TokenSlice, skip_generics};

/// The parts of `impl<generics> Trait for Type where ...`, or of `type Name<generics> = Type`.
pub struct Header<'i, 't> {
    index: &'i Index<'t>,
    exact: &'i Exact<'i, 't>,
    node: NodeId,
    /// How many aliases led here.
    depth: usize,
    generics: &'t [Token],
    pub implemented: Option<&'t [Token]>,
    pub self_type: &'t [Token],
}

/// Aliases of aliases are followed this far; a cycle of them does not compile anyway.
const MAX_ALIAS_DEPTH: usize = 8;

/// The outermost type or trait of something written.
#[derive(Clone, Copy)]
pub struct Head {
    pub node: NodeId,
    /// Whether it stands behind `&` or in a `Box`.
    pub is_pointee: bool,
}

impl<'i, 't> Header<'i, 't> {
    pub fn of(node: NodeId, index: &'i Index<'t>, exact: &'i Exact<'i, 't>) -> Self {
        let item: Item<'t> = index[node].item;
        let tokens = &item.signature()[usize::from(item.kind == ItemKind::Alias)..];
        let (generics, rest) = tokens.split_at(skip_generics(tokens, 0));
        let rest = rest
            .split(|token| token.is("where"))
            .next()
            .unwrap_or_default();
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
            index,
            exact,
            node,
            depth: 0,
            generics,
            implemented,
            self_type,
        }
    }

    fn is_parameter(&self, name: &Token) -> bool {
        let declares = |at: usize| {
            matches!(self.generics.text_before(at, 1), "<" | "," | "const" | "[")
                && self.generics[at].name() == name.name()
        };
        (0..self.generics.len()).any(declares)
    }

    /// The struct, enum or trait that `written` is, or points to, if that can be proved.
    pub fn head(&self, written: &[Token]) -> Option<Head> {
        let pointee = |inner| {
            Some(Head {
                is_pointee: true,
                ..self.head(inner)?
            })
        };
        let first = written.first()?;
        match &*first.text {
            "&" | "&&" | "mut" => return pointee(&written[1..]),
            "dyn" => return self.head(&written[1..]),
            "(" if !first.inner().iter().any(|token| token.is(",")) => {
                return self.head(first.inner());
            }
            _ if first.kind == Kind::Lifetime => return self.head(&written[1..]),
            _ if !first.is_segment() || self.is_parameter(first) => return None,
            _ => {}
        }
        let end = path_end(written);
        // What a macro or `Type<A>::Name` gives may have nothing to do with the path.
        if !matches!(
            written.text(skip_generics(written, end)),
            "" | "+" | "," | ">"
        ) {
            return None;
        }
        let path: Vec<_> = written[..end]
            .iter()
            .filter(|token| token.is_ident())
            .collect();
        match self.exact.resolve(self.node, &path) {
            Some(Target::Item(node)) => self.past_alias(node),
            None if end == 1 && first.is("Box") && self.is_std_name(first) => {
                pointee(written.get(2..)?)
            }
            _ => None,
        }
    }

    fn past_alias(&self, node: NodeId) -> Option<Head> {
        match self.index[node].item.kind {
            ItemKind::Alias if self.depth < MAX_ALIAS_DEPTH => {
                let alias = Self {
                    depth: self.depth + 1,
                    ..Self::of(node, self.index, self.exact)
                };
                alias.head(alias.self_type)
            }
            ItemKind::Struct | ItemKind::Enum | ItemKind::Trait => Some(Head {
                node,
                is_pointee: false,
            }),
            _ => None,
        }
    }

    fn is_std_name(&self, name: &Token) -> bool {
        self.index
            .is_left_to_prelude(self.index[self.node].scope, name.name())
    }

    /// The heads of the implemented trait's arguments, as of `A` in `From<A>`.
    pub fn argument_heads(&self) -> Vec<NodeId> {
        let written = self.implemented.unwrap_or_default();
        let mut heads = Vec::new();
        let mut at = path_end(written);
        if written.text(at) != "<" {
            return heads;
        }
        while at < written.len() {
            heads.extend(self.head(&written[at + 1..]).map(|head| head.node));
            at += 1;
            while at < written.len() && !written[at].is(",") {
                at = skip_generics(written, at).max(at + 1);
            }
        }
        heads
    }
}

fn path_end(written: &[Token]) -> usize {
    written
        .iter()
        .take_while(|token| token.is_segment() || token.is("::"))
        .count()
}
