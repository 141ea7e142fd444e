//! When an item that no path names has to stay: impls, their members, and what acts by itself.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arity::method_arguments;
use super::fact::Fact;
use super::header::{Header, has_outward_impl, named_nodes};
use crate::lang::resolve::{Index, Namespaces, NodeId, ScopeId};
use crate::lang::std_names::is_inert_attribute;
use crate::lang::syntax::{Item, ItemKind, TokenSlice};

/// One fact from each list has to hold.
type Needs<'t> = Vec<Vec<Fact<'t>>>;

#[derive(Default)]
pub struct Rules<'t> {
    rules: Vec<(Fact<'t>, Needs<'t>)>,
    watching: FxHashMap<Fact<'t>, Vec<usize>>,
    /// The program's types that each impl may be for.
    pub self_types: FxHashMap<NodeId, Vec<NodeId>>,
    /// The methods that each type has of its own. `None` stands for a `Deref`, which lends it more.
    pub inherent: FxHashSet<(NodeId, Option<&'t str>)>,
}

impl<'t> Rules<'t> {
    /// With `keeps_api`, a kept type keeps its public methods and re-exports, for code not yet written.
    pub fn new(index: &Index<'t>, keeps_api: bool) -> Self {
        let mut rules = Self::default();
        for id in index
            .scopes()
            .flat_map(|scope| &index[scope].nodes)
            .copied()
        {
            let (node, item) = (&index[id], index[id].item);
            let mut holders = std::iter::once(id).chain(node.children.iter().copied());
            let is_exported = holders.any(|node| has_active_attribute(&index[node].item));
            let is_anonymous = item.kind == ItemKind::Value && item.name() == "_";
            let has_body = matches!(item.kind, ItemKind::Fn | ItemKind::Value);
            if node.is_opaque
                || (is_exported && item.kind != ItemKind::Mod)
                || (has_body && has_outward_impl(item.tokens))
            {
                rules.add(Fact::Node(id), Vec::new());
            }
            match item.kind {
                ItemKind::Impl => rules.add_impl(index, id, keeps_api),
                ItemKind::Trait => rules.add_trait_members(index, id, keeps_api),
                ItemKind::ExternCrate if item.attribute("macro_use").is_some() => {
                    rules.add(Fact::Node(id), vec![vec![Fact::OutsideMacro]])
                }
                // A compile-time assertion stays while what it is about does.
                _ if is_anonymous => {
                    let named = named_nodes(
                        index,
                        node.scope,
                        item.signature(),
                        Namespaces::OPERANDS,
                        &|_| false,
                    );
                    rules.add(Fact::Node(id), named.into_iter().map(any_of).collect());
                }
                _ => {}
            }
        }
        for id in index
            .imports()
            .filter(|&id| keeps_api && index[index[id].node].visible_in == ScopeId::ROOT)
        {
            let targets = index[id]
                .targets
                .iter()
                .filter_map(|&target| index.node_of(target));
            let is_public = index[index[id].node]
                .item
                .tokens
                .iter()
                .any(|token| token.is("pub"));
            rules.add(
                Fact::Import(id),
                vec![targets.filter(|_| is_public).map(Fact::Node).collect()],
            );
        }
        rules
    }

    fn add(&mut self, outcome: Fact<'t>, needs: Needs<'t>) {
        for &fact in needs.iter().flatten() {
            self.watching
                .entry(fact)
                .or_default()
                .push(self.rules.len());
        }
        self.rules.push((outcome, needs));
    }

    pub fn unconditional(&self) -> Vec<Fact<'t>> {
        self.rules
            .iter()
            .filter(|(_, needs)| needs.is_empty())
            .map(|&(outcome, _)| outcome)
            .collect()
    }

    pub fn triggered_by(&self, fact: Fact<'t>, facts: &FxHashSet<Fact<'t>>) -> Vec<Fact<'t>> {
        let watchers = self
            .watching
            .get(&fact)
            .into_iter()
            .flatten()
            .map(|&rule| &self.rules[rule]);
        let met = watchers.filter(|(_, needs)| {
            needs
                .iter()
                .all(|any| any.iter().any(|fact| facts.contains(fact)))
        });
        met.map(|&(outcome, _)| outcome).collect()
    }

    /// A trait and its impls keep the same members, as all go by the name alone.
    fn add_trait_members(&mut self, index: &Index<'t>, holder: NodeId, keeps_all: bool) {
        for &member in &index[holder].children {
            let item = index[member].item;
            let mut needs = vec![vec![Fact::Node(holder)]];
            if !keeps_all && matches!(item.kind, ItemKind::Fn | ItemKind::Value) {
                needs.push(vec![Fact::Mentioned(item.name())]);
            }
            self.add(Fact::Node(member), needs);
        }
    }

    fn add_impl(&mut self, index: &Index<'t>, id: NodeId, keeps_api: bool) {
        let (scope, header) = (index[id].scope, Header::of(&index[id].item));
        let types = header.heads(index, scope, header.self_type, 0);
        match header.implemented {
            Some(implemented) => {
                let traits = header.heads(index, scope, implemented, 0);
                let mut named = header.named_types(index, scope, header.self_type, 0);
                match traits.is_empty() {
                    true => named.extend(header.named_types(index, scope, implemented, 0)),
                    // Its arguments may be marker types that only inference ever picks.
                    false => named.push(traits.clone()),
                }
                self.add(Fact::Node(id), named.into_iter().map(any_of).collect());
                self.add_trait_members(index, id, keeps_api || traits.is_empty());
                if implemented.iter().any(|token| token.is("Deref")) {
                    self.inherent
                        .extend(types.iter().map(|&owner| (owner, None)));
                }
            }
            None => index[id]
                .children
                .iter()
                .for_each(|&member| self.add_inherent(index, member, &types, keeps_api)),
        }
        self.self_types.insert(id, types);
    }

    fn add_inherent(
        &mut self,
        index: &Index<'t>,
        member: NodeId,
        types: &[NodeId],
        keeps_api: bool,
    ) {
        let (item, name) = (index[member].item, index[member].item.name());
        let mut uses = vec![if types.is_empty() {
            Fact::Mentioned(name)
        } else {
            Fact::Associated(name)
        }];
        uses.extend(types.iter().map(|&owner| Fact::Member(owner, name)));
        if let Some(counts) = method_arguments(&item) {
            uses.extend(
                counts
                    .map(Some)
                    .chain([None])
                    .map(|count| Fact::Method(name, count)),
            );
            self.inherent
                .extend(types.iter().map(|&owner| (owner, Some(name))));
        }
        let is_offered = keeps_api && item.tokens[item.head].is("pub");
        let mut needs = Vec::from_iter((!types.is_empty()).then(|| any_of(types.to_vec())));
        needs.extend((item.kind != ItemKind::MacroCall && !is_offered).then_some(uses));
        self.add(Fact::Node(member), needs);
    }
}

/// Whether the linker or a procedural macro may use the item though no code names it.
fn has_active_attribute(item: &Item) -> bool {
    item.attributes().any(|attribute| {
        // Other attributes on a type are mostly a derive's helpers, and act through the type.
        !is_inert_attribute(attribute.applied().text(0)) && item.attribute("derive").is_none()
    })
}

fn any_of<'t>(nodes: Vec<NodeId>) -> Vec<Fact<'t>> {
    nodes.into_iter().map(Fact::Node).collect()
}
