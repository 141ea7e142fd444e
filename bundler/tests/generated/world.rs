//! What the generator has defined so far, and ways to spell it.

use super::program::{BINARY, LIBRARY, Line};
use super::random::Random;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Type,
    Trait,
    Module,
    Function,
    Constant,
}

impl Sort {
    /// Few names, so that they meet. Some hide the prelude's.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Type => &["A", "B", "C", "D", "String"],
            Self::Trait => &["T", "U", "V", "Drop"],
            Self::Module => &["a", "b", "c"],
            Self::Function => &["f", "g", "h"],
            Self::Constant => &["K", "L", "k"],
        }
    }
}

/// An index into `World::things`.
pub type ThingId = usize;

pub struct Thing {
    pub sort: Sort,
    /// The module that defines it, and its name there.
    pub home: usize,
    pub name: String,
    /// For a module, its index.
    pub module: usize,
    /// For a trait, the name of its method.
    pub method: &'static str,
}

/// The names of a module or a block.
#[derive(Clone, Default)]
pub struct Scope {
    pub module: usize,
    pub names: Vec<(String, ThingId)>,
    pub globs: Vec<usize>,
}

pub struct Module {
    pub krate: usize,
    pub parent: Option<usize>,
    /// From its crate's root.
    pub path: String,
    pub scope: Scope,
    pub lines: Vec<Line>,
}

/// Something that a call can reach. `shape` is a type with `@` in the place of `owner`.
#[derive(Clone)]
pub struct Member {
    pub owner: ThingId,
    pub shape: &'static str,
    pub name: &'static str,
    pub from_trait: Option<ThingId>,
}

pub struct World {
    pub seed: u64,
    pub random: Random,
    pub modules: Vec<Module>,
    pub things: Vec<Thing>,
    pub members: Vec<Member>,
    /// Each type with one that can be added to it.
    pub sums: Vec<(ThingId, ThingId)>,
    /// The macros of each crate.
    pub macros: [Vec<Line>; 2],
    pub last_number: u32,
}

impl World {
    /// A number that no other item gives, so the output tells which one ran.
    pub fn number(&mut self) -> u32 {
        self.last_number += 1;
        self.last_number
    }

    pub fn visibility(&mut self) -> &'static str {
        match self.random.below(16) {
            0 => "",
            1 => "pub(crate) ",
            2 => "pub(super) ",
            _ => "pub ",
        }
    }

    pub fn krate(&self, scope: &Scope) -> usize {
        self.modules[scope.module].krate
    }

    /// A thing that code in `scope` may use: the library cannot name the binary.
    pub fn thing(&mut self, sort: Sort, scope: &Scope) -> Option<ThingId> {
        let fits = |&id: &ThingId| self.things[id].sort == sort && self.is_usable(id, scope);
        let all: Vec<_> = (0..self.things.len()).filter(fits).collect();
        self.random.pick_any(&all)
    }

    pub fn is_usable(&self, thing: ThingId, scope: &Scope) -> bool {
        self.modules[self.things[thing].home].krate <= self.krate(scope)
    }

    /// The names that a scope has, each with its likely meaning.
    pub fn visible(&self, scope: &Scope) -> Vec<(String, ThingId)> {
        let mut found: Vec<(String, ThingId)> = Vec::new();
        let mut seen = Vec::new();
        let mut scopes = vec![scope];
        while let Some(scope) = scopes.pop() {
            for (name, thing) in scope.names.iter().rev() {
                if found.iter().all(|(known, _)| known != name) {
                    found.push((name.clone(), *thing));
                }
            }
            for &module in &scope.globs {
                if !seen.contains(&module) {
                    seen.push(module);
                    scopes.push(&self.modules[module].scope);
                }
            }
        }
        found
    }

    /// A bare name where there is one, mostly, or else a path.
    pub fn spell(&mut self, thing: ThingId, scope: &Scope) -> String {
        let visible = self.visible(scope);
        let bare: Vec<_> = visible.iter().filter(|(_, id)| *id == thing).collect();
        match self.random.pick_any(&bare) {
            Some((name, _)) if !self.random.one_in(6) => name.clone(),
            _ => self.path(thing, scope),
        }
    }

    /// A path through any module that has a name for the thing.
    pub fn path(&mut self, thing: ThingId, scope: &Scope) -> String {
        let mut ways = vec![(self.things[thing].home, self.things[thing].name.clone())];
        for (index, module) in self
            .modules
            .iter()
            .enumerate()
            .filter(|(_, module)| module.krate <= self.krate(scope))
        {
            let names = self
                .visible(&module.scope)
                .into_iter()
                .filter(|(_, id)| *id == thing);
            ways.extend(names.map(|(name, _)| (index, name)));
        }
        let (module, name) = self.random.pick(&ways);
        format!("{}::{name}", self.module_path(module, scope))
    }

    pub fn module_path(&mut self, module: usize, scope: &Scope) -> String {
        let target = &self.modules[module];
        if self.modules[scope.module].parent == Some(module) && !self.random.one_in(3) {
            "super".to_owned()
        } else if target.krate == self.krate(scope) {
            format!("crate::{}", target.path)
        } else {
            format!(
                "{}lib{}::{}",
                self.random.pick(&["", "", "::"]),
                self.seed,
                target.path
            )
        }
    }

    /// How `scope` calls one of the library's macros.
    pub fn helper(&mut self, name: &str, scope: &Scope) -> String {
        let seed = self.seed;
        match self.krate(scope) {
            LIBRARY if self.random.one_in(3) => format!("crate::{name}{seed}"),
            BINARY => format!("lib{seed}::{name}{seed}"),
            _ => format!("{name}{seed}"),
        }
    }

    /// Defines a macro of the scope's crate with this text, and returns its call.
    pub fn template(&mut self, text: &str, scope: &Scope) -> String {
        let name = format!("made{}", self.number());
        let krate = self.krate(scope);
        let text = match self.random.one_in(2) {
            true => text.replace("crate::", "$crate::"),
            false => text.to_owned(),
        };
        self.macros[krate].push(vec![format!(
            "macro_rules! {name} {{ () => {{ {text} }}; }}"
        )]);
        format!("{name}!()")
    }
}
