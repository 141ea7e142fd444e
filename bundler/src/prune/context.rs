//! What is known about the code being read.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::lang::resolve::{NodeId, ScopeId, Target};
use crate::lang::syntax::Origin;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Code,
    /// Arguments of a standard macro: code in which strings may capture names.
    Formatting,
    /// A macro's text: code with holes.
    Template,
    /// A name may be anything: a member of any type, or an item of any module that such code names.
    /// So it is in the arguments of other macros, and in code that renames.
    Loose,
}

#[derive(Clone)]
pub struct Context<'t> {
    pub scope: ScopeId,
    pub mode: Mode,
    /// What `Self` is, where that is certain.
    pub self_type: Option<NodeId>,
    pub local_imports: Rc<LocalImports<'t>>,
    /// The innermost of those declarations.
    pub last_import: Option<Origin>,
    /// Whether the item may have aliases, imports or modules that the scan does not follow.
    pub renames: bool,
}

impl Context<'_> {
    /// For the code of an item of `scope`.
    pub fn new(scope: ScopeId, renames: bool) -> Self {
        Self {
            scope,
            mode: if renames { Mode::Loose } else { Mode::Code },
            self_type: None,
            local_imports: Rc::default(),
            last_import: None,
            renames,
        }
    }

    /// The same place, read at least as loosely as `mode`.
    pub fn loosened(&self, mode: Mode) -> Self {
        Self {
            mode: self.mode.max(mode),
            ..self.clone()
        }
    }
}

/// What the `use` declarations of the blocks around bind.
#[derive(Clone, Default)]
pub struct LocalImports<'t> {
    pub named: FxHashMap<&'t str, Vec<Target>>,
    pub globs: Vec<Target>,
}

impl<'t> LocalImports<'t> {
    /// A glob has no `name`. Returns whether anything is new.
    pub fn add(&mut self, name: Option<&'t str>, targets: &[Target]) -> bool {
        let known = match name {
            Some(name) => self.named.entry(name).or_default(),
            None => &mut self.globs,
        };
        let before = known.len();
        for target in targets {
            if !known.contains(target) {
                known.push(*target);
            }
        }
        known.len() > before
    }

    pub fn modules(&self) -> impl Iterator<Item = ScopeId> {
        self.globs.iter().filter_map(|&target| match target {
            Target::Module(module) => Some(module),
            Target::Item(_) => None,
        })
    }
}
