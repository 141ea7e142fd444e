//! The text of `macro_rules!` templates.
//!
//! In a template `crate`, `cfg`, `env!` and `include_str!` mean what they mean at the call, so a
//! template is settled last, for its callers. If those disagree, each call is expanded instead.

use std::mem;

use anyhow::Result;
use rustc_hash::FxHashSet;

use super::callers::Callers;
use super::folder::Folder;
use super::loader::Loader;
use super::place::{Place, Reach};
use super::positions;
use crate::lang::macros;
use crate::lang::syntax::{CrateId, Token, TokenSlice, outer_attribute};

impl Loader<'_> {
    pub(super) fn resolve_templates(&mut self) -> Result<()> {
        let callers = Callers::find(&self.crates, &self.macros);
        let mut crates = mem::take(&mut self.crates);
        for (krate, stream) in &mut crates {
            self.resolve_definitions(&mut stream.tokens, *krate, &callers)?;
        }
        self.crates = crates;
        Ok(())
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
        let is_exported = outer_attribute(tokens, index, "macro_export").is_some();
        let reach = if is_exported {
            Reach::Exported
        } else {
            Reach::OwnCrate
        };
        let mut calls: Vec<_> = callers
            .of(name.name())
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
        // Code that the bundler adds may share the origin of the name, but not that of the rules.
        self.notes.within_macro = Some(rules.origin);
        for call in positions::that_matter(rules.inner()) {
            let text = format!(
                "`{}!()` gives a place in the bundle, not in the project, as a call of this macro could not be expanded",
                call.text
            );
            self.notes.warn(call.origin, text);
        }
        let notes_before = self.notes.count();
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
        let differs = |number: usize| {
            let template = |reading: &'_ [Token; 1]| -> (Vec<Token>, Vec<CrateId>) {
                let rule = macros::rules(reading[0].inner()).nth(number);
                let template = rule.map_or(&[][..], |rule| rule.template);
                let mut roots = Vec::new();
                template.walk(&mut |inner, at| roots.extend(inner[at].root));
                (template.to_vec(), roots)
            };
            let (first, first_roots) = template(&readings[0]);
            readings[1..]
                .iter()
                .map(template)
                .any(|(other, roots)| !other.same_tokens(&first) || roots != first_roots)
        };
        // A fault in a rule that no call takes is no fault of the bundle.
        if readings.len() > 1 || self.notes.count() > notes_before {
            let in_use = callers.rules_in_use(name.name(), rules.inner());
            let mut idle = FxHashSet::default();
            for (rule, _) in macros::rules(rules.inner())
                .zip(&in_use)
                .filter(|(_, is_used)| !**is_used)
            {
                rule.template
                    .walk(&mut |inner, at| _ = idle.insert(inner[at].origin));
            }
            self.notes.forget(notes_before, &idle);
            if (0..in_use.len()).any(|number| in_use[number] && differs(number)) {
                self.macros.varying.insert(name.name().into());
                let cause = format!(
                    "`crate`, `cfg`, `env!` or an included file in `{}!` differs between its callers, and a call of it could not be expanded",
                    name.text
                );
                self.notes.refuse(name.origin, cause);
            }
        }
        self.notes.within_macro = None;
        [tokens[index + 3]] = readings.swap_remove(0);
        Ok(())
    }
}
