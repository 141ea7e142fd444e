//! The modules, items and imports of a program.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lang::syntax::{Item, ItemKind, Token, UseLeaf};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ScopeId(pub(super) usize);
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) usize);
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ImportId(pub(super) usize);

impl ScopeId {
    pub const ROOT: Self = Self(0);
}

/// What a path can lead to. An enum stands for its variants too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Target {
    Module(ScopeId),
    Item(NodeId),
}

#[derive(Clone, Default)]
pub struct Found {
    pub targets: Vec<Target>,
    /// The imports that the name may have come through.
    pub imports: Vec<ImportId>,
    /// Whether something in the program binds the name, if only to something outside it.
    pub is_bound: bool,
}

impl Found {
    pub fn merge(&mut self, other: Self) {
        self.targets.extend(other.targets);
        self.imports.extend(other.imports);
        self.is_bound |= other.is_bound;
        self.tidy();
    }

    pub(super) fn tidy(&mut self) {
        self.targets.sort_unstable();
        self.targets.dedup();
        self.imports.sort_unstable();
        self.imports.dedup();
    }
}

/// A module.
#[derive(Default)]
pub struct Scope<'t> {
    pub parent: Option<ScopeId>,
    pub node: Option<NodeId>,
    pub tokens: &'t [Token],
    /// The token indices that lead from the root to its braces; `None` if a macro makes it.
    pub address: Option<Vec<usize>>,
    pub nodes: Vec<NodeId>,
    pub imports: Vec<ImportId>,
    pub(super) names: FxHashMap<&'t str, Vec<Binding>>,
    pub(super) globs: Vec<ImportId>,
    /// `macro_rules!` macros in textual scope here and below.
    pub(super) macros: FxHashMap<&'t str, Vec<NodeId>>,
    /// Whether a macro that could not be expanded may define more names in it.
    pub is_opaque: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    Item(NodeId),
    Import(ImportId),
}

/// An item of a module, a trait or an impl.
pub struct Node<'t> {
    pub item: Item<'t>,
    pub scope: ScopeId,
    /// The module, trait, impl or macro call that holds it.
    pub parent: Option<NodeId>,
    pub children: Vec<NodeId>,
    /// Whether it is only what a macro call expands to, and so stays or goes with that call.
    pub is_expanded: bool,
    /// On a macro call: whether nothing is known of what it defines.
    pub is_opaque: bool,
    /// On a macro call: whether it holds the expansions of several macros, of which one is meant.
    pub is_ambiguous: bool,
    /// The module inside which it can be named.
    pub visible_in: ScopeId,
    pub own_scope: Option<ScopeId>,
}

pub struct Import<'t> {
    pub leaf: UseLeaf<'t>,
    /// The `use` declaration.
    pub node: NodeId,
    /// Empty if it comes from outside the program.
    pub targets: Vec<Target>,
    /// The other imports and the modules that its path goes through.
    pub route: Found,
    /// Whether its first segment names nothing in the program.
    pub starts_outside: bool,
}

/// The globs that feed names into one module, directly or through other globs.
#[derive(Default)]
pub struct Globs {
    /// The module itself, then each module that a glob reaches.
    pub modules: Vec<ScopeId>,
    /// The globs of each module, with the module that each stands in.
    pub(super) into: FxHashMap<ScopeId, Vec<(ScopeId, ImportId)>>,
    /// Likewise the globs of an enum, or of something outside the program.
    pub(super) others: Vec<(ScopeId, ImportId)>,
}

/// Gives the top-level module that stands for a crate name, while crate names are still in use.
pub type CrateModules<'t> = &'t dyn Fn(&Token) -> Option<&'t str>;

pub struct Index<'t> {
    pub(super) scopes: Vec<Scope<'t>>,
    pub(super) nodes: Vec<Node<'t>>,
    pub(super) imports: Vec<Import<'t>>,
    pub(super) bound_names: FxHashSet<&'t str>,
    /// What `globs` has found since a glob last changed.
    pub(super) known_globs: RefCell<FxHashMap<ScopeId, Rc<Globs>>>,
    pub(super) crate_modules: CrateModules<'t>,
}

impl<'t> Index<'t> {
    pub fn scopes(&self) -> impl DoubleEndedIterator<Item = ScopeId> + use<> {
        (0..self.scopes.len()).map(ScopeId)
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId)
    }

    pub fn imports(&self) -> impl Iterator<Item = ImportId> + use<> {
        (0..self.imports.len()).map(ImportId)
    }

    /// `scope` and the modules around it, innermost first.
    pub fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    /// The name of the top-level module that is `scope` or holds it; none for the root.
    pub fn top_module(&self, scope: ScopeId) -> Option<&'t str> {
        let modules = self.ancestors(scope).filter_map(|outer| self[outer].node);
        Some(self[modules.last()?].item.name())
    }

    /// `name` as the program holds it, if any module binds it.
    pub fn spelling(&self, name: &str) -> Option<&'t str> {
        self.bound_names.get(name).copied()
    }

    /// `node` and the items around it, innermost first.
    pub fn holders(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self[node].parent)
    }

    /// The imports of a `use` declaration.
    pub fn imports_of(&self, node: NodeId) -> impl Iterator<Item = ImportId> + use<> {
        let start = self.imports.partition_point(|import| import.node < node);
        let end = self.imports.partition_point(|import| import.node <= node);
        (start..end).map(ImportId)
    }

    /// Whether the node is a macro call that stands among a module's items, not an impl's or a trait's.
    pub(super) fn is_call_in_module(&self, node: NodeId) -> bool {
        let is_holder =
            |holder: NodeId| matches!(self[holder].item.kind, ItemKind::Impl | ItemKind::Trait);
        self[node].item.kind == ItemKind::MacroCall && !self[node].parent.is_some_and(is_holder)
    }

    /// Whether the node is a macro call whose children are all that it defines.
    pub fn is_understood(&self, node: NodeId) -> bool {
        self.is_call_in_module(node) && !self[node].is_opaque
    }

    pub fn is_visible(&self, node: NodeId, from: ScopeId) -> bool {
        self.ancestors(from)
            .any(|scope| scope == self[node].visible_in)
    }

    pub fn target_of(&self, node: NodeId) -> Target {
        self[node]
            .own_scope
            .map_or(Target::Item(node), Target::Module)
    }

    pub fn nodes_of(&self, targets: &[Target]) -> impl Iterator<Item = NodeId> {
        targets.iter().filter_map(|&target| self.node_of(target))
    }

    pub fn node_of(&self, target: Target) -> Option<NodeId> {
        match target {
            Target::Module(scope) => self[scope].node,
            Target::Item(node) => Some(node),
        }
    }
}

macro_rules! index_by {
    ($($id:ident => $field:ident: $entry:ident,)*) => {$(
        impl<'t> std::ops::Index<$id> for Index<'t> {
            type Output = $entry<'t>;

            fn index(&self, id: $id) -> &$entry<'t> {
                &self.$field[id.0]
            }
        }
    )*};
}

index_by! {
    ScopeId => scopes: Scope,
    NodeId => nodes: Node,
    ImportId => imports: Import,
}
