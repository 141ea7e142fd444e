//! Imports that are used without being named: a method call needs its trait in scope.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fact::{Fact, any_of};
use crate::lang::resolve::{Import, ImportId, Index, Namespaces, NodeId, ScopeId, Target};
use crate::lang::std_names::{Methods, is_std_crate, methods_of};
use crate::lang::syntax::{ItemKind, Token};

/// The traits that one module can call, each with the facts that keep it in scope.
#[derive(Default)]
pub struct TraitsInScope<'t> {
    by_member: FxHashMap<&'t str, Vec<Fact<'t>>>,
    by_prefix: Vec<(&'static str, Vec<Fact<'t>>)>,
    /// What may be a trait with any member.
    unknown: Vec<Fact<'t>>,
    asked: FxHashSet<&'t str>,
}

impl<'t> TraitsInScope<'t> {
    pub fn of(index: &Index<'t>, scope: ScopeId) -> Self {
        let globs = index.globs(scope);
        let unknown = index
            .blind_globs(&globs)
            .into_iter()
            .map(Fact::Import)
            .collect();
        let mut traits = Self {
            unknown,
            ..Self::default()
        };
        for &module in &globs.modules {
            let route: Vec<_> = index
                .globs_to(&globs, module)
                .into_iter()
                .map(Fact::Import)
                .collect();
            // Whatever else has the trait's name may hide it, and so keep it out of scope.
            let through = |last, name: &str| {
                let mut facts = [&route[..], &[last]].concat();
                if module != scope && name != "_" {
                    let rivals = index.lookup(scope, name, Namespaces::QUALIFIERS, &|_| false);
                    facts.extend(any_of(index.nodes_of(&rivals.targets)));
                    facts.extend(rivals.imports.into_iter().map(Fact::Import));
                }
                facts
            };
            for &node in index[module]
                .nodes
                .iter()
                .filter(|&&node| index.is_visible(node, scope))
            {
                traits.add_own(index, node, || {
                    through(Fact::Node(node), index[node].item.name())
                });
            }
            let named = index[module]
                .imports
                .iter()
                .filter(|&&id| index[id].leaf.alias.is_some());
            for &import in named.filter(|&&id| index.is_visible(index[id].node, scope)) {
                let facts = || {
                    through(
                        Fact::Import(import),
                        index[import].leaf.alias.map_or("_", Token::name),
                    )
                };
                for &target in &index[import].targets {
                    if let Target::Item(node) = target {
                        traits.add_own(index, node, facts);
                    }
                }
                match outside_methods(index, import) {
                    Methods::None => {}
                    Methods::StartingWith(prefixes) => traits
                        .by_prefix
                        .extend(prefixes.iter().map(|&prefix| (prefix, facts()))),
                    Methods::Unknown => traits.unknown.extend(facts()),
                }
            }
        }
        traits
    }

    /// The facts that a use of the member `name` brings, the first time that it is asked for.
    pub fn take_for(&mut self, name: &'t str) -> Vec<Fact<'t>> {
        if !self.asked.insert(name) {
            return Vec::new();
        }
        let mut facts = std::mem::take(&mut self.unknown);
        facts.extend(self.by_member.remove(name).unwrap_or_default());
        let fitting = self
            .by_prefix
            .iter()
            .filter(|(prefix, _)| name.starts_with(prefix));
        facts.extend(fitting.flat_map(|(_, facts)| facts));
        facts
    }

    fn add_own(&mut self, index: &Index<'t>, node: NodeId, facts: impl Fn() -> Vec<Fact<'t>>) {
        if index[node].item.kind != ItemKind::Trait {
            return;
        }
        let facts = facts();
        for item in index[node]
            .children
            .iter()
            .map(|&member| index[member].item)
        {
            match item.kind {
                ItemKind::MacroCall => self.unknown.extend(&facts),
                _ => self
                    .by_member
                    .entry(item.name())
                    .or_default()
                    .extend(&facts),
            }
        }
    }
}

/// The methods that an import from outside the program may bring.
fn outside_methods(index: &Index, id: ImportId) -> Methods {
    let import = &index[id];
    let (Some(first), Some(last)) = (import.leaf.path.first(), import.leaf.path.last()) else {
        return Methods::None;
    };
    // Other imports on its way may have renamed what it ends in.
    let on_the_way = import.route.imports.iter().map(|&other| &index[other]);
    let is_capital = |name: &Token| name.name().starts_with(char::is_uppercase);
    let from_outside = |other: &Import| {
        other.targets.is_empty() && other.leaf.path.last().is_some_and(|name| is_capital(name))
    };
    let is_handed_on = on_the_way
        .filter(|other| {
            other
                .leaf
                .alias
                .is_some_and(|alias| alias.name() == last.name())
        })
        .any(from_outside);
    match last.name() {
        _ if is_handed_on => Methods::Unknown,
        _ if !from_outside(import) => Methods::None,
        name if import.starts_outside && is_std_crate(first.name()) => methods_of(name),
        _ => Methods::Unknown,
    }
}
