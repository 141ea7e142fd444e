//! Collecting the items of a program as they are written.

use super::index::{
    Binding, CrateModules, Found, Import, ImportId, Index, Node, NodeId, Scope, ScopeId,
};
use crate::lang::syntax::{
    Item, ItemKind, Token, TokenSlice, has_inner_attribute, items, use_leaves,
};

impl<'t> Index<'t> {
    /// An index of only the root module, without its items.
    pub(super) fn empty(program: &'t [Token], crate_modules: CrateModules<'t>) -> Self {
        let root = Scope {
            tokens: program,
            address: Some(Vec::new()),
            ..Scope::default()
        };
        Self {
            scopes: vec![root],
            nodes: Vec::new(),
            imports: Vec::new(),
            bound_names: Default::default(),
            known_globs: Default::default(),
            crate_modules,
        }
    }

    fn add_node(&mut self, item: Item<'t>, scope: ScopeId, parent: Option<NodeId>) -> NodeId {
        let id = NodeId(self.nodes.len());
        let holder = parent.map(|parent| &mut self.nodes[parent.0]);
        let is_expanded = holder.is_some_and(|holder| {
            holder.children.push(id);
            holder.is_expanded || holder.item.kind == ItemKind::MacroCall
        });
        let visible_in = self.visibility(&item, scope);
        let children = Vec::new();
        self.nodes.push(Node {
            item,
            scope,
            parent,
            children,
            is_expanded,
            is_opaque: false,
            is_ambiguous: false,
            visible_in,
            own_scope: None,
        });
        id
    }

    fn visibility(&self, item: &Item, scope: ScopeId) -> ScopeId {
        if item.attribute("macro_export").is_some() {
            return ScopeId::ROOT;
        }
        if item.tokens.text(item.head) != "pub" {
            return scope;
        }
        let around: Vec<_> = self.ancestors(scope).collect();
        let limit: Vec<_> = item.tokens[item.head + 1]
            .inner()
            .iter()
            .filter(|word| word.is_segment())
            .collect();
        let levels_up = match limit.first() {
            Some(first) if first.is("crate") => around.len().saturating_sub(limit.len()),
            Some(first) if !first.is_name() => limit.iter().filter(|word| word.is("super")).count(),
            _ => around.len(),
        };
        around.get(levels_up).copied().unwrap_or(ScopeId::ROOT)
    }

    fn bind(&mut self, scope: ScopeId, name: &'t str, binding: Binding) {
        self.bound_names.insert(name);
        self.scopes[scope.0]
            .names
            .entry(name)
            .or_default()
            .push(binding);
    }

    /// Adds the items among `tokens`, with those inside them.
    pub(super) fn add_items(
        &mut self,
        tokens: &'t [Token],
        scope: ScopeId,
        parent: Option<NodeId>,
    ) {
        for item in items(tokens) {
            let id = self.add_node(item, scope, parent);
            self.scopes[scope.0].nodes.push(id);
            match item.kind {
                ItemKind::Mod => self.add_module(id),
                ItemKind::Use => self.add_imports(id),
                ItemKind::MacroRules => self.add_macro(id),
                ItemKind::ExternCrate => {
                    self.bind(scope, item.extern_alias().name(), Binding::Item(id))
                }
                ItemKind::ExternBlock => items(item.inner())
                    .for_each(|member| self.bind(scope, member.name(), Binding::Item(id))),
                ItemKind::Impl | ItemKind::MacroCall => {}
                _ => self.bind(scope, item.name(), Binding::Item(id)),
            }
            if matches!(item.kind, ItemKind::Impl | ItemKind::Trait) {
                for member in items(item.inner()) {
                    self.add_node(member, scope, Some(id));
                }
            }
        }
    }

    fn add_module(&mut self, id: NodeId) {
        let Node {
            item,
            scope,
            is_expanded,
            ..
        } = self[id];
        let own = ScopeId(self.scopes.len());
        let outer = self[scope]
            .address
            .as_ref()
            .filter(|_| !is_expanded && item.body().is_some());
        let address = outer.map(|outer| [&outer[..], &[item.range().end - 1]].concat());
        self.scopes.push(Scope {
            parent: Some(scope),
            node: Some(id),
            tokens: item.inner(),
            address,
            ..Scope::default()
        });
        self.nodes[id.0].own_scope = Some(own);
        self.bind(scope, item.name(), Binding::Item(id));
        self.add_items(item.inner(), own, Some(id));
    }

    fn add_imports(&mut self, node: NodeId) {
        let Node { item, scope, .. } = self[node];
        for leaf in use_leaves(item.signature()) {
            let id = ImportId(self.imports.len());
            match leaf.alias {
                Some(alias) => self.bind(scope, alias.name(), Binding::Import(id)),
                None => {
                    self.scopes[scope.0].globs.push(id);
                    self.known_globs.get_mut().clear();
                }
            }
            self.scopes[scope.0].imports.push(id);
            self.imports.push(Import {
                leaf,
                node,
                targets: Vec::new(),
                route: Found::default(),
                starts_outside: false,
            });
        }
    }

    fn add_macro(&mut self, id: NodeId) {
        let Node {
            item, mut scope, ..
        } = self[id];
        if item.attribute("macro_export").is_some() {
            self.bind(ScopeId::ROOT, item.name(), Binding::Item(id));
        }
        while let Scope {
            node: Some(module),
            parent: Some(parent),
            tokens,
            ..
        } = self[scope]
        {
            if self[module].item.attribute("macro_use").is_none()
                && !has_inner_attribute(tokens, "macro_use")
            {
                break;
            }
            scope = parent;
        }
        self.scopes[scope.0]
            .macros
            .entry(item.name())
            .or_default()
            .push(id);
    }
}
