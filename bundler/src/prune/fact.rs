//! What the pruner can learn.

use crate::lang::resolve::{ImportId, NodeId, ScopeId};

/// Something learnt about the kept code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fact<'t> {
    /// This item stays.
    Node(NodeId),
    Import(ImportId),
    /// `.name(...)` is called on a value of unknown type, with this many arguments if that is known.
    Method(&'t str, Option<usize>),
    /// `Something::name` is used, for an unknown type.
    Associated(&'t str),
    /// `name` is used on this very type.
    Member(NodeId, &'t str),
    /// The name is used in any of those three ways, or defined in an impl that has to stay whole.
    Mentioned(&'t str),
    /// A macro or derive is used that neither the program nor the standard library has.
    OutsideMacro,
    /// A macro could paste this name after a module's.
    Loose(&'t str),
    /// A macro could paste any loose name after this module's.
    Open(ScopeId),
}
