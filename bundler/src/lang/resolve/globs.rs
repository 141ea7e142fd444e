//! The ways by which glob imports bring names into a module.

use super::index::{ImportId, Index, ScopeId, Target};

/// The globs that feed names into one module, directly or through other globs.
pub struct Globs {
    /// The module itself, then each module that a glob reaches.
    pub modules: Vec<ScopeId>,
    /// Each glob, with the module that it stands in.
    pub(super) edges: Vec<(ScopeId, ImportId)>,
}

impl Index<'_> {
    pub fn globs(&self, scope: ScopeId) -> Globs {
        let mut globs = Globs {
            modules: vec![scope],
            edges: Vec::new(),
        };
        let mut next = 0;
        while let Some(&module) = globs.modules.get(next) {
            next += 1;
            for &glob in self[module]
                .globs
                .iter()
                .filter(|&&glob| self.is_visible(self[glob].node, scope))
            {
                globs.edges.push((module, glob));
                for &target in &self[glob].targets {
                    if let Target::Module(inner) = target
                        && !globs.modules.contains(&inner)
                    {
                        globs.modules.push(inner);
                    }
                }
            }
        }
        globs
    }

    /// Every glob on a way from the first module of `globs` to `module`.
    pub fn globs_to(&self, globs: &Globs, module: ScopeId) -> Vec<ImportId> {
        let (mut found, mut reached, mut next) = (Vec::new(), vec![module], 0);
        while let Some(&inner) = reached.get(next) {
            next += 1;
            let edges = globs
                .edges
                .iter()
                .filter(|&&(_, glob)| self[glob].targets.contains(&Target::Module(inner)));
            for &(outer, glob) in edges.filter(|_| inner != globs.modules[0]) {
                found.push(glob);
                reached.extend((!reached.contains(&outer)).then_some(outer));
            }
        }
        found
    }

    /// The globs that may bring in names which this index does not know, and the globs to them.
    pub fn blind_globs(&self, globs: &Globs) -> Vec<ImportId> {
        let mut found = Vec::new();
        for &(module, glob) in globs
            .edges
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
