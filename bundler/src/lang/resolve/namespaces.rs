//! The namespaces in which a name is looked for, and those that an item is in.

use std::ops::BitOr;

use super::index::{Index, Target};
use crate::lang::syntax::ItemKind;

/// Rust's namespaces, with modules apart from types: a variable `path` is no use of `mod path`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Namespaces(u8);

impl Namespaces {
    pub(super) const MODULES: Self = Self(1);
    pub const TYPES: Self = Self(2);
    const VALUES: Self = Self(4);
    pub const MACROS: Self = Self(8);
    /// What can stand before `::`.
    pub const QUALIFIERS: Self = Self(1 | 2);
    /// What can end a path in code.
    pub const OPERANDS: Self = Self(2 | 4);
    pub const ALL: Self = Self(15);

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Namespaces {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Index<'_> {
    pub(super) fn namespaces(&self, target: Target) -> Namespaces {
        let Target::Item(node) = target else {
            return Namespaces::MODULES;
        };
        match self[node].item.kind {
            ItemKind::ExternCrate => Namespaces::MODULES,
            ItemKind::MacroRules => Namespaces::MACROS,
            ItemKind::Struct | ItemKind::Enum => Namespaces::TYPES | Namespaces::VALUES,
            ItemKind::Alias | ItemKind::Trait => Namespaces::TYPES,
            _ => Namespaces::VALUES,
        }
    }
}
