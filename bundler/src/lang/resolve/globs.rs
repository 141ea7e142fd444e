//! The ways by which glob imports bring names into a module.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::index::{Globs, ImportId, Index, ScopeId, Target};

impl Index<'_> {
    pub fn globs(&self, scope: ScopeId) -> Rc<Globs> {
        let mut known = self.known_globs.borrow_mut();
        known
            .entry(scope)
            .or_insert_with(|| Rc::new(self.follow_globs(scope)))
            .clone()
    }

    fn follow_globs(&self, scope: ScopeId) -> Globs {
        let mut globs = Globs {
            modules: vec![scope],
            ..Globs::default()
        };
        let mut next = 0;
        while let Some(&module) = globs.modules.get(next) {
            next += 1;
            for &glob in self[module]
                .globs
                .iter()
                .filter(|&&glob| self.is_visible(self[glob].node, scope))
            {
                let mut is_other = self[glob].targets.is_empty();
                for &target in &self[glob].targets {
                    match target {
                        Target::Module(inner) if inner == scope => {}
                        Target::Module(inner) => {
                            let ways = globs.into.entry(inner).or_default();
                            globs.modules.extend(ways.is_empty().then_some(inner));
                            ways.push((module, glob));
                        }
                        Target::Item(_) => is_other = true,
                    }
                }
                globs.others.extend(is_other.then_some((module, glob)));
            }
        }
        globs
    }

    /// Every glob on a way from the first module of `globs` to `module`.
    pub fn globs_to(&self, globs: &Globs, module: ScopeId) -> Vec<ImportId> {
        let mut found = Vec::new();
        let Some(ways) = globs.into.get(&module) else {
            return found;
        };
        let mut reached = FxHashSet::from_iter([module]);
        let mut untried = ways.clone();
        while let Some((outer, glob)) = untried.pop() {
            found.push(glob);
            if reached.insert(outer) {
                untried.extend(globs.into.get(&outer).into_iter().flatten());
            }
        }
        found
    }

    /// The globs that may bring in names which this index does not know, and the globs to them.
    pub fn blind_globs(&self, globs: &Globs) -> Vec<ImportId> {
        let mut found = Vec::new();
        for &(module, glob) in globs
            .others
            .iter()
            .filter(|&&(_, glob)| self[glob].targets.is_empty())
        {
            found.push(glob);
            found.extend(self.globs_to(globs, module));
        }
        for &module in globs
            .modules
            .iter()
            .filter(|&&module| self[module].is_opaque)
        {
            found.extend(self.globs_to(globs, module));
        }
        found
    }
}
