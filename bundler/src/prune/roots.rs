//! Where reachability starts.

use anyhow::{Result, bail, ensure};

use super::fact::Fact;
use super::marker::Marker;
use crate::lang::resolve::{Namespaces, NodeId, ScopeId, Target};

#[derive(Clone)]
pub enum Roots {
    /// `fn main`.
    Main,
    /// All that these modules or items offer. Each path starts below the top-level module `inside`.
    Modules {
        inside: Option<String>,
        paths: Vec<Vec<String>>,
        methods: Methods,
    },
}

/// Which methods a type keeps when it comes along with a module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Methods {
    /// Also those that only code not yet written may call.
    Public,
    Called,
}

impl Marker<'_, '_> {
    pub(super) fn mark_roots(&mut self, roots: &Roots) -> Result<()> {
        let index = self.index;
        let Roots::Modules { inside, paths, .. } = roots else {
            self.keep_found(&index.lookup(ScopeId::ROOT, "main", Namespaces::OPERANDS, &|_| false));
            return Ok(());
        };
        for path in paths {
            let mut targets = vec![Target::Module(ScopeId::ROOT)];
            for name in inside.iter().chain(path) {
                let Some(&Target::Module(module)) = targets.first() else {
                    bail!(
                        "`{}` is neither a module nor an item of one",
                        path.join("::")
                    );
                };
                let found = index.lookup(module, name, Namespaces::ALL, &|_| false);
                let modules = index[module]
                    .nodes
                    .iter()
                    .filter(|&&node| index[node].own_scope.is_some());
                let known = modules
                    .map(|&node| index[node].item.name())
                    .collect::<Vec<_>>()
                    .join(", ");
                let known = if known.is_empty() { "none" } else { &known };
                ensure!(
                    !found.targets.is_empty(),
                    "there is no `{name}` in `{}`; the modules there are: {known}",
                    path.join("::")
                );
                self.keep_found(&found);
                targets = found.targets;
            }
            self.keep_offered(targets);
        }
        Ok(())
    }

    /// Keeps everything that code outside these modules can name in them.
    fn keep_offered(&mut self, mut targets: Vec<Target>) {
        let index = self.index;
        let mut seen = targets.clone();
        while let Some(target) = targets.pop() {
            self.keep_target(target);
            let Target::Module(module) = target else {
                continue;
            };
            let is_offered = |node: NodeId| index[node].visible_in != module;
            let mut offered: Vec<Target> = Vec::new();
            for &import in index[module]
                .imports
                .iter()
                .filter(|&&import| is_offered(index[import].node))
            {
                self.learn(Fact::Import(import));
                offered.extend(&index[import].targets);
            }
            offered.extend(
                index[module]
                    .nodes
                    .iter()
                    .filter(|&&node| is_offered(node))
                    .map(|&node| index.target_of(node)),
            );
            for target in offered {
                if !seen.contains(&target) {
                    seen.push(target);
                    targets.push(target);
                }
            }
        }
    }
}
