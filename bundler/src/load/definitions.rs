//! Defining a macro, and finding the one that a call means.

use std::rc::Rc;

use anyhow::Result;
use smol_str::SmolStr;

use super::attributes::{has_variable_condition, strip_doc_comments, takes_plain_code};
use super::loader::Loader;
use super::modules::declares_file_module;
use super::place::Place;
use super::positions;
use super::scope::Definition;
use super::splice::captures_local;
use crate::cargo::Extern;
use crate::lang::macros;
use crate::lang::std_names::{gives_position, reads_project};
use crate::lang::syntax::{CrateId, Token, TokenSlice, attribute_at};

/// Stops a macro that multiplies itself.
const MAX_EXPANDED_TOKENS: usize = 2_000_000;

impl Loader<'_> {
    pub(super) fn define_macro(&mut self, tokens: &mut [Token], index: usize, place: Place) {
        fn mark_roots(tokens: &mut [Token], krate: CrateId) {
            for index in 0..tokens.len() {
                if tokens[index].is("crate") && tokens.text_before(index, 1) == "$" {
                    tokens[index].root.get_or_insert(krate);
                } else if let Some(body) = &mut tokens[index].body {
                    mark_roots(&mut body.tokens, krate);
                }
            }
        }
        mark_roots(&mut tokens[index + 3..index + 4], place.krate);
        let rules = &mut tokens[index + 3]
            .body
            .as_mut()
            .expect("rules are a group")
            .tokens;
        for arrow in 1..rules.len() {
            if rules[arrow].is("=>")
                && let Some(matcher) = &mut rules[arrow - 1].body
            {
                strip_doc_comments(matcher);
            }
        }
        let rules = tokens[index + 3].inner();

        let is_unsettled = |tokens: &[Token], at: usize| {
            let call = tokens
                .macro_arguments(at)
                .filter(|_| reads_project(tokens[at].name()));
            let meta = attribute_at(tokens, at).map_or(&[][..], |found| found.meta);
            declares_file_module(tokens, at)
                || call.is_some_and(|call| tokens[at].is("include") || call.inner().has_variable())
                || has_variable_condition(meta)
                || (meta.text(0) == "macro_export" && place.krate != CrateId::MAIN)
        };
        let mut calls = Vec::new();
        rules.walk(&mut |tokens, at| {
            calls.extend(tokens.calls_macro(at).then(|| tokens[at].name().into()))
        });
        let needs_expansion = macros::rules(rules).any(|rule| {
            rule.template.any_token(&is_unsettled)
                || !positions::that_matter(rule.template).is_empty()
        });
        let definition = Rc::new(Definition {
            rules: rules.to_vec(),
            owner: place.krate,
            needs_expansion,
            calls,
        });
        if !place.off_site {
            let name = SmolStr::from(tokens[index + 2].name());
            let known = self.macros.by_name.entry(name.clone()).or_default();
            known.retain(|old| old.owner != place.krate || !old.rules.same_tokens(rules));
            known.push(definition.clone());
            self.macros.scope.push((name, definition));
        }
    }

    /// The project's macro that the call at `index` means, if only one can be meant.
    pub(super) fn callee(
        &self,
        tokens: &[Token],
        index: usize,
        place: Place,
    ) -> Option<Rc<Definition>> {
        let (name, head) = (tokens[index].name(), &tokens[tokens.path_start(index)..]);
        let is_bare = head.len() == tokens.len() - index;
        if let Some((_, found)) = self
            .macros
            .scope
            .iter()
            .rev()
            .find(|(known, _)| is_bare && known == name)
        {
            return Some(found.clone());
        }
        let head = head.iter().find(|segment| segment.is_ident())?;
        let owner = match self.project.get(place.krate).externs.get(head.name()) {
            Some(Extern::Inlined(id)) if !is_bare => *id,
            _ if head.is("std") || head.is("core") => return None,
            _ => head.root.unwrap_or(place.krate),
        };
        let all = self.macros.by_name.get(name)?;
        let own: Vec<_> = all.iter().filter(|found| found.owner == owner).collect();
        let found = match (&own[..], &all[..]) {
            (&[found], _) | ([], [found]) => found,
            _ => return None,
        };
        // A macro out of textual scope hides no standard one that it could not stand in for.
        let is_std_name = reads_project(name) || gives_position(name) || takes_plain_code(name);
        (!is_std_name || macros::expand(&found.rules, tokens[index + 2].inner()).is_ok())
            .then(|| found.clone())
    }

    /// What the call at `index` expands to, if it is the project's and that is safe to write out.
    pub(super) fn expansion_of(
        &mut self,
        tokens: &[Token],
        index: usize,
        place: Place,
    ) -> Result<Option<Vec<Token>>> {
        let arguments = tokens[index + 2].inner();
        let Some(callee) = self.callee(tokens, index, place) else {
            return Ok(None);
        };
        let Ok((rule, expansion)) = macros::expand(&callee.rules, arguments) else {
            return Ok(None);
        };
        expansion.walk(&mut |_, _| self.macros.expanded_tokens += 1);
        if self.macros.expanded_tokens > MAX_EXPANDED_TOKENS {
            let at = place.call_site.unwrap_or(tokens[index].origin);
            return Err(self.sources.error(
                at,
                format!("macros expand to more than {MAX_EXPANDED_TOKENS} tokens"),
            ));
        }
        Ok((!captures_local(&rule, arguments)).then_some(expansion))
    }
}
