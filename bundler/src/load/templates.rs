//! The text of `macro_rules!` templates.
//!
//! In a template `crate`, `cfg`, `env!` and `include_str!` mean what they mean at the call, so a
//! template is settled last, for its callers. If those disagree, each call is expanded instead.

use std::collections::BTreeMap;
use std::mem;

use anyhow::Result;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::folder::Folder;
use super::loader::Loader;
use super::place::{Place, Reach};
use crate::lang::syntax::{CrateId, FileId, Origin, Token, TokenSlice, attribute_at, item_start};

/// For each macro name, one call from each file whose code ends up calling it.
type Callers = FxHashMap<SmolStr, BTreeMap<FileId, (CrateId, Origin)>>;

impl Loader<'_> {
    pub(super) fn resolve_templates(&mut self) -> Result<()> {
        let callers = self.callers();
        let mut crates = mem::take(&mut self.crates);
        for (krate, stream) in &mut crates {
            self.resolve_definitions(&mut stream.tokens, *krate, &callers)?;
        }
        self.crates = crates;
        Ok(())
    }

    fn callers(&self) -> Callers {
        fn collect(
            tokens: &[Token],
            krate: CrateId,
            callers: &mut Callers,
            passes: &mut Vec<(SmolStr, SmolStr)>,
        ) {
            let mut index = 0;
            while let Some(token) = tokens.get(index) {
                if let Some(rules) = tokens.macro_definition(index) {
                    rules.inner().walk(&mut |inner, at| {
                        passes.extend(
                            inner.calls_macro(at).then(|| {
                                (tokens[index + 2].name().into(), inner[at].name().into())
                            }),
                        );
                    });
                    index += 4;
                    continue;
                }
                if tokens.macro_arguments(index).is_some() {
                    callers
                        .entry(token.name().into())
                        .or_default()
                        .insert(token.origin.file, (krate, token.origin));
                } else if token.is_name()
                    && tokens.text(index + 1) == "as"
                    && index + 2 < tokens.len()
                {
                    passes.push((tokens[index + 2].name().into(), token.name().into()));
                }
                collect(token.inner(), krate, callers, passes);
                index += 1;
            }
        }
        let (mut callers, mut passes) = (Callers::default(), Vec::new());
        for (krate, stream) in &self.crates {
            collect(&stream.tokens, *krate, &mut callers, &mut passes);
        }
        passes.retain(|(_, inner)| self.macros.is_defined(inner));
        let mut changed = true;
        while mem::take(&mut changed) {
            for (outer, inner) in &passes {
                for (file, call) in callers.get(outer).cloned().unwrap_or_default() {
                    changed |= callers
                        .entry(inner.clone())
                        .or_default()
                        .insert(file, call)
                        .is_none();
                }
            }
        }
        callers
    }

    fn resolve_definitions(
        &mut self,
        tokens: &mut [Token],
        krate: CrateId,
        callers: &Callers,
    ) -> Result<()> {
        let mut index = 0;
        while index < tokens.len() {
            if tokens.macro_definition(index).is_some() {
                self.resolve_definition(tokens, index, krate, callers)?;
                index += 3;
            } else if let Some(body) = &mut tokens[index].body {
                self.resolve_definitions(&mut body.tokens, krate, callers)?;
            }
            index += 1;
        }
        Ok(())
    }

    fn resolve_definition(
        &mut self,
        tokens: &mut [Token],
        index: usize,
        owner: CrateId,
        callers: &Callers,
    ) -> Result<()> {
        let (name, rules) = (&tokens[index + 2], &tokens[index + 3]);
        let mut attributes =
            (item_start(tokens, index)..index).filter_map(|at| attribute_at(tokens, at));
        let is_exported = attributes.any(|found| found.meta.text(0) == "macro_export");
        let reach = if is_exported {
            Reach::Exported
        } else {
            Reach::OwnCrate
        };
        let calls = callers
            .get(name.name())
            .into_iter()
            .flat_map(|calls| calls.values().copied());
        let mut calls: Vec<_> = calls
            .filter(|&(krate, _)| is_exported || krate == owner)
            .collect();
        if !rules
            .inner()
            .any_token(&|inner, at| inner.text(at).starts_with("include_"))
        {
            calls.sort();
            calls.dedup_by_key(|&mut (krate, _)| krate);
        }
        calls.extend(calls.is_empty().then_some((owner, name.origin)));

        let folder = Folder::beside("".as_ref());
        let mut readings = Vec::new();
        self.notes.within_macro = Some(name.origin);
        for (krate, call) in calls {
            let place = Place {
                template: Some(reach),
                call_site: Some(call),
                ..Place::root(krate, "", &folder)
            };
            let mut reading = [rules.clone()];
            self.walk_templates(&mut reading[0], place)?;
            readings.push(reading);
        }
        self.notes.within_macro = None;
        let roots = |reading: &[Token]| {
            let mut roots = Vec::new();
            reading.walk(&mut |inner, at| roots.extend(inner[at].root));
            roots
        };
        if readings
            .windows(2)
            .any(|pair| !pair[0].same_tokens(&pair[1]) || roots(&pair[0]) != roots(&pair[1]))
        {
            self.macros.varying.insert(name.name().into());
            let cause = format!(
                "`crate`, `cfg`, `env!` or an included file in `{}!` differs between its callers, and a call of it could not be expanded",
                name.text
            );
            self.notes.refuse(name.origin, cause);
        }
        [tokens[index + 3]] = readings.swap_remove(0);
        Ok(())
    }
}
