//! What only a crate root may hold: some inner attributes, and some forms of `extern crate`.

use std::collections::BTreeSet;

use super::linker::{Linked, Linker};
use crate::lang::syntax::{
    CrateId, Edit, ItemKind, Origin, Stream, Token, TokenSlice, after_inner_attributes,
    attributes_in, items, quote, text_of,
};
use crate::load::Crates;
use crate::site;

/// Heads every bundle. Pruning goes by items, so it may leave a field unread or a variant unbuilt.
pub const ALLOWED_LINTS: &str = "dead_code, unused_imports";

/// Whether a text starts as every bundle does, minified or not.
pub fn is_bundle(text: &str) -> bool {
    let squeezed = |text: &str| {
        text.chars()
            .filter(|c| !c.is_whitespace())
            .take(100)
            .collect::<String>()
    };
    squeezed(text).starts_with(&squeezed(&format!("#![allow({ALLOWED_LINTS}")))
}

/// Turns a bundle without `main` into text for the middle of a file, where `#![...]` is an error.
pub fn make_pasteable(program: &mut Stream) {
    let head = after_inner_attributes(&program.tokens);
    let allow = [program.tokens[0].clone(), program.tokens[2].clone()];
    let mut edits = vec![Edit::remove(0..head)];
    for module in items(&program.tokens).filter(|item| item.kind == ItemKind::Mod) {
        let mut first = module.tokens[0].clone();
        first.lead = "\n".into();
        edits.push(Edit::replace(
            module.start..module.start + 1,
            [&allow[..], &[first]].concat(),
        ));
    }
    program.apply(edits);
}

impl Linker<'_> {
    /// The `#![allow(...)]` that starts the bundle.
    pub(super) fn allowed_lints(&self, crates: &Crates) -> Vec<Token> {
        let flags = &self.project.settings.flags;
        let mut relaxed: BTreeSet<_> = flags.relaxed_lints.iter().map(String::as_str).collect();
        for &(id, _) in crates {
            relaxed.extend(
                self.project
                    .get(id)
                    .relaxed_lints
                    .iter()
                    .map(String::as_str),
            );
        }
        // The check generates no code, so it cannot learn that these two would stop the site.
        if crates
            .iter()
            .any(|&(id, _)| self.project.get(id).caps_lints)
        {
            relaxed.extend(["arithmetic_overflow", "unconditional_panic"]);
        }
        // The site's edition turns this warning into an error.
        let has_static_mut =
            |tokens: &[Token], at: usize| tokens[at].is("static") && tokens.text(at + 1) == "mut";
        if crates.iter().any(|(id, code)| {
            self.project.get(*id).edition < site::EDITION && code.tokens.any_token(&has_static_mut)
        }) {
            relaxed.insert("static_mut_refs");
        }
        // Where such a call could not be expanded, the library's path to its macro needs this.
        let exports_by_macro = |tokens: &[Token], at: usize| {
            let call = tokens
                .macro_arguments(at)
                .or(tokens.macro_definition(at))
                .map_or(&[][..], Token::inner);
            call.any_token(&|inner, at| inner[at].is("macro_export"))
        };
        if crates
            .iter()
            .any(|(id, code)| *id != CrateId::MAIN && code.tokens.any_token(&exports_by_macro))
        {
            relaxed.insert("macro_expanded_macro_exports_accessed_by_absolute_paths");
        }
        let mut lints = vec![ALLOWED_LINTS];
        lints.extend(relaxed);
        let origin = crates
            .last()
            .and_then(|(_, code)| code.tokens.first())
            .map_or(Origin::default(), |first| first.origin);
        quote(&format!("#![allow({})]", lints.join(", ")), origin)
    }

    pub(super) fn tidy_root(&mut self, krate: CrateId, code: &mut Stream) {
        let is_main = krate == CrateId::MAIN;
        let mut edits = Vec::new();
        let head = &code.tokens[..after_inner_attributes(&code.tokens)];
        for attribute in attributes_in(head, 0..head.len()) {
            let meta = attribute.applied();
            let is_hoisted = match meta.text(0) {
                "crate_name" | "crate_type" | "no_builtins" | "windows_subsystem" => false,
                "feature" | "recursion_limit" | "type_length_limit" => true,
                _ if is_main => true,
                "no_std" | "no_main" => false,
                _ => continue,
            };
            if is_hoisted {
                let text = format!("\n{}", text_of(&head[attribute.range.clone()]));
                // rustc takes the first limit, so the highest goes first.
                let is_higher =
                    meta.text(0).ends_with("_limit") && self.limit(meta.text(0)) < limit_of(meta);
                let at = if is_higher {
                    0
                } else {
                    self.inner_attributes.len()
                };
                self.inner_attributes
                    .splice(at..at, quote(&text, head[attribute.range.start].origin));
            }
            edits.push(Edit::remove(attribute.range));
        }
        for item in items(&code.tokens).filter(|item| item.kind == ItemKind::ExternCrate) {
            let Linked::Outside(name) = self.dependency(krate, item.name()) else {
                continue;
            };
            let macro_use = item
                .attribute("macro_use")
                .filter(|_| !matches!(&*name, "std" | "core"));
            let origin = item.tokens[item.keyword + 2].origin;
            // `extern crate alloc` adds to the prelude, and `#[macro_use]` works, only at the very top.
            if !is_main
                && name == "alloc"
                && !self.extern_crates.iter().any(|token| token.is("alloc"))
            {
                self.extern_crates
                    .extend(quote("\nextern crate alloc;", origin));
            }
            if let Some(attribute) = macro_use.filter(|_| !is_main && name != "alloc") {
                let text = format!(
                    "\n{} extern crate {name} as _;",
                    text_of(&item.tokens[attribute.range])
                );
                self.extern_crates.extend(quote(&text, origin));
            }
            if let Some(attribute) = item.attribute("macro_use").filter(|_| !is_main) {
                edits.push(Edit::strip(
                    item.start + attribute.range.start..item.start + attribute.range.end,
                ));
            }
            if is_main
                && item.extern_alias().is("alloc")
                && self.extern_crates.iter().any(|token| token.is("alloc"))
            {
                edits.push(Edit::remove(item.range()));
            }
        }
        code.apply(edits);
    }

    fn limit(&self, name: &str) -> Option<u64> {
        self.inner_attributes
            .iter()
            .filter(|token| token.inner().text(0) == name)
            .filter_map(|token| limit_of(token.inner()))
            .max()
    }
}

fn limit_of(meta: &[Token]) -> Option<u64> {
    meta.get(2)?.string()?.parse().ok()
}
