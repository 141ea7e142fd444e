//! Rewriting what names a crate outright: `crate`, `$crate`, `::name` and `extern crate`.

use cargo_metadata::Edition;

use super::linker::{Linked, Linker};
use crate::lang::std_names::is_std_crate;
use crate::lang::syntax::{
    CrateId, Edit, Item, ItemKind, Stream, Token, TokenSlice, item_at, item_start, quote,
};

#[derive(Clone, Copy)]
struct Place {
    krate: CrateId,
    is_root: bool,
    /// Directly in the braces of `use {...}`.
    is_use_list: bool,
    /// In the arguments of `stringify!` itself, or of a macro that may hand them to it.
    quoting: Quoting,
    /// In the rules of such a macro, which have to keep matching its unchanged arguments.
    is_quoting_rules: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Quoting {
    No,
    Perhaps,
    Yes,
}

impl Linker<'_> {
    pub(super) fn rewrite_paths(&mut self, krate: CrateId, code: &mut Stream) {
        self.rewrite(
            code,
            Place {
                krate,
                is_root: true,
                is_use_list: false,
                quoting: Quoting::No,
                is_quoting_rules: false,
            },
        );
    }

    fn rewrite(&mut self, stream: &mut Stream, place: Place) {
        let tokens = &mut stream.tokens;
        let mut edits = Vec::new();
        let mut index = 0;
        while index < tokens.len() {
            let is_extern_crate = tokens[index].is("extern") && tokens.text(index + 1) == "crate";
            if is_extern_crate && let Some(item) = item_at(tokens, item_start(tokens, index)) {
                edits.extend(self.extern_crate(&item, place));
                index = item.range().end;
                continue;
            }
            if tokens[index].body.is_some() {
                self.rewrite_group(tokens, index, place);
            } else if let Some(edit) = self
                .rewrite_token(tokens, index, place)
                .filter(|_| place.quoting < Quoting::Yes)
            {
                // Published macros pass `$crate` around freely, and do not print it.
                let is_published = self.project.get(place.krate).is_from_registry();
                if place.quoting == Quoting::Perhaps && !is_published {
                    self.notes.warn(tokens[index].origin, "the bundle spells this path differently, which shows if the macro prints it with `stringify!`");
                }
                edits.push(edit);
            }
            index += 1;
        }
        stream.apply(edits);
    }

    fn rewrite_group(&mut self, tokens: &mut [Token], index: usize, place: Place) {
        let callee = tokens
            .get(index.wrapping_sub(2))
            .filter(|_| tokens[index - 1].is("!"))
            .map(Token::name);
        let quoting = match callee {
            Some("stringify") => Quoting::Yes,
            Some(name) if self.stringifying.contains(name) => Quoting::Perhaps,
            _ => Quoting::No,
        };
        let is_quoting_rules = tokens.macro_definition(index.wrapping_sub(3)).is_some()
            && self.stringifying.contains(tokens[index - 1].name());
        let is_use_list = tokens.text_before(index, 1) == "use";
        let is_attribute = tokens.text_before(index, 1) == "#";
        let is_visibility = tokens.text_before(index, 1) == "pub";
        let body = tokens[index].body.as_mut().expect("the token is a group");
        // Left as it is, `pub(crate)` would show a library's hidden methods and names to the rest.
        if let [only] = &body.tokens[..]
            && let Some(module) = only.root.and_then(|root| self.modules.get(&root))
            && is_visibility
            && place.quoting < Quoting::Yes
        {
            body.tokens = quote(&format!("in crate::{module}"), only.origin);
        } else {
            self.rewrite(
                body,
                Place {
                    is_root: false,
                    is_use_list,
                    quoting: quoting.max(place.quoting),
                    is_quoting_rules: is_quoting_rules || place.is_quoting_rules,
                    ..place
                },
            );
        }
        // The site's edition demands `unsafe` on these, and every edition allows it.
        if is_attribute
            && matches!(
                body.tokens.text(0),
                "no_mangle" | "export_name" | "link_section"
            )
        {
            let (origin, meta) = (body.tokens[0].origin, std::mem::take(&mut body.tokens));
            body.tokens = [
                quote("unsafe", origin),
                vec![Token::group("(", meta, origin)],
            ]
            .concat();
        }
    }

