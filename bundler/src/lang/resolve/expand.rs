//! Making the index: the items as written, then those that the macro calls in modules define.

use std::mem;

use rustc_hash::FxHashMap;

use super::index::{CrateModules, Index, Node, NodeId, ScopeId, Target};
use super::namespaces::Namespaces;
use crate::lang::macros::{self, Miss};
use crate::lang::syntax::{Token, TokenSlice, is_all_items, quote};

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
        let mut expander = Expander {
            index: Self::empty(program, crate_modules),
            expansions,
            calls: Vec::new(),
            tokens_of_call: FxHashMap::default(),
            expanded_tokens: 0,
        };
        expander.add_items(program, ScopeId::ROOT, None);
        // A call may go through an import, and its expansion may hold more imports.
        loop {
            expander.index.resolve_imports();
            if !expander.expand_calls() {
                break;
            }
        }
        for call in mem::take(&mut expander.calls) {
            if !call.is_understood {
                expander.give_up_on(call.node);
            }
        }
        expander.index
    }
}

struct Expander<'t> {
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

impl<'t> Expander<'t> {
    /// Adds the items to the index, and notes the macro calls among them.
    fn add_items(&mut self, tokens: &'t [Token], scope: ScopeId, parent: Option<NodeId>) {
        let known = self.index.nodes.len();
        self.index.add_items(tokens, scope, parent);
        let added = (known..self.index.nodes.len()).map(NodeId);
        let calls = added.filter(|&node| self.index.is_call_in_module(node));
        self.calls.extend(calls.map(|node| Call {
            node,
            tried: Vec::new(),
            is_understood: false,
        }));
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
