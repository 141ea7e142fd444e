//! The project's macros that have been met, and which of them have to be expanded.

use std::mem;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::lang::syntax::{CrateId, Token};

pub struct Definition {
    pub rules: Vec<Token>,
    pub owner: CrateId,
    /// Whether its own text has something that only an expansion can settle.
    pub needs_expansion: bool,
    pub calls: Vec<SmolStr>,
}

pub type Scope = Vec<(SmolStr, Rc<Definition>)>;

#[derive(Default)]
pub struct Macros {
    /// The definitions in textual scope, innermost last.
    pub scope: Scope,
    /// Every definition met, for calls by path or through `use`.
    pub by_name: FxHashMap<SmolStr, Vec<Rc<Definition>>>,
    /// Macros whose text means different things to different callers.
    pub varying: FxHashSet<SmolStr>,
    /// Macros with a call that stayed a call.
    pub unexpanded: FxHashSet<SmolStr>,
    /// Macros for which the project has been loaded again already.
    retried: FxHashSet<SmolStr>,
    pub expanded_tokens: usize,
}

impl Macros {
    pub fn is_defined(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn scope_len(&self) -> usize {
        self.scope.len()
    }

    pub fn end_scope(&mut self, len: usize) {
        self.scope.truncate(len);
    }

    pub fn enter_crate(&mut self) -> Scope {
        mem::take(&mut self.scope)
    }

    pub fn leave_crate(&mut self, outer: Scope) {
        self.scope = outer;
    }

    /// Whether loading again, with what is now known, would expand more calls.
    pub fn start_again(&mut self) -> bool {
        let unexpanded = mem::take(&mut self.unexpanded);
        let missed: Vec<_> = unexpanded
            .into_iter()
            .filter(|name| self.needs_expansion(name, &mut Vec::new()))
            .collect();
        let before = self.retried.len();
        self.retried.extend(missed);
        self.retried.len() > before
    }

    pub fn needs_expansion<'m>(&'m self, name: &'m str, seen: &mut Vec<&'m str>) -> bool {
        let Some(definitions) = self.by_name.get(name).filter(|_| !seen.contains(&name)) else {
            return false;
        };
        seen.push(name);
        self.varying.contains(name)
            || definitions.iter().any(|found| {
                found.needs_expansion
                    || found
                        .calls
                        .iter()
                        .any(|call| self.needs_expansion(call, seen))
            })
    }
}
