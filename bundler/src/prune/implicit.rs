//! When an item that no path names has to stay: impls, their members, and what acts by itself.

use rustc_hash::FxHashMap;

use super::arity::method_arguments;
use super::fact::{Fact, any_of};
use super::header::{Head, Header, Heads};
use super::rivals::Rivals;
use super::rules::Rules;
use crate::lang::resolve::{Index, Namespaces, NodeId, ScopeId, Target};
use crate::lang::std_names::is_inert_attribute;
use crate::lang::syntax::{Item, ItemKind, TokenSlice};

/// The type that each impl is for, where that is proved.
pub type SelfTypes = FxHashMap<NodeId, NodeId>;

/// With `keeps_api`, a kept type keeps its public methods and re-exports, for code not yet written.
pub fn add_rules<'t>(rules: &mut Rules<'t>, index: &Index<'t>, keeps_api: bool) -> SelfTypes {
    let mut builder = Builder {
        rules,
        index,
        heads: Heads::new(index),
        rivals: Rivals::count(index),
        keeps_api,
        self_types: SelfTypes::default(),
    };
    for &id in index.scopes().flat_map(|scope| &index[scope].nodes) {
        let item = index[id].item;
        let members = index[id]
            .children
            .iter()
            .filter(|_| item.kind != ItemKind::Mod);
        for &node in [id].iter().chain(members) {
            if index[node].item.kind != ItemKind::Mod && has_active_attribute(&index[node].item) {
                builder.rules.add(Fact::Node(node), Vec::new());
            }
        }
        match item.kind {
            ItemKind::Impl => builder.add_impl(id),
            ItemKind::Trait => builder.add_trait_members(id, keeps_api),
            ItemKind::ExternCrate if item.attribute("macro_use").is_some() => {
                builder
                    .rules
                    .add(Fact::Node(id), vec![vec![Fact::OutsideMacro]]);
            }
            ItemKind::Value if item.name() == "_" => builder.add_assertion(id),
            _ => {}
        }
    }
    if keeps_api {
        builder.add_public_imports();
    }
    builder.self_types
}

struct Builder<'b, 't> {
    rules: &'b mut Rules<'t>,
    index: &'b Index<'t>,
    heads: Heads<'b, 't>,
    rivals: Rivals<'t>,
    keeps_api: bool,
    self_types: SelfTypes,
}

impl<'t> Builder<'_, 't> {
    /// An impl goes only if its trait, its outermost type or an argument with rivals is dead.
    /// Whatever stands further in, as in `Vec<Marker>`, may be picked by inference.
    fn add_impl(&mut self, id: NodeId) {
        let header = Header::of(&self.index[id].item);
        let head = self.heads.of(header.self_type, id);
        let owner = head.filter(|head| !head.is_pointee).map(|head| head.node);
        self.self_types.extend(owner.map(|owner| (id, owner)));
        let Some(implemented) = header.implemented else {
            for &member in &self.index[id].children {
                self.add_inherent(member, owner);
            }
            return;
        };
        let own_trait = self.heads.of(implemented, id);
        let argument = self.needed_argument(id, &header);
        let needs = [head, own_trait, argument].into_iter().flatten();
        self.rules.add(
            Fact::Node(id),
            needs.map(|head| any_of([head.node])).collect(),
        );
        // An outside trait's members are called without their names.
        self.add_trait_members(id, self.keeps_api || own_trait.is_none());
    }

    /// The `A` of an outside trait such as `From<A>`, if any use of the impl has to name it.
    fn needed_argument(&self, id: NodeId, header: &Header) -> Option<Head> {
        let (path, argument) = header.trait_parts();
        let head = self.heads.of(argument, id)?;
        let path: Vec<_> = path.iter().filter(|token| token.is_ident()).collect();
        let meanings = self
            .index
            .resolve(self.index[id].scope, &path, Namespaces::TYPES, None);
        (meanings.targets.is_empty() && self.rivals.exist_for(id, self.index)).then_some(head)
    }

    /// A trait and its impls keep the same members, as all go by the name alone.
    fn add_trait_members(&mut self, holder: NodeId, keeps_all: bool) {
        for &member in &self.index[holder].children {
            let item = self.index[member].item;
            let mut needs = vec![any_of([holder])];
            if !keeps_all && matches!(item.kind, ItemKind::Fn | ItemKind::Value) {
                needs.push(vec![Fact::Mentioned(item.name())]);
            }
            self.rules.add(Fact::Node(member), needs);
        }
    }

    fn add_inherent(&mut self, member: NodeId, owner: Option<NodeId>) {
        let item = self.index[member].item;
        let name = item.name();
        let mut uses = match owner {
            Some(owner) => vec![Fact::Associated(name), Fact::Member(owner, name)],
            None => vec![Fact::Mentioned(name)],
        };
        uses.extend(calls_of(&item));
        let is_offered = self.keeps_api && item.tokens[item.head].is("pub");
        let mut needs = Vec::from_iter(owner.map(|owner| any_of([owner])));
        needs.extend((item.kind != ItemKind::MacroCall && !is_offered).then_some(uses));
        self.rules.add(Fact::Node(member), needs);
    }

    /// A compile-time assertion stays while its module and all that it is about do.
    fn add_assertion(&mut self, id: NodeId) {
        let module = self.index[self.index[id].scope].node;
        let mut needs = Vec::from_iter(module.map(|module| any_of([module])));
        self.index[id].item.signature().walk(&mut |tokens, at| {
            let path = &tokens[tokens.path_start(at)..=at];
            if !tokens[at].is_name() || !path[0].is_segment() {
                return;
            }
            let path: Vec<_> = path.iter().filter(|token| token.is_ident()).collect();
            let found = self
                .index
                .resolve(self.index[id].scope, &path, Namespaces::OPERANDS, None);
            let items = any_of(found.targets.into_iter().filter_map(|target| match target {
                Target::Item(node) => Some(node),
                Target::Module(_) => None,
            }));
            needs.extend((!items.is_empty()).then_some(items));
        });
        self.rules.add(Fact::Node(id), needs);
    }

    fn add_public_imports(&mut self) {
        let index = self.index;
        for id in index.imports() {
            let declaration = &index[index[id].node];
            if declaration.visible_in == ScopeId::ROOT
                && declaration.item.tokens[declaration.item.head].is("pub")
            {
                let targets = index.nodes_of(&index[id].targets);
                self.rules.add(Fact::Import(id), vec![any_of(targets)]);
            }
        }
    }
}

/// The calls `.name(...)` that `function` could take.
fn calls_of<'t>(function: &Item<'t>) -> Vec<Fact<'t>> {
    let Some(counts) = method_arguments(function) else {
        return Vec::new();
    };
    let counts = counts.map(Some).chain([None]);
    counts
        .map(|count| Fact::Method(function.name(), count))
        .collect()
}

/// Whether the linker or a procedural macro may use the item though no code names it.
fn has_active_attribute(item: &Item) -> bool {
    item.attributes().any(|attribute| {
        // Other attributes on a type are mostly a derive's helpers, and act through the type.
        !is_inert_attribute(attribute.applied().text(0)) && item.attribute("derive").is_none()
    })
}
