//! Collecting the items of a program, those that its macro calls define included.

use std::mem;

use rustc_hash::FxHashMap;

use super::index::{
    Binding, CrateModules, Found, Import, ImportId, Index, Node, NodeId, Scope, ScopeId, Target,
};
use super::lookup::Namespaces;
use crate::lang::macros::{self, Miss};
use crate::lang::syntax::{
    Item, ItemKind, Token, TokenSlice, has_inner_attribute, is_all_items, items, quote, use_leaves,
};

/// Holds the expansions that an index refers to.
pub type Expansions = typed_arena::Arena<Vec<Token>>;

/// Past a limit a call is taken to define anything, which only makes pruning less keen. The first
/// is for one call in the sources with all that it leads to, so that it cannot use up the second.
const MAX_TOKENS_OF_CALL: usize = 500_000;
const MAX_TOKENS: usize = 4_000_000;
const MAX_EXPANSION_DEPTH: usize = 512;

impl<'t> Index<'t> {
    pub fn new(
        program: &'t [Token],
        expansions: &'t Expansions,
        crate_modules: CrateModules<'t>,
    ) -> Self {
        let root = Scope {
            tokens: program,
            address: Some(Vec::new()),
            ..Scope::default()
        };
        let index = Self {
            scopes: vec![root],
            nodes: Vec::new(),
            imports: Vec::new(),
            bound_names: Default::default(),
            known_globs: Default::default(),
            crate_modules,
        };
        let mut builder = Builder {
            index,
            expansions,
            calls: Vec::new(),
            tokens_of_call: FxHashMap::default(),
            expanded_tokens: 0,
        };
        builder.add_items(program, ScopeId::ROOT, None);
        // A call may go through an import, and its expansion may hold more imports.
        loop {
            builder.index.resolve_imports();
            if !builder.expand_calls() {
                break;
            }
        }
        for call in mem::take(&mut builder.calls) {
            if !call.is_understood {
                builder.give_up_on(call.node);
            }
        }
        builder.index
    }
}

struct Builder<'t> {
    index: Index<'t>,
    expansions: &'t Expansions,
    /// The macro calls in modules.
    calls: Vec<Call>,
    tokens_of_call: FxHashMap<NodeId, usize>,
    expanded_tokens: usize,
}

struct Call {
    node: NodeId,
    /// The macros that it may mean, as far as they have been tried. An expansion may define more.
    tried: Vec<Target>,
    is_understood: bool,
}

