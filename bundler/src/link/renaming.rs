//! Giving exported macros their new names, in their definitions and their calls.
//!
//! Calls that found one by textual scope or `#[macro_use]` use the new name. Where the name is
//! handed to another macro, which may or may not call it, a stand-in keeps the old one.

use rustc_hash::FxHashSet;

use super::exports::{Export, Exports, export_attribute};
use super::linker::{Linked, Linker};
use super::stand_in::{handed_names, stand_in};
use crate::lang::std_names::is_plain_std_macro;
use crate::lang::syntax::{
    CrateId, Edit, ItemKind, Stream, Token, TokenSlice, after_inner_attributes,
    has_inner_attribute, imports_in, items, outer_attribute, quote,
};

impl Linker<'_> {
    pub(super) fn rename_macros(&self, krate: CrateId, code: &mut Stream, exports: &Exports) {
        if exports.is_empty() {
            return;
        }
        let mut renamer = Renamer {
            own: exports.of(krate).collect(),
            prelude: Vec::new(),
            private: FxHashSet::default(),
            scope: Vec::new(),
            handed: handed_names(&code.tokens),
            linker: self,
        };
        for item in items(&code.tokens).filter(|item| item.kind == ItemKind::ExternCrate) {
            if let (Some(attribute), Linked::Crate(id)) = (
                item.attribute("macro_use"),
                self.dependency(krate, item.name()),
            ) {
                renamer.import_all(id, attribute.meta.get(1).map(Token::inner), exports);
            }
        }
        code.tokens.walk(&mut |tokens, at| {
            let is_private = tokens.macro_definition(at).is_some()
                && (krate == CrateId::MAIN || export_attribute(tokens, at).is_none());
            renamer
                .private
                .extend(is_private.then(|| tokens[at + 2].name().to_owned()));
        });
        renamer.rename(code, Within::Code, &[]);
        let offer = |export: &Export| {
            quote(
                &format!(
                    "\npub use crate::{} as {};",
                    export.renamed, export.spelling.text
                ),
                export.spelling.origin,
            )
        };
        let mut offers: Vec<_> = exports.of(krate).flat_map(offer).collect();
        for (name, renamed) in renamer
            .prelude
            .iter()
            .filter(|(name, _)| renamer.handed.contains(name))
        {
            offers.extend(stand_in(
                name,
                &format!("$crate::{renamed}"),
                code.tokens[0].origin,
            ));
        }
        if !offers.is_empty() {
            code.apply(vec![Edit::insert(
                after_inner_attributes(&code.tokens),
                offers,
            )]);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Code,
    Template,
    /// The template of a `#[macro_export(local_inner_macros)]`, whose calls all mean its crate's.
    LocalTemplate,
}

struct Renamer<'a> {
    own: Vec<&'a Export>,
    /// What `#[macro_use] extern crate` brings: a name, and the path to it from the bundle's root.
    prelude: Vec<(String, String)>,
    /// The names of the crate's macros that keep their name.
    private: FxHashSet<String>,
    /// The names that stand in a macro's arguments as if to be called by it.
    handed: FxHashSet<String>,
    /// Textual scope, innermost last: each name, and its new one if it has one.
    scope: Vec<(String, Option<&'a str>)>,
    linker: &'a Linker<'a>,
}

impl<'a> Renamer<'a> {
    fn import_all(&mut self, from: CrateId, only: Option<&[Token]>, exports: &Exports) {
        let is_listed =
            |name: &str| only.is_none_or(|list| list.iter().any(|token| token.name() == name));
        let listed = exports.of(from).filter(|export| is_listed(&export.name));
        self.prelude
            .extend(listed.map(|export| (export.name.clone(), export.renamed.clone())));
        // The crate may also hand on macros of its own dependencies.
        for (_, linked) in self.linker.preludes.get(&from).into_iter().flatten() {
            if let Linked::Crate(inner) = *linked
                && inner != from
            {
                let handed = exports
                    .of(inner)
                    .filter(|export| is_listed(&export.name) && !is_plain_std_macro(&export.name));
                self.prelude.splice(
                    ..0,
                    handed.map(|export| (export.name.clone(), export.renamed.clone())),
                );
            }
        }
    }

    /// `imported` lists the names that `use` declarations bind here, which hide the prelude's.
    fn rename(&mut self, stream: &mut Stream, within: Within, imported: &[String]) {
        let tokens = &mut stream.tokens;
        let aliases = imports_in(tokens)
            .filter(|leaf| leaf.path.len() > 1)
            .filter_map(|leaf| Some(leaf.alias?.name().to_owned()));
        let imported: Vec<_> = imported.iter().cloned().chain(aliases).collect();
        let mut edits = Vec::new();
        let mut index = 0;
        while index < tokens.len() {
            if tokens.macro_definition(index).is_some() {
                let name = tokens[index + 2].clone();
                edits.extend(self.definition(tokens, index, within, &imported));
                let renamed = &tokens[index + 2].text;
                if *renamed != name.text && self.handed.contains(name.name()) {
                    let end = index + 4 + usize::from(tokens.text(index + 4) == ";");
                    edits.push(Edit::insert(
                        end,
                        stand_in(name.name(), renamed, name.origin),
                    ));
                }
                index += 3;
            } else if tokens[index].body.is_some() {
                self.group(tokens, index, within, &imported);
            } else if tokens[index].is_name() && !matches!(tokens.text_before(index, 1), "::" | "$")
            {
                edits.extend(self.name(tokens, index, within, &imported));
            }
            index += 1;
        }
        stream.apply(edits);
    }

    fn definition(
        &mut self,
        tokens: &mut [Token],
        index: usize,
        within: Within,
        imported: &[String],
    ) -> Option<Edit> {
        let name = tokens[index + 2].name().to_owned();
        let attribute = export_attribute(tokens, index);
        let renamed = self
            .own
            .iter()
            .find(|export| attribute.is_some() && export.name == name)
            .map(|export| export.renamed.as_str());
        let is_local =
            renamed.is_some() && attribute.as_ref().is_some_and(|found| found.meta.len() > 1);
        let edit = attribute.filter(|_| is_local).map(|found| {
            Edit::replace(found.range, quote("#[macro_export]", tokens[index].origin))
        });
        if let Some(renamed) = renamed {
            tokens[index + 2].text = renamed.into();
        }
        self.scope.push((name, renamed));
        let within = if is_local || within == Within::LocalTemplate {
            Within::LocalTemplate
        } else {
            Within::Template
        };
        self.rename(tokens[index + 3].body.as_mut()?, within, imported);
        edit
    }

    fn group(&mut self, tokens: &mut [Token], index: usize, within: Within, imported: &[String]) {
        let is_module = tokens.text_before(index, 2) == "mod";
        let is_open = match is_module {
            true => {
                outer_attribute(tokens, index - 2, "macro_use").is_some()
                    || has_inner_attribute(tokens[index].inner(), "macro_use")
            }
            // What a macro's arguments define usually lands beside the call.
            false => tokens.text_before(index, 1) == "!",
        };
        let scope = self.scope.len();
        self.rename(
            tokens[index].body.as_mut().expect("the token is a group"),
            within,
            if is_module { &[] } else { imported },
        );
        if !is_open {
            self.scope.truncate(scope);
        }
    }

    /// Renames the token at `index` if it calls an exported macro, or imports one by its bare name.
    fn name(
        &self,
        tokens: &[Token],
        index: usize,
        within: Within,
        imported: &[String],
    ) -> Option<Edit> {
        let (token, name) = (&tokens[index], tokens[index].name());
        let is_import =
            tokens.text_before(index, 1) == "use" && matches!(tokens.text(index + 1), ";" | "as");
        if !is_import && !tokens.calls_macro(index) {
            return None;
        }
        let textual = self
            .scope
            .iter()
            .rev()
            .find(|(known, _)| known == name)
            .map(|&(_, renamed)| renamed);
        let own = self
            .own
            .iter()
            .find(|export| export.name == name)
            .map(|export| export.renamed.as_str());
        let is_hidden = imported.iter().any(|alias| alias == name);
        let prelude = self
            .prelude
            .iter()
            .rev()
            .find(|(known, _)| known == name && !is_hidden)
            .map(|(_, renamed)| renamed.as_str());
        let path = match (within, textual) {
            (Within::Code, Some(renamed)) => renamed?.to_owned(),
            (Within::Code, None) => format!("crate::{}", prelude?),
            (Within::LocalTemplate, _) if own.is_some() => format!("$crate::{}", own?),
            // A template's calls are looked up where it is expanded, perhaps after later definitions.
            (_, Some(renamed)) => format!("$crate::{}", renamed?),
            (_, None) if self.private.contains(name) => return None,
            (_, None) => format!("$crate::{}", own.or(prelude)?),
        };
        let alias = if is_import && tokens[index + 1].is(";") {
            format!(" as {}", token.text)
        } else {
            String::new()
        };
        Some(Edit::replace(
            index..index + 1,
            quote(&format!("{path}{alias}"), token.origin),
        ))
    }
}
