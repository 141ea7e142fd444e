//! What the pruner can learn.

use crate::lang::resolve::{ImportId, NodeId, ScopeId};

/// Something learnt about the kept code. Facts only ever add to what stays.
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
    /// A type or trait of this name stays, in whatever module.
    Type(&'t str),
    /// This type, or an unknown one, has a `Deref`, which lends it another type's methods.
    Derefs(Option<NodeId>),
    /// A macro or derive is used that neither the program nor the standard library has.
    OutsideMacro,
    /// A macro could paste this name after a module's.
    Loose(&'t str),
    /// A macro could paste any loose name after this module's.
    Open(ScopeId),
}

/// The facts that these items stay.
pub fn any_of<'t>(nodes: impl IntoIterator<Item = NodeId>) -> Vec<Fact<'t>> {
    nodes.into_iter().map(Fact::Node).collect()
}