impl<'t> Builder<'t> {
    fn add_node(&mut self, item: Item<'t>, scope: ScopeId, parent: Option<NodeId>) -> NodeId {
        let id = NodeId(self.index.nodes.len());
        let holder = parent.map(|parent| &mut self.index.nodes[parent.0]);
        let is_expanded = holder.is_some_and(|holder| {
            holder.children.push(id);
            holder.is_expanded || holder.item.kind == ItemKind::MacroCall
        });
        let visible_in = self.visibility(&item, scope);
        let children = Vec::new();
        self.index.nodes.push(Node {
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
        let around: Vec<_> = self.index.ancestors(scope).collect();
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
        self.index.bound_names.insert(name);
        self.index.scopes[scope.0]
            .names
            .entry(name)
            .or_default()
            .push(binding);
    }

    fn add_items(&mut self, tokens: &'t [Token], scope: ScopeId, parent: Option<NodeId>) {
        for item in items(tokens) {
            let id = self.add_node(item, scope, parent);
            self.index.scopes[scope.0].nodes.push(id);
            match item.kind {
                ItemKind::Mod => self.add_module(id),
                ItemKind::Use => self.add_imports(id),
                ItemKind::MacroRules => self.add_macro(id),
                ItemKind::MacroCall => self.calls.push(Call {
                    node: id,
                    tried: Vec::new(),
                    is_understood: false,
                }),
                ItemKind::ExternCrate => {
                    self.bind(scope, item.extern_alias().name(), Binding::Item(id))
                }
                ItemKind::ExternBlock => items(item.inner())
                    .for_each(|member| self.bind(scope, member.name(), Binding::Item(id))),
                ItemKind::Impl => {}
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
        } = self.index[id];
        let own = ScopeId(self.index.scopes.len());
        let outer = self.index[scope]
            .address
            .as_ref()
            .filter(|_| !is_expanded && item.body().is_some());
        let address = outer.map(|outer| [&outer[..], &[item.range().end - 1]].concat());
        self.index.scopes.push(Scope {
            parent: Some(scope),
            node: Some(id),
            tokens: item.inner(),
            address,
            ..Scope::default()
        });
        self.index.nodes[id.0].own_scope = Some(own);
        self.bind(scope, item.name(), Binding::Item(id));
        self.add_items(item.inner(), own, Some(id));
    }

    fn add_imports(&mut self, node: NodeId) {
        let Node { item, scope, .. } = self.index[node];
        for leaf in use_leaves(item.signature()) {
            let id = ImportId(self.index.imports.len());
            match leaf.alias {
                Some(alias) => self.bind(scope, alias.name(), Binding::Import(id)),
                None => {
                    self.index.scopes[scope.0].globs.push(id);
                    self.index.known_globs.get_mut().clear();
                }
            }
            self.index.scopes[scope.0].imports.push(id);
            self.index.imports.push(Import {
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
        } = self.index[id];
        if item.attribute("macro_export").is_some() {
            self.bind(ScopeId::ROOT, item.name(), Binding::Item(id));
        }
        while let Scope {
            node: Some(module),
            parent: Some(parent),
            tokens,
            ..
        } = self.index[scope]
        {
            if self.index[module].item.attribute("macro_use").is_none()
                && !has_inner_attribute(tokens, "macro_use")
            {
                break;
            }
            scope = parent;
        }
        self.index.scopes[scope.0]
            .macros
            .entry(item.name())
            .or_default()
            .push(id);
    }

    /// Expands every call with each macro that is newly found for it. Returns whether there was any.
    fn expand_calls(&mut self) -> bool {
        let mut seen = Vec::new();
        let mut progress = false;
        while let Some(mut call) = self.calls.pop() {
            let Node { item, scope, .. } = self.index[call.node];
            let path: Vec<_> = item.tokens[item.head..=item.keyword]
                .iter()
                .filter(|token| token.is_ident())
                .collect();
            let mut definitions = self
                .index
                .resolve(scope, &path, Namespaces::MACROS, None)
                .targets;
            if definitions.is_empty()
                && !call.is_understood
                && matches!(item.name(), "thread_local" | "lazy_static")
            {
                // Their arguments read as the statics they define; the last needs no `;`.
                let closed = [item.inner(), &quote(";", item.tokens[0].origin)].concat();
                self.add_items(self.expansions.alloc(closed), scope, Some(call.node));
                call.is_understood = true;
                progress = true;
            }
            definitions.retain(|definition| !call.tried.contains(definition));
            for definition in definitions {
                call.tried.push(definition);
                progress = true;
                match self.expand(call.node, definition) {
                    Ok(()) => {
                        self.index.nodes[call.node.0].is_ambiguous = call.is_understood;
                        call.is_understood = true;
                    }
                    Err(Miss::NoRule) => {}
                    Err(Miss::Unknown) => self.give_up_on(call.node),
                }
            }
            seen.push(call);
        }
        self.calls = seen;
        progress
    }

    fn expand(&mut self, call: NodeId, definition: Target) -> Result<(), Miss> {
        let index = &self.index;
        let Node { item, scope, .. } = index[call];
        let inner_calls = index
            .holders(call)
            .take_while(|&holder| index[holder].is_expanded);
        let depth = inner_calls.count();
        let written = index.holders(call).nth(depth).unwrap_or(call);
        let spent = self.tokens_of_call.entry(written).or_default();
        if depth > MAX_EXPANSION_DEPTH
            || *spent > MAX_TOKENS_OF_CALL
            || self.expanded_tokens > MAX_TOKENS
        {
            return Err(Miss::Unknown);
        }
        let rules = index
            .node_of(definition)
            .map_or(&[][..], |node| index[node].item.inner());
        let (_, expansion) = macros::expand(rules, item.inner())?;
        expansion.walk(&mut |_, _| {
            *spent += 1;
            self.expanded_tokens += 1;
        });
        let is_items = is_all_items(&expansion);
        self.add_items(self.expansions.alloc(expansion), scope, Some(call));
        if is_items { Ok(()) } else { Err(Miss::Unknown) }
    }

    fn give_up_on(&mut self, call: NodeId) {
        let node = &mut self.index.nodes[call.0];
        node.is_opaque = true;
        self.index.scopes[node.scope.0].is_opaque = true;
    }
}
