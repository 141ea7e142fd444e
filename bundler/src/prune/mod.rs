//! Step 4. Removing what the program cannot reach.
//!
//! Paths are resolved, so an item stays only if a kept item can mean it. Types are not inferred,
//! so a method stays if its type does and any kept code uses its name.

mod arity;
mod context;
mod fact;
mod header;
mod marker;
mod paths;
mod roots;
mod rules;
mod scan;
mod sweep;
mod traits;

use anyhow::Result;
use rustc_hash::{FxHashMap, FxHashSet};

pub use marker::OutsideName;
pub use roots::Roots;

use crate::lang::resolve::{Expansions, ImportId, Index, Namespaces, NodeId, ScopeId};
use crate::lang::syntax::{ItemKind, Stream, Token};
use fact::Fact;
use marker::Marker;
use rules::Rules;

/// Prunes `program` and lists the outside names that are left in it.
pub fn prune(program: &mut Stream, roots: &Roots) -> Result<Vec<OutsideName>> {
    let outside = mark_dead(&program.tokens, roots)?;
    sweep::sweep(program);
    Ok(outside)
}

fn mark_dead(program: &[Token], roots: &Roots) -> Result<Vec<OutsideName>> {
    let expansions = Expansions::new();
    let index = Index::new(program, &expansions, &|_| None);
    let mut marker = Marker {
        index: &index,
        rules: Rules::new(&index, matches!(roots, Roots::Modules { .. })),
        facts: FxHashSet::default(),
        queue: Vec::new(),
        first_segments: FxHashMap::default(),
        traits: FxHashMap::default(),
        scanned_macros: FxHashSet::default(),
        loose_names: Vec::new(),
        open_modules: Vec::new(),
        outside: Vec::new(),
    };
    marker.mark_roots(roots)?;
    marker.run();
    for node in index
        .nodes()
        .filter(|&node| !marker.facts.contains(&Fact::Node(node)))
    {
        index[node].item.tokens[0].dead.set(true);
    }
    for import in index
        .imports()
        .filter(|&import| !marker.facts.contains(&Fact::Import(import)))
    {
        index[import].leaf.last.dead.set(true);
    }
    let mut outside = marker.outside;
    outside.sort_by_key(|found| found.at);
    Ok(outside)
}

impl<'t> Marker<'_, 't> {
    fn run(&mut self) {
        while let Some(fact) = self.queue.pop() {
            match fact {
                Fact::Node(node) => self.keep_node(node),
                Fact::Import(import) => self.keep_import(import),
                Fact::Method(name, _) | Fact::Associated(name) | Fact::Member(_, name) => {
                    self.learn(Fact::Mentioned(name))
                }
                Fact::Loose(name) => {
                    self.loose_names.push(name);
                    self.open_modules
                        .clone()
                        .into_iter()
                        .for_each(|module| self.paste(module, name));
                }
                Fact::Open(module) => {
                    self.open_modules.push(module);
                    self.loose_names
                        .clone()
                        .into_iter()
                        .for_each(|name| self.paste(module, name));
                }
                Fact::Mentioned(_) | Fact::OutsideMacro => {}
            }
            for outcome in self.rules.triggered_by(fact, &self.facts) {
                self.learn(outcome);
            }
        }
    }

    /// Keeps what `module::name` would mean, if a macro put the two together.
    fn paste(&mut self, module: ScopeId, name: &str) {
        let found = self.index.lookup(module, name, Namespaces::ALL, &|_| false);
        self.keep_found(&found);
        self.open(&found);
    }

    fn keep_node(&mut self, id: NodeId) {
        let index = self.index;
        let node = &index[id];
        if let Some(parent) = node.parent {
            self.learn(Fact::Node(parent));
        }
        // What a macro call defines cannot be taken apart.
        if node.is_expanded || node.item.kind == ItemKind::MacroCall {
            node.children
                .iter()
                .for_each(|&child| self.learn(Fact::Node(child)));
            let imports = index[node.scope]
                .imports
                .iter()
                .filter(|_| node.item.kind == ItemKind::Use);
            imports
                .filter(|&&import| index[import].node == id)
                .for_each(|&import| self.learn(Fact::Import(import)));
        }
        match node.item.kind {
            ItemKind::ExternCrate => node
                .item
                .name_token()
                .into_iter()
                .for_each(|name| self.note_outside(name)),
            // A macro's text is read where it is called.
            ItemKind::Use | ItemKind::Mod | ItemKind::MacroRules => {}
            _ => self.scan_node(id),
        }
    }

    fn keep_import(&mut self, id: ImportId) {
        let import = &self.index[id];
        self.learn(Fact::Node(import.node));
        self.keep_found(&import.route);
        import
            .targets
            .iter()
            .for_each(|&target| self.keep_target(target));
        if let Some(first) = import.leaf.path.first().filter(|_| import.starts_outside) {
            self.note_outside(first);
        }
    }
}
