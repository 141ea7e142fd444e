//! Proving that a path means one type, trait or module of the program.
//!
//! `lookup` gives all that a name may mean, which suits keeping things. Dropping an impl because
//! its type is dead needs the opposite: a meaning that rustc is sure to pick. Any doubt gives none.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::index::{Binding, ImportId, Index, NodeId, ScopeId, Target};
use super::namespaces::Namespaces;
use crate::lang::syntax::{ItemKind, Token, TokenSlice};

pub struct Exact<'i, 't> {
    index: &'i Index<'t>,
    /// The proofs for imports. One that is under way stands as `None`, which ends a circle.
    imports: RefCell<FxHashMap<ImportId, Option<Target>>>,
}

/// One search for a name, through globs.
struct Query<'q> {
    name: &'q str,
    /// The item in which the path stands.
    asker: NodeId,
    /// The modules whose globs led here. A name passes only if each of them can see it.
    importers: Vec<ScopeId>,
    visited: FxHashSet<ScopeId>,
}

impl<'i, 't> Exact<'i, 't> {
    pub fn new(index: &'i Index<'t>) -> Self {
        Self {
            index,
            imports: RefCell::default(),
        }
    }

    /// What `path` means in the header of the item `asker`, among types, traits and modules.
    pub fn resolve(&self, asker: NodeId, path: &[&Token]) -> Option<Target> {
        let start = Target::Module(self.index[asker].scope);
        path.iter().try_fold(start, |outer, segment| {
            let Target::Module(module) = outer else {
                return None;
            };
            match &*segment.text {
                "crate" => Some(Target::Module(ScopeId::ROOT)),
                "super" => self.index[module].parent.map(Target::Module),
                "self" => Some(outer),
                _ => {
                    let name = segment.name();
                    let mut query = Query {
                        name,
                        asker,
                        importers: Vec::new(),
                        visited: FxHashSet::default(),
                    };
                    self.find(module, &mut query)
                }
            }
        })
    }

    fn import(&self, id: ImportId) -> Option<Target> {
        if let Some(&known) = self.imports.borrow().get(&id) {
            return known;
        }
        self.imports.borrow_mut().insert(id, None);
        let import = &self.index[id];
        let target = match import.leaf.is_global {
            true => None,
            false => self.resolve(import.node, &import.leaf.path),
        };
        self.imports.borrow_mut().insert(id, target);
        target
    }

    fn find(&self, module: ScopeId, query: &mut Query) -> Option<Target> {
        let index = self.index;
        if !query.visited.insert(module) {
            return None;
        }
        let mut hides_globs = index[module].is_opaque;
        for &binding in index[module].names.get(query.name).into_iter().flatten() {
            let (node, target) = match binding {
                Binding::Item(node) if self.is_qualifier(index.target_of(node)) => {
                    let is_own = index[node].item.kind != ItemKind::ExternCrate;
                    (node, is_own.then(|| index.target_of(node)))
                }
                Binding::Item(_) => continue,
                Binding::Import(id) => (index[id].node, self.import(id)),
            };
            if target.is_some() && self.counts(node, query) {
                return target;
            }
            hides_globs = true;
        }
        if hides_globs {
            return None;
        }
        // Two globs that give different things make the name an error, so any one will do.
        for &glob in &index[module].globs {
            if self.counts(index[glob].node, query)
                && let Some(Target::Module(inner)) = self.import(glob)
            {
                query.importers.push(module);
                let found = self.find(inner, query);
                query.importers.pop();
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    fn is_qualifier(&self, target: Target) -> bool {
        self.index.namespaces(target).meets(Namespaces::QUALIFIERS)
    }

    /// Whether the item is sure to exist wherever the asker does, and to reach it.
    fn counts(&self, node: NodeId, query: &Query) -> bool {
        let index = self.index;
        let is_given = |condition: &[Token]| {
            let mut around = index.holders(query.asker);
            around.any(|holder| {
                self.conditions(holder)
                    .any(|known| known.same_tokens(condition))
            })
        };
        let mut makers = index
            .holders(node)
            .take_while(|&holder| holder == node || index[holder].item.kind == ItemKind::MacroCall);
        makers.all(|maker| !index[maker].is_ambiguous && self.conditions(maker).all(is_given))
            && query
                .importers
                .iter()
                .all(|&importer| index.is_visible(node, importer))
    }

    fn conditions(&self, node: NodeId) -> impl Iterator<Item = &'t [Token]> {
        let attributes = self.index[node].item.attributes();
        attributes
            .filter(|found| found.applied().text(0) == "cfg")
            .map(|found| found.meta)
    }
}
