//! What each crate's names for other crates stand for in the bundle.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::cargo::{Extern, Project};
use crate::lang::syntax::{CrateId, ItemKind, Token, items};
use crate::sources::{Notes, Sources};

/// What a name in a crate's extern prelude stands for in the bundle.
#[derive(Clone, PartialEq, Eq)]
pub enum Linked {
    Crate(CrateId),
    /// A crate that stays outside, under its real name.
    Outside(String),
}

pub struct Linker<'a> {
    pub project: &'a Project,
    pub sources: &'a Sources,
    pub notes: &'a mut Notes,
    pub modules: FxHashMap<CrateId, String>,
    /// For each crate, the names that no longer work by themselves.
    pub preludes: FxHashMap<CrateId, Vec<(String, Linked)>>,
    /// Macros that may print their arguments, so that rewriting those would show.
    pub stringifying: FxHashSet<String>,
    /// What has to stand at the top of the bundle.
    pub inner_attributes: Vec<Token>,
    pub extern_crates: Vec<Token>,
}

impl Linker<'_> {
    pub fn linked(&self, krate: CrateId, name: &str) -> Option<&Linked> {
        self.preludes
            .get(&krate)?
            .iter()
            .rev()
            .find(|(known, _)| known == name)
            .map(|(_, linked)| linked)
    }

    /// The path from anywhere in the bundle to a crate.
    pub fn path_to(&self, linked: &Linked) -> String {
        match linked {
            Linked::Crate(id) => self
                .modules
                .get(id)
                .map_or("crate".to_owned(), |module| format!("crate::{module}")),
            Linked::Outside(name) => format!("::{name}"),
        }
    }

    /// What `extern crate name` means in `krate`.
    pub fn dependency(&self, krate: CrateId, name: &str) -> Linked {
        match self.project.get(krate).externs.get(name) {
            _ if name == "self" => Linked::Crate(krate),
            Some(Extern::Inlined(id)) => Linked::Crate(*id),
            Some(Extern::Site(site)) => Linked::Outside(site.path()),
            _ => Linked::Outside(name.to_owned()),
        }
    }

    pub fn read_prelude(&mut self, krate: CrateId, code: &[Token]) {
        let given = self
            .project
            .get(krate)
            .externs
            .keys()
            .map(|name| (name.as_str(), name.as_str()));
        let declared = items(code).filter(|item| item.kind == ItemKind::ExternCrate);
        let declared = declared.map(|item| (item.extern_alias().name(), item.name()));
        let all = given
            .chain(declared)
            .map(|(alias, name)| (alias.to_owned(), self.dependency(krate, name)));
        let moved = all.filter(|(alias, linked)| match linked {
            Linked::Crate(id) => *id == krate || self.modules.contains_key(id),
            Linked::Outside(name) => name != alias,
        });
        self.preludes
            .insert(krate, moved.filter(|(alias, _)| alias != "_").collect());
    }

    /// The declaration that makes `alias` mean a crate.
    pub fn import_of(&self, linked: &Linked, alias: &str) -> String {
        let path = self.path_to(linked);
        if path.rsplit("::").next() == Some(alias) {
            format!("use {path};")
        } else {
            format!("use {path} as {alias};")
        }
    }
}
