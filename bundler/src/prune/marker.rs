//! The facts learnt so far.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fact::Fact;
use super::rules::Rules;
use super::traits::TraitsInScope;
use crate::lang::resolve::{Found, Index, Namespaces, NodeId, ScopeId, Target};
use crate::lang::syntax::{Origin, Token};

/// A place where kept code names something outside the program, such as a crate.
pub struct OutsideName {
    pub name: String,
    pub at: Origin,
}

pub struct Marker<'i, 't> {
    pub index: &'i Index<'t>,
    pub rules: Rules<'t>,
    pub facts: FxHashSet<Fact<'t>>,
    /// Facts whose consequences are yet to be drawn.
    pub queue: Vec<Fact<'t>>,
    pub first_segments: FxHashMap<(ScopeId, &'t str, Namespaces), Found>,
    traits: FxHashMap<ScopeId, TraitsInScope<'t>>,
    /// Each macro with the modules and the blocks that it was called from.
    pub scanned_macros: FxHashSet<(NodeId, ScopeId, Option<Origin>, bool)>,
    pub outside: Vec<OutsideName>,
}

impl<'i, 't> Marker<'i, 't> {
    pub fn new(index: &'i Index<'t>, rules: Rules<'t>) -> Self {
        let mut marker = Self {
            index,
            rules,
            facts: FxHashSet::default(),
            queue: Vec::new(),
            first_segments: FxHashMap::default(),
            traits: FxHashMap::default(),
            scanned_macros: FxHashSet::default(),
            outside: Vec::new(),
        };
        for fact in marker.rules.unconditional() {
            marker.learn(fact);
        }
        marker
    }

    pub fn learn(&mut self, fact: Fact<'t>) {
        if self.facts.insert(fact) {
            self.queue.push(fact);
        }
    }

    /// Learns `fact` as soon as one of `causes` holds.
    pub fn learn_after(&mut self, causes: &[Fact<'t>], fact: Fact<'t>) {
        match causes.iter().any(|cause| self.facts.contains(cause)) {
            true => self.learn(fact),
            false => self.rules.add(fact, vec![causes.to_vec()]),
        }
    }

    pub fn keep_target(&mut self, target: Target) {
        if let Some(node) = self.index.node_of(target) {
            self.learn(Fact::Node(node));
        }
    }

    pub fn keep_found(&mut self, found: &Found) {
        for &target in &found.targets {
            self.keep_target(target);
        }
        for &import in &found.imports {
            self.learn(Fact::Import(import));
        }
    }

    pub fn note_outside(&mut self, name: &Token) {
        self.outside.push(OutsideName {
            name: name.name().to_owned(),
            at: name.origin,
        });
    }

    pub fn open(&mut self, found: &Found) {
        for &target in &found.targets {
            if let Target::Module(module) = target {
                self.learn(Fact::Open(module));
            }
        }
    }

    /// Keeps each trait in scope that has a member `name`, and the imports that bring it.
    pub fn keep_traits_with(&mut self, name: &'t str, scope: ScopeId) {
        let index = self.index;
        let traits = self
            .traits
            .entry(scope)
            .or_insert_with(|| TraitsInScope::of(index, scope));
        for fact in traits.take_for(name) {
            self.learn(fact);
        }
    }
}
