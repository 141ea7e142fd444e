//! A library's `#[macro_export]` macros.
//!
//! rustc puts those at the top of the bundle, where the crates' names would meet. So each gets its
//! crate's name as a prefix, and the library's module offers it under the old name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::unique_name;
use crate::lang::syntax::{Attribute, CrateId, Token, TokenSlice, outer_attribute};
use crate::load::Crates;

pub struct Export {
    krate: CrateId,
    pub name: String,
    pub renamed: String,
    /// The name as its definition has it.
    pub spelling: Token,
}

pub struct Exports(Vec<Export>);

/// The `#[macro_export]` on the definition at `index`, if it has one.
pub fn export_attribute(tokens: &[Token], index: usize) -> Option<Attribute<'_>> {
    tokens.macro_definition(index)?;
    outer_attribute(tokens, index, "macro_export")
}

impl Exports {
    pub fn find(crates: &Crates, modules: &FxHashMap<CrateId, String>) -> Self {
        let mut exports: Vec<Export> = Vec::new();
        for (krate, code) in crates
            .iter()
            .filter(|(krate, _)| modules.contains_key(krate))
        {
            code.tokens.walk(&mut |tokens, at| {
                let Some(name) = export_attribute(tokens, at).map(|_| &tokens[at + 2]) else {
                    return;
                };
                if !exports
                    .iter()
                    .any(|known| known.krate == *krate && known.name == name.name())
                {
                    let renamed = format!("{}_{}", modules[krate], name.name());
                    exports.push(Export {
                        krate: *krate,
                        name: name.name().to_owned(),
                        renamed,
                        spelling: name.clone(),
                    });
                }
            });
        }
        let mut taken = FxHashSet::default();
        for (_, code) in crates.iter().filter(|_| !exports.is_empty()) {
            code.tokens.walk(&mut |tokens, at| {
                taken.extend(tokens[at].is_ident().then(|| tokens[at].text.clone()))
            });
        }
        for export in &mut exports {
            export.renamed = unique_name(&export.renamed, "_macro", |name| {
                !taken.contains(name.as_str())
            });
            taken.insert(export.renamed.as_str().into());
        }
        Self(exports)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, krate: CrateId) -> impl Iterator<Item = &Export> {
        self.0.iter().filter(move |export| export.krate == krate)
    }
}
