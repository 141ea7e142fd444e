//! Drawing every consequence of the facts, until nothing new follows.

use rustc_hash::FxHashMap;

use super::context::Context;
use super::fact::Fact;
use super::habits::{Habits, starts_impl};
use super::hidden::own_code;
use super::implicit::SelfTypes;
use super::marker::Marker;
use super::parts::Part;
use crate::lang::resolve::{ImportId, Namespaces, NodeId, ScopeId};
use crate::lang::syntax::{ItemKind, Token, TokenSlice};

pub fn draw_consequences(
    marker: &mut Marker,
    self_types: &SelfTypes,
    habits: &FxHashMap<NodeId, Habits>,
) {
    let mut reach = Reach {
        marker,
        self_types,
        habits,
        all_rename: false,
        loose_names: Vec::new(),
        open_modules: Vec::new(),
    };
    reach.run();
}

struct Reach<'r, 'i, 't> {
    marker: &'r mut Marker<'i, 't>,
    self_types: &'r SelfTypes,
    /// Only of the items that have any.
    habits: &'r FxHashMap<NodeId, Habits>,
    /// Whether a module may have aliases or imports that the index lacks, which any item may use.
    all_rename: bool,
    loose_names: Vec<&'t str>,
    open_modules: Vec<ScopeId>,
}

impl<'t> Reach<'_, '_, 't> {
    fn run(&mut self) {
        while let Some(fact) = self.marker.queue.pop() {
            match fact {
                Fact::Node(node) => self.keep_node(node),
                Fact::Import(import) => self.keep_import(import),
                Fact::Method(name, _) | Fact::Associated(name) | Fact::Member(_, name) => {
                    self.marker.learn(Fact::Mentioned(name));
                }
                Fact::Loose(name) => {
                    self.loose_names.push(name);
                    for &module in &self.open_modules {
                        self.marker.paste(module, name);
                    }
                }
                Fact::Open(module) => {
                    self.open_modules.push(module);
                    for &name in &self.loose_names {
                        self.marker.paste(module, name);
                    }
                }
                Fact::Mentioned(_) | Fact::Type(_) | Fact::Derefs(_) | Fact::OutsideMacro => {}
            }
            for outcome in self.marker.rules.triggered_by(fact, &self.marker.facts) {
                self.marker.learn(outcome);
            }
        }
    }

    fn keep_node(&mut self, id: NodeId) {
        let index = self.marker.index;
        let node = &index[id];
        if let Some(parent) = node.parent {
            self.marker.learn(Fact::Node(parent));
        }
        // What a macro call defines cannot be taken apart.
        if node.is_expanded || node.item.kind == ItemKind::MacroCall {
            for &child in &node.children {
                self.marker.learn(Fact::Node(child));
            }
            for import in index.imports_of(id) {
                self.marker.learn(Fact::Import(import));
            }
        }
        match node.item.kind {
            ItemKind::ExternCrate => self
                .marker
                .note_outside(&node.item.tokens[node.item.keyword + 2]),
            ItemKind::Mod if self.all_rename => self
                .marker
                .learn(Fact::Open(node.own_scope.expect("it is a module"))),
            // A macro's text is read where it is called.
            ItemKind::Use | ItemKind::Mod | ItemKind::MacroRules => {}
            _ => self.scan_node(id),
        }
    }

    fn scan_node(&mut self, id: NodeId) {
        let index = self.marker.index;
        let item_renames = self.habits.get(&id).is_some_and(|habits| habits.renames);
        if index[id].is_opaque && item_renames && !self.all_rename {
            self.start_over();
        }
        let node = &index[id];
        let code = own_code(&node.item);
        let renames = self.all_rename || item_renames;
        let self_type = node
            .parent
            .and_then(|holder| self.self_types.get(&holder).copied());
        let context = Context {
            self_type: self_type.filter(|_| !code.any_token(&has_own_self)),
            ..Context::new(node.scope, renames)
        };
        if index.is_understood(id) {
            // Its expansion tells which type gets a `Deref`.
            self.marker.scan(code, &context);
            return;
        }
        let is_deref = |tokens: &[Token], at: usize| {
            tokens[at].name() == "deref" && tokens.text_before(at, 1) == "fn"
        };
        if node.item.name() == "deref" && node.item.kind == ItemKind::Fn {
            self.marker.learn(Fact::Derefs(self_type));
        }
        if self.may_hide_deref(id) || code[node.item.keyword + 1..].any_token(&is_deref) {
            self.marker.learn(Fact::Derefs(None));
        }
        self.marker.scan(code, &context);
    }

    /// A `Deref` has a `type Target`, so code that writes one through a macro renames.
    fn may_hide_deref(&self, id: NodeId) -> bool {
        let node = &self.marker.index[id];
        let is_member_call = node.item.kind == ItemKind::MacroCall && !node.is_opaque;
        let holder = node.parent.map(|holder| self.marker.index[holder].item);
        let in_trait_impl = holder.is_some_and(|holder| {
            holder.kind == ItemKind::Impl && holder.signature().iter().any(|token| token.is("for"))
        });
        (is_member_call && in_trait_impl)
            || self
                .habits
                .get(&id)
                .is_some_and(|habits| habits.renames && habits.implements)
    }

    /// Reads all kept code again, now trusting no name.
    fn start_over(&mut self) {
        self.all_rename = true;
        self.marker.learn(Fact::Open(ScopeId::ROOT));
        let marker = &mut *self.marker;
        let kept = marker
            .parts()
            .map(Part::fact)
            .filter(|fact| marker.facts.contains(fact));
        marker.queue.extend(kept);
    }

    fn keep_import(&mut self, id: ImportId) {
        let import = &self.marker.index[id];
        self.marker.learn(Fact::Node(import.node));
        self.marker.keep_found(&import.route);
        for &target in &import.targets {
            self.marker.keep_target(target);
        }
        if let Some(first) = import.leaf.path.first().filter(|_| import.starts_outside) {
            self.marker.note_outside(first);
        }
        if self.all_rename {
            for segment in &import.leaf.path {
                self.marker.learn(Fact::Loose(segment.name()));
            }
        }
    }
}

impl<'t> Marker<'_, 't> {
    /// Keeps what `module::name` would mean if a macro put the two together, and what `.name`
    /// would after `use module::*`.
    fn paste(&mut self, module: ScopeId, name: &'t str) {
        let found = self.index.lookup(module, name, Namespaces::ALL, &|_| false);
        self.keep_found(&found);
        self.open(&found);
        self.keep_traits_with(name, module);
        // Who calls a macro by such a path is not known, but the caller's module is open too.
        self.scan_definitions(&found, &Context::new(module, true));
    }
}

/// Whether the token starts an item in which `Self` is another type.
fn has_own_self(tokens: &[Token], at: usize) -> bool {
    tokens[at].is("trait") || starts_impl(tokens, at)
}
