//! Where merging crates can change what a name means.
//!
//! rustc resolves globs before it has expanded every macro. So a glob of a module can pick up a name
//! that an item made later, by a macro or under a `derive`, hides there. If that item is private,
//! nothing takes the name back. A crate that is compiled apart never hands it out.

use super::index::{Index, NodeId, ScopeId, Target};
use super::namespaces::Namespaces;
use crate::lang::syntax::Token;

/// A private item, made late, that hides a name which its module re-exports by a glob.
pub struct LateHider {
    pub name: Token,
    /// The top-level module around it, which tells a library's from one of the binary's own.
    pub top_module: String,
}

impl Index<'_> {
    pub fn late_hiders(&self) -> Vec<LateHider> {
        let is_hider = |&id: &NodeId| {
            let node = &self[id];
            node.visible_in != ScopeId::ROOT
                && !self[node.scope].globs.is_empty()
                && (node.is_expanded || node.item.attribute("derive").is_some())
                && self.hides_a_re_export(id)
        };
        let describe = |id: NodeId| {
            Some(LateHider {
                name: self[id].item.name_token()?.clone(),
                top_module: self.top_module(self[id].scope)?.to_owned(),
            })
        };
        self.nodes().filter(is_hider).filter_map(describe).collect()
    }

    fn hides_a_re_export(&self, id: NodeId) -> bool {
        let (scope, name) = (self[id].scope, self[id].item.name());
        let bindings = self[scope].names.get(name);
        let is_public = |node: NodeId| self[node].visible_in == ScopeId::ROOT;
        let offers_another = |&source: &Target| {
            let Target::Module(module) = source else {
                return false;
            };
            let found = self.lookup(module, name, Namespaces::ALL, &|_| false);
            self.nodes_of(&found.targets).any(is_public)
        };
        let globs = self[scope].globs.iter().map(|&glob| &self[glob]);
        let mut sources = globs
            .filter(|glob| is_public(glob.node))
            .flat_map(|glob| &glob.targets);
        bindings.is_some() && sources.any(offers_another)
    }
}
