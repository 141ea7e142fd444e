//! Finding what a name or a path may mean.

use super::index::{Binding, Found, Globs, ImportId, Index, ScopeId, Target};
use super::namespaces::Namespaces;
use crate::lang::syntax::{ItemKind, Token, attribute_at};

/// What following a path has met.
struct Followed {
    last: Found,
    /// The earlier steps together.
    route: Found,
    starts_outside: bool,
}

impl Index<'_> {
    /// What `name` may mean in a module, leaving out the imports that `skip` picks.
    pub fn lookup(
        &self,
        scope: ScopeId,
        name: &str,
        wanted: Namespaces,
        skip: &dyn Fn(ImportId) -> bool,
    ) -> Found {
        let mut found = Found::default();
        let globs = self.globs(scope);
        let fits = |&target: &Target| self.namespaces(target).meets(wanted);
        for &module in &globs.modules {
            let mut is_here = false;
            for &binding in self[module].names.get(name).into_iter().flatten() {
                match binding {
                    Binding::Item(node)
                        if self.is_visible(node, scope) && fits(&self.target_of(node)) =>
                    {
                        found.targets.push(self.target_of(node));
                    }
                    Binding::Import(id) if !skip(id) && self.is_visible(self[id].node, scope) => {
                        let targets = &self[id].targets;
                        if !targets.is_empty() && !targets.iter().any(fits) {
                            continue;
                        }
                        found.targets.extend(targets.iter().copied().filter(fits));
                        found.imports.push(id);
                    }
                    _ => continue,
                }
                is_here = true;
            }
            if is_here {
                found.is_bound = true;
                found.imports.extend(self.globs_to(&globs, module));
                found.merge(self.hiders(&globs, module, name));
            }
        }
        for &(module, glob) in &globs.others {
            for &target in self[glob]
                .targets
                .iter()
                .filter(|&&target| self.has_variant(target, name))
            {
                found.targets.push(target);
                found.imports.push(glob);
                found.imports.extend(self.globs_to(&globs, module));
                found.merge(self.hiders(&globs, module, name));
                found.merge(self.private_bindings(module, name, scope));
            }
        }
        if !found.is_bound {
            found.imports.extend(self.blind_globs(&globs));
        }
        found.tidy();
        found
    }

    /// The private bindings of `name` on the globs' way to `module`. The first module cannot mean
    /// them, but without them it would see what they hide.
    fn hiders(&self, globs: &Globs, module: ScopeId, name: &str) -> Found {
        let mut found = Found::default();
        for glob in self.globs_to(globs, module) {
            found.merge(self.private_bindings(self[self[glob].node].scope, name, globs.modules[0]));
        }
        found
    }

    /// What binds `name` in `module` and cannot be seen `from` another.
    fn private_bindings(&self, module: ScopeId, name: &str, from: ScopeId) -> Found {
        let mut found = Found::default();
        for &binding in self[module].names.get(name).into_iter().flatten() {
            match binding {
                Binding::Item(node) if !self.is_visible(node, from) => {
                    found.targets.push(self.target_of(node))
                }
                Binding::Import(id) if !self.is_visible(self[id].node, from) => {
                    found.imports.push(id)
                }
                _ => {}
            }
        }
        found
    }

    /// Whether nothing in the program can give `name` a meaning in `scope`.
    pub fn is_left_to_prelude(&self, scope: ScopeId, name: &str) -> bool {
        let may_bind =
            |&module: &ScopeId| self[module].is_opaque || self[module].names.contains_key(name);
        !self.globs(scope).modules.iter().any(may_bind)
    }

    pub fn has_variant(&self, target: Target, name: &str) -> bool {
        let Target::Item(node) = target else {
            return false;
        };
        let (item, body) = (self[node].item, self[node].item.inner());
        let starts_variant = |at: usize| {
            at == 0 || body[at - 1].is(",") || attribute_at(body, at.saturating_sub(2)).is_some()
        };
        item.kind == ItemKind::Enum
            && (0..body.len()).any(|at| body[at].name() == name && starts_variant(at))
    }

    /// What the first segment of a path may mean.
    pub fn first_segment(
        &self,
        scope: ScopeId,
        segment: &Token,
        wanted: Namespaces,
        skip: Option<ImportId>,
    ) -> Found {
        if matches!(&*segment.text, "crate" | "self" | "super") {
            return self.next_segment(Target::Module(scope), segment, wanted, None);
        }
        let name = segment.name();
        let mut found = self.lookup(scope, name, wanted, &|id| Some(id) == skip);
        if wanted.meets(Namespaces::MACROS) {
            let textual = self
                .ancestors(scope)
                .filter_map(|outer| self[outer].macros.get(name))
                .flatten();
            let targets: Vec<_> = textual.map(|&node| Target::Item(node)).collect();
            found.merge(Found {
                is_bound: !targets.is_empty(),
                targets,
                imports: Vec::new(),
            });
        }
        if !found.is_bound && wanted.meets(Namespaces::MODULES) {
            found.merge(self.extern_crate(segment));
        }
        found
    }

    /// What a name in the extern prelude means, as far as the program says.
    pub fn extern_crate(&self, segment: &Token) -> Found {
        let module = (self.crate_modules)(segment);
        let bindings = self[ScopeId::ROOT]
            .names
            .get(module.unwrap_or(segment.name()))
            .into_iter()
            .flatten();
        let targets = bindings.filter_map(|&binding| match binding {
            Binding::Item(node)
                if module.is_some() || self[node].item.kind == ItemKind::ExternCrate =>
            {
                Some(self.target_of(node))
            }
            _ => None,
        });
        Found {
            targets: targets.collect(),
            ..Found::default()
        }
    }

    /// What `segment` may mean after `outer::`.
    pub fn next_segment(
        &self,
        outer: Target,
        segment: &Token,
        wanted: Namespaces,
        skip: Option<ImportId>,
    ) -> Found {
        let target = match (outer, &*segment.text) {
            (Target::Module(_), "crate") => Some(Target::Module(ScopeId::ROOT)),
            (Target::Module(scope), "super") => self[scope].parent.map(Target::Module),
            (_, "self") => Some(outer),
            (Target::Module(scope), _) => {
                return self.lookup(scope, segment.name(), wanted, &|id| Some(id) == skip);
            }
            (Target::Item(_), _) => self.has_variant(outer, segment.name()).then_some(outer),
        };
        Found {
            targets: target.into_iter().collect(),
            imports: Vec::new(),
            is_bound: true,
        }
    }

    /// What a whole path may mean.
    pub fn resolve(
        &self,
        scope: ScopeId,
        path: &[&Token],
        wanted: Namespaces,
        skip: Option<ImportId>,
    ) -> Found {
        self.follow(scope, path, false, wanted, skip).last
    }

    fn follow(
        &self,
        scope: ScopeId,
        path: &[&Token],
        is_global: bool,
        wanted: Namespaces,
        skip: Option<ImportId>,
    ) -> Followed {
        let wanted_at = |index: usize| {
            if index + 1 == path.len() {
                wanted
            } else {
                Namespaces::QUALIFIERS
            }
        };
        let mut found = match path.first() {
            Some(first) if is_global => self.extern_crate(first),
            Some(first) => self.first_segment(scope, first, wanted_at(0), skip),
            None => Found::default(),
        };
        let starts_outside = !found.is_bound;
        let mut route = Found::default();
        for (index, segment) in path.iter().enumerate().skip(1) {
            let mut next = Found::default();
            for &outer in &found.targets {
                next.merge(self.next_segment(outer, segment, wanted_at(index), skip));
            }
            route.merge(std::mem::replace(&mut found, next));
        }
        Followed {
            last: found,
            route,
            starts_outside,
        }
    }

    /// Resolves imports over and over, as they may build on each other in any order.
    pub(super) fn resolve_imports(&mut self) {
        for round in 0..self.imports.len() + 2 {
            let mut changed = false;
            // Going both ways settles a long chain in a few rounds, whichever way it runs.
            let mut order: Vec<_> = self.imports().collect();
            if round % 2 == 1 {
                order.reverse();
            }
            for id in order {
                let (leaf, node) = (&self[id].leaf, self[id].node);
                let wanted = if leaf.alias.is_some() {
                    Namespaces::ALL
                } else {
                    Namespaces::QUALIFIERS
                };
                let Followed {
                    last,
                    mut route,
                    starts_outside,
                } = self.follow(
                    self[node].scope,
                    &leaf.path,
                    leaf.is_global,
                    wanted,
                    Some(id),
                );
                route.imports.extend(last.imports);
                let import = &mut self.imports[id.0];
                if import.targets != last.targets {
                    changed = true;
                    if import.leaf.alias.is_none() {
                        self.known_globs.get_mut().clear();
                    }
                }
                import.targets = last.targets;
                import.route = route;
                import.starts_outside = starts_outside;
            }
            if !changed {
                return;
            }
        }
    }
}