    fn rewrite_token(&self, tokens: &[Token], index: usize, place: Place) -> Option<Edit> {
        let token = &tokens[index];
        let replace = |len: usize, code: String| {
            Some(Edit::replace(
                index..index + len,
                quote(&code, token.origin),
            ))
        };
        if let Some(root) = token.root {
            return replace(1, format!("crate::{}", self.modules.get(&root)?));
        }
        let edition = self.project.get(place.krate).edition;
        let before = tokens.text_before(index, 1);
        let starts_use = before == "use" || (place.is_use_list && matches!(before, "" | ","));
        let root = || self.path_to(&Linked::Crate(place.krate));
        match &*token.text {
            // A name before 2024 and a keyword on the site; the raw form suits both.
            "gen"
                if edition < Edition::E2024
                    && place.quoting == Quoting::No
                    && !place.is_quoting_rules =>
            {
                replace(1, "r#gen".to_owned())
            }
            // Likewise a foreign block has to be `unsafe` there, and may be anywhere.
            "extern"
                if edition < Edition::E2024
                    && tokens.text_before(index, 1) != "unsafe"
                    && item_at(tokens, index).is_some_and(|item| {
                        item.kind == ItemKind::ExternBlock && item.tokens.len() <= 3
                    }) =>
            {
                replace(1, "unsafe extern".to_owned())
            }
            "::" if !tokens.continues_path(index) => {
                let name = tokens.get(index + 1).filter(|name| name.is_name())?.name();
                // An exported macro may name a crate that only its callers know.
                let anywhere = || {
                    self.project_wide(name)
                        .filter(|_| !self.project.get(place.krate).externs.contains_key(name))
                };
                match self.linked(place.krate, name).or_else(anywhere) {
                    Some(linked) => replace(2, self.path_to(linked)),
                    None if edition == Edition::E2015 && !self.is_outside(place.krate, name) => {
                        replace(1, format!("{}::", root()))
                    }
                    None => None,
                }
            }
            // Before 2018 a `use` path starts at the crate root.
            _ if edition == Edition::E2015 && starts_use && token.is_name() => (!self
                .is_outside(place.krate, token.name()))
            .then(|| replace(1, format!("{}::{}", root(), token.text)))?,
            _ => None,
        }
    }

    fn is_outside(&self, krate: CrateId, name: &str) -> bool {
        is_std_crate(name) || self.project.get(krate).externs.contains_key(name)
    }

    fn project_wide(&self, name: &str) -> Option<&Linked> {
        let mut crates: Vec<_> = self.preludes.keys().copied().collect();
        crates.sort();
        crates
            .into_iter()
            .find_map(|krate| self.linked(krate, name))
    }

    fn extern_crate(&self, item: &Item, place: Place) -> Option<Edit> {
        let (name, alias) = (
            item.name_token()
                .filter(|_| item.kind == ItemKind::ExternCrate)?,
            &item.extern_alias().text,
        );
        let linked = self.dependency(place.krate, name.name());
        let keyword = item.start + item.keyword;
        let Linked::Crate(id) = linked else {
            let real = self.path_to(&linked)[2..].to_owned();
            return (real != name.name()).then(|| {
                Edit::replace(
                    keyword..item.range().end,
                    quote(&format!("extern crate {real} as {alias};"), name.origin),
                )
            });
        };
        let is_there = place.is_root
            && place.krate == CrateId::MAIN
            && self.modules.get(&id).is_some_and(|module| module == alias);
        if is_there || alias == "_" {
            return Some(Edit::remove(item.range()));
        }
        let kept = item
            .attributes()
            .filter(|found| found.meta.text(0) == "cfg")
            .flat_map(|found| &item.tokens[found.range]);
        let mut tokens: Vec<_> = kept
            .chain(&item.tokens[item.head..item.keyword])
            .cloned()
            .collect();
        tokens.extend(quote(
            &format!(" {}", self.import_of(&linked, alias)),
            name.origin,
        ));
        Some(Edit::replace(item.range(), tokens))
    }
}
