//! When an item that no path names has to stay: impls, their members, and what acts by itself.

use rustc_hash::FxHashMap;

use super::arity::method_arguments;
use super::fact::{Fact, any_of};
use super::header::Header;
use super::rules::Rules;
use crate::lang::resolve::{Exact, Index, Namespaces, NodeId, ScopeId, Target};
use crate::lang::std_names::is_inert_attribute;
use crate::lang::syntax::{Item, ItemKind, Token, TokenSlice};

/// The type that each impl is for, where that is proved.
pub type SelfTypes = FxHashMap<NodeId, NodeId>;

/// With `keeps_api`, a kept type keeps its public methods and re-exports, for code not yet written.
pub fn add_rules<'t>(rules: &mut Rules<'t>, index: &Index<'t>, keeps_api: bool) -> SelfTypes {
    let exact = Exact::new(index);
    let mut builder = Builder {
        rules,
        index,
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
            ItemKind::Impl => builder.add_impl(id, &Header::of(id, index, &exact)),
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
    keeps_api: bool,
    self_types: SelfTypes,
}

impl<'t> Builder<'_, 't> {
    /// An impl goes only if its trait or its outermost type is dead. Whatever stands further in,
    /// as in `Vec<Marker>`, may be picked by inference without being named.
    fn add_impl(&mut self, id: NodeId, header: &Header<'_, 't>) {
        let head = header.head(header.self_type);
        let owner = head.filter(|head| !head.is_pointee).map(|head| head.node);
        self.self_types.extend(owner.map(|owner| (id, owner)));
        let Some(implemented) = header.implemented else {
            for &member in &self.index[id].children {
                self.add_inherent(member, owner);
            }
            return;
        };
        let own_trait = header.head(implemented).map(|head| head.node);
        let certain = head.map(|head| head.node).into_iter().chain(own_trait);
        let mut needs: Vec<_> = certain.map(|node| any_of([node])).collect();
        if own_trait.is_none() && !self.may_be_own_trait(id, implemented) {
            let detours = self.detours(id, owner);
            let arguments = header.argument_heads().into_iter();
            needs.extend(arguments.map(|argument| [&any_of([argument])[..], &detours].concat()));
        }
        self.rules.add(Fact::Node(id), needs);
        // A trait that may be the program's has to declare what the impl defines.
        self.add_trait_members(id, self.keeps_api || own_trait.is_none());
    }

    fn may_be_own_trait(&self, id: NodeId, implemented: &[Token]) -> bool {
        let path = implemented
            .iter()
            .take_while(|token| token.is_segment() || token.is("::"));
        let path: Vec<_> = path.filter(|token| token.is_ident()).collect();
        !self
            .index
            .resolve(self.index[id].scope, &path, Namespaces::TYPES, None)
            .targets
            .is_empty()
    }

    /// `impl From<Dead> for Live` may go. Should inference have picked it, the bundle no longer
    /// compiles, unless one of these facts holds: a method call or `[]` may then find another impl
    /// behind a reference or a `Deref`.
    fn detours(&self, id: NodeId, owner: Option<NodeId>) -> Vec<Fact<'t>> {
        let mut facts = Vec::new();
        for member in self.index[id]
            .children
            .iter()
            .map(|&member| self.index[member].item)
        {
            let provided: &[&str] = match member.name() {
                "eq" => &["ne"],
                "partial_cmp" => &["lt", "le", "gt", "ge"],
                _ => &[],
            };
            if member.name() == "index" {
                facts.extend([Fact::Derefs(owner), Fact::Derefs(None)]);
            }
            if member.kind == ItemKind::Fn && method_arguments(&member).is_some() {
                for &name in [member.name()].iter().chain(provided) {
                    facts.extend(calls_of(name, &member));
                    facts.extend(owner.map(|owner| Fact::Member(owner, name)));
                }
            }
        }
        facts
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
        uses.extend(calls_of(name, &item));
        let is_offered = self.keeps_api && item.tokens[item.head].is("pub");
        let mut needs = Vec::from_iter(owner.map(|owner| any_of([owner])));
        needs.extend((item.kind != ItemKind::MacroCall && !is_offered).then_some(uses));
        self.rules.add(Fact::Node(member), needs);
    }

    /// A compile-time assertion stays while all that it is about does.
    fn add_assertion(&mut self, id: NodeId) {
        let mut needs = Vec::new();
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
                let targets = index[id]
                    .targets
                    .iter()
                    .filter_map(|&target| index.node_of(target));
                self.rules.add(Fact::Import(id), vec![any_of(targets)]);
            }
        }
    }
}

/// The calls `.name(...)` that `function` could take.
fn calls_of<'t>(name: &'t str, function: &Item) -> Vec<Fact<'t>> {
    let Some(counts) = method_arguments(function) else {
        return Vec::new();
    };
    let counts = counts.map(Some).chain([None]);
    counts.map(|count| Fact::Method(name, count)).collect()
}

/// Whether the linker or a procedural macro may use the item though no code names it.
fn has_active_attribute(item: &Item) -> bool {
    item.attributes().any(|attribute| {
        // Other attributes on a type are mostly a derive's helpers, and act through the type.
        !is_inert_attribute(attribute.applied().text(0)) && item.attribute("derive").is_none()
    })
}
