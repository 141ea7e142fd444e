//! Facts that follow from others, for the items that no path names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fact::Fact;

/// One fact from each list has to hold.
pub type Needs<'t> = Vec<Vec<Fact<'t>>>;

#[derive(Default)]
pub struct Rules<'t> {
    rules: Vec<(Fact<'t>, Needs<'t>)>,
    watching: FxHashMap<Fact<'t>, Vec<usize>>,
}

impl<'t> Rules<'t> {
    pub fn add(&mut self, outcome: Fact<'t>, needs: Needs<'t>) {
        for &fact in needs.iter().flatten() {
            self.watching
                .entry(fact)
                .or_default()
                .push(self.rules.len());
        }
        self.rules.push((outcome, needs));
    }

    pub fn unconditional(&self) -> Vec<Fact<'t>> {
        let met = self.rules.iter().filter(|(_, needs)| needs.is_empty());
        met.map(|&(outcome, _)| outcome).collect()
    }

    pub fn triggered_by(&self, fact: Fact<'t>, facts: &FxHashSet<Fact<'t>>) -> Vec<Fact<'t>> {
        let Some(watchers) = self.watching.get(&fact) else {
            return Vec::new();
        };
        let holds = |any: &Vec<Fact<'t>>| {
            any.contains(&fact) || any.iter().any(|fact| facts.contains(fact))
        };
        let met = watchers
            .iter()
            .map(|&rule| &self.rules[rule])
            .filter(|(_, needs)| needs.iter().all(holds));
        met.map(|&(outcome, _)| outcome).collect()
    }
}
