//! Macro calls: which macro one means, and expanding those that read files or ask cargo.

use std::mem;
use std::rc::Rc;

use anyhow::Result;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::attributes::{has_variable_condition, strip_doc_comments, takes_plain_code};
use super::builtins::{gives_position, may_be_std, reads_project};
use super::modules::declaration_end;
use super::splice::{captures_local, fit, is_module_item};
use super::{Arguments, Loader, Place};
use crate::cargo::{CrateId, Extern};
use crate::macros;
use crate::syntax::{Edit, Token, TokenSlice, attribute_at};

pub const UNEXPANDED: &str = "this depends on a macro's arguments, and a call of that macro could not be expanded here; \
                              write the call's code out, or call the macro by its own name";

/// Stops a macro that multiplies itself.
const MAX_EXPANDED_TOKENS: usize = 2_000_000;

pub struct Definition {
    rules: Vec<Token>,
    owner: CrateId,
    /// Whether its own text has something that only an expansion can settle.
    needs_expansion: bool,
    calls: Vec<SmolStr>,
}

type Scope = Vec<(SmolStr, Rc<Definition>)>;

#[derive(Default)]
pub struct Macros {
    /// The definitions in textual scope, innermost last.
    scope: Scope,
    /// Every definition met, for calls by path or through `use`.
    by_name: FxHashMap<SmolStr, Vec<Rc<Definition>>>,
    /// Macros whose text means different things to different callers.
    pub varying: FxHashSet<SmolStr>,
    /// Macros with a call that stayed a call.
    unexpanded: FxHashSet<SmolStr>,
    /// Macros for which the project has been loaded again already.
    retried: FxHashSet<SmolStr>,
    expanded_tokens: usize,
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

    fn needs_expansion<'m>(&'m self, name: &'m str, seen: &mut Vec<&'m str>) -> bool {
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

fn declares_file_module(tokens: &[Token], index: usize) -> bool {
    declaration_end(tokens, index).is_some_and(|end| tokens[end - 1].is(";"))
}

impl Loader<'_> {
    pub(super) fn define_macro(
        &mut self,
        tokens: &mut [Token],
        index: usize,
        place: Place,
    ) -> Result<()> {
        fn mark_roots(tokens: &mut [Token], krate: CrateId) {
            for index in 0..tokens.len() {
                if tokens[index].is("crate") && tokens.text_before(index, 1) == "$" {
                    tokens[index].root.get_or_insert(krate);
                } else if let Some(body) = &mut tokens[index].body {
                    mark_roots(&mut body.tokens, krate);
                }
            }
        }
        if place.template.is_some() {
            return self.walk_templates(&mut tokens[index + 3], place);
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
        let needs_expansion =
            macros::rules(rules).any(|rule| rule.template.any_token(&is_unsettled));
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
        Ok(())
    }

    /// The project's macro that the call at `index` means, if only one can be meant.
    fn callee(&self, tokens: &[Token], index: usize, place: Place) -> Option<Rc<Definition>> {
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
        (!is_std_name || macros::expand(&found.rules, tokens[index + 2].inner()).is_some())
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
        let Some((rule, expansion)) = macros::expand(&callee.rules, arguments) else {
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

    pub(super) fn macro_call(
        &mut self,
        tokens: &mut [Token],
        index: usize,
        place: Place,
    ) -> Result<Option<Edit>> {
        let (name, start) = (tokens[index].clone(), tokens.path_start(index));
        let callee = self.callee(tokens, index, place);
        let arguments = tokens[index + 2].inner();
        let is_std = callee.is_none() && may_be_std(tokens, index);
        if is_std && (reads_project(name.name()) || gives_position(name.name())) {
            return self.builtin_call(tokens, index, place);
        }
        if is_std && name.is("stringify") {
            return Ok(None);
        }
        if is_std && name.is("cfg_select") {
            self.notes.refuse(
                name.origin,
                "`cfg_select!` is newer than the site's compiler; use #[cfg]",
            );
        }
        let is_wanted = self.macros.needs_expansion(name.name(), &mut Vec::new())
            || arguments.any_token(&declares_file_module);
        if is_wanted
            && place.template.is_none()
            && let Some(expansion) = self.expansion_of(tokens, index, place)?
        {
            let inner = Place {
                call_site: place.call_site.or(Some(tokens[start].origin)),
                ..place
            };
            let (range, mut stream) = fit(tokens, start..index + 3, expansion, place);
            self.walk(&mut stream, inner)?;
            return Ok(Some(Edit::replace(range, stream.tokens)));
        }
        self.macros.unexpanded.insert(name.name().into());
        let arguments = match callee {
            None if takes_plain_code(name.name()) => Arguments::None,
            Some(callee) if passes_docs_on(&callee.rules) => Arguments::WithoutDocs,
            _ => Arguments::Exact,
        };
        self.walk_group(
            &mut tokens[index + 2],
            Place {
                arguments: arguments.max(place.arguments),
                ..place
            },
        )?;
        Ok(None)
    }

    fn builtin_call(
        &mut self,
        tokens: &[Token],
        index: usize,
        place: Place,
    ) -> Result<Option<Edit>> {
        let (name, arguments) = (&tokens[index], tokens[index + 2].inner());
        let call = tokens.path_start(index)..index + 3;
        let at = tokens[call.start].origin;
        if place.template.is_some() {
            if gives_position(name.name()) {
                self.notes.warn(
                    name.origin,
                    format!(
                        "inside a macro, `{}!()` gives a place in the bundle, not in the project",
                        name.text
                    ),
                );
                return Ok(None);
            }
            if name.is("include") || arguments.has_variable() {
                return self
                    .fail(name.origin, UNEXPANDED.to_owned(), place)
                    .map(|()| None);
            }
        }
        if name.is("include") {
            return match self.include(
                arguments,
                at,
                is_module_item(tokens, call.start, place),
                place,
            ) {
                Ok(included) => {
                    let (range, stream) = fit(tokens, call, included.tokens, place);
                    Ok(Some(Edit::replace(range, stream.tokens)))
                }
                Err(_) if place.off_site => Ok(None),
                Err(error) => Err(error),
            };
        }
        match self.builtin_value(name, arguments, at, place) {
            Ok(value) => Ok(Some(Edit::replace(call, value))),
            Err(error) => self
                .fail(name.origin, format!("{error:#}"), place)
                .map(|()| None),
        }
    }
}

/// Whether a macro takes docs only as attributes to hand on.
fn passes_docs_on(rules: &[Token]) -> bool {
    let mentions = |words: &[&str]| rules.any_token(&|tokens, at| words.contains(&tokens.text(at)));
    let matches_docs = macros::rules(rules).any(|rule| {
        let is_single = |tokens: &[Token], at: usize| at > 0 && tokens[at].is("#");
        rule.matcher.text(0) == "#"
            || rule
                .matcher
                .any_token(&|tokens, at| tokens[at].is("doc") || is_single(tokens, at))
    });
    mentions(&["meta", "item"]) && !mentions(&["stringify", "tt"]) && !matches_docs
}
