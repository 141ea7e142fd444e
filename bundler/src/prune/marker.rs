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
    pub traits: FxHashMap<ScopeId, TraitsInScope<'t>>,
    /// Each macro with the modules and the blocks that it was called from.
    pub scanned_macros: FxHashSet<(NodeId, ScopeId, Option<Origin>)>,
    pub loose_names: Vec<&'t str>,
    pub open_modules: Vec<ScopeId>,
    pub outside: Vec<OutsideName>,
}

impl<'t> Marker<'_, 't> {
    pub fn learn(&mut self, fact: Fact<'t>) {
        if self.facts.insert(fact) {
            self.queue.push(fact);
        }
    }

    pub fn keep_target(&mut self, target: Target) {
        if let Some(node) = self.index.node_of(target) {
            self.learn(Fact::Node(node));
        }
    }

    pub fn keep_found(&mut self, found: &Found) {
        found
            .targets
            .iter()
            .for_each(|&target| self.keep_target(target));
        found
            .imports
            .iter()
            .for_each(|&import| self.learn(Fact::Import(import)));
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
