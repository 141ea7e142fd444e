//! What becomes of a macro call. Only those that read files or ask cargo are expanded.

use std::fmt;
use std::ops::Range;

use anyhow::Result;

use super::attributes::takes_plain_code;
use super::builtins::may_be_std;
use super::loader::{Loader, UNEXPANDED};
use super::modules::declares_file_module;
use super::place::{Arguments, Place};
use super::splice::fit;
use crate::cargo::Extern;
use crate::lang::macros;
use crate::lang::std_names::{gives_position, reads_project};
use crate::lang::syntax::{CrateId, Edit, Seal, Stream, Token, TokenSlice};

/// Where modules lie depends on a macro of this package, so it has to be admitted first.
#[derive(Debug)]
pub struct NeedsCrate(pub String);

impl fmt::Display for NeedsCrate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the crate `{}` has not been read", self.0)
    }
}

impl std::error::Error for NeedsCrate {}

pub enum Call {
    /// It stays as it is, unread.
    Untouched,
    /// It stays, and its arguments are to be walked.
    Kept(Arguments),
    /// It becomes its value.
    Settled(Edit),
    /// These tokens give way to an expansion, which is to be walked.
    Expanded(Range<usize>, Stream),
    /// It is `include!`, and gives way to the file.
    Included,
}

impl Loader<'_> {
    pub(super) fn decide_call(
        &mut self,
        tokens: &[Token],
        index: usize,
        place: Place,
    ) -> Result<Call> {
        let (name, start) = (tokens[index].clone(), tokens.path_start(index));
        let callee = self.callee(tokens, index, place);
        let arguments = tokens[index + 2].inner();
        let is_std = callee.is_none() && may_be_std(tokens, index);
        if is_std && (reads_project(name.name()) || gives_position(name.name())) {
            return self.builtin_call(tokens, index, place);
        }
        if is_std && name.is("stringify") {
            return Ok(Call::Untouched);
        }
        if is_std && name.is("cfg_select") {
            self.notes.refuse(
                name.origin,
                "`cfg_select!` is newer than the site's compiler; use #[cfg]",
            );
        }
        if callee.is_none() && arguments.any_token(&declares_file_module) {
            self.demand_crate(&tokens[start..=index], place)?;
        }
        let moves_module_path = callee.is_some() && self.moves_module_path(name.name(), arguments);
        let hand_over = callee
            .as_ref()
            .map_or(HandOver::Safe, |callee| hand_over(&callee.rules, arguments));
        // A library's macro has to be exported by plain text for its new path to work.
        let exports = |tokens: &[Token], at: usize| {
            tokens[at].is("macro_export") && place.krate != CrateId::MAIN
        };
        let is_wanted = self.macros.needs_expansion(name.name(), &mut Vec::new())
            || moves_module_path
            || hand_over != HandOver::Safe
            || arguments
                .any_token(&|tokens, at| declares_file_module(tokens, at) || exports(tokens, at));
        if is_wanted
            && place.template.is_none()
            && let Some(expansion) = self.expansion_of(tokens, index, place)?
        {
            let (range, stream) = fit(tokens, start..index + 3, expansion, place);
            return Ok(Call::Expanded(range, stream));
        }
        if hand_over == HandOver::Changed {
            self.notes.refuse(name.origin, UNEXPANDED);
        }
        if moves_module_path {
            let text = "if this macro puts its arguments into a module, `module_path!()` in them gives the outer one";
            self.notes.warn(name.origin, text);
        }
        self.macros.unexpanded.insert(name.name().into());
        let arguments = match callee {
            None if takes_plain_code(name.name()) => Arguments::None,
            Some(callee) if passes_docs_on(&callee.rules) => Arguments::WithoutDocs,
            _ => Arguments::Exact,
        };
        Ok(Call::Kept(arguments.max(place.arguments)))
    }

    /// Stops loading if the macro at `path` is that of an unread crate, as `cfg_if!` may be.
    fn demand_crate(&self, path: &[Token], place: Place) -> Result<()> {
        let externs = &self.project.get(place.krate).externs;
        let head = path.iter().find(|segment| segment.is_ident());
        match head.and_then(|head| externs.get(head.name())) {
            Some(Extern::Unread(package)) => Err(NeedsCrate(package.clone()).into()),
            _ => Ok(()),
        }
    }

    fn builtin_call(&mut self, tokens: &[Token], index: usize, place: Place) -> Result<Call> {
        let (name, arguments) = (&tokens[index], tokens[index + 2].inner());
        let call = tokens.path_start(index)..index + 3;
        let at = tokens[call.start].origin;
        if place.template.is_some() {
            if gives_position(name.name()) {
                return Ok(Call::Untouched);
            }
            if name.is("include") || arguments.has_variable() {
                return self
                    .fail(name.origin, UNEXPANDED.to_owned(), place)
                    .map(|()| Call::Untouched);
            }
        }
        if name.is("include") {
            return Ok(Call::Included);
        }
        match self.builtin_value(name, arguments, at, place) {
            Ok(value) => Ok(Call::Settled(Edit::replace(call, value))),
            Err(error) => self
                .fail(name.origin, format!("{error:#}"), place)
                .map(|()| Call::Untouched),
        }
    }
}

/// Whether a macro takes docs only as attributes to hand on.
fn passes_docs_on(rules: &[Token]) -> bool {
    let mentions = |words: &[&str]| rules.any_token(&|tokens, at| words.contains(&tokens.text(at)));
    let asks_for_doc =
        |tokens: &[Token], at: usize| tokens.text(at) == "doc" && tokens.text_before(at, 1) != "$";
    let matches_docs = macros::rules(rules)
        .any(|rule| rule.matcher.any_token(&asks_for_doc) || needs_attribute(rule.matcher));
    mentions(&["meta", "item"]) && !mentions(&["stringify", "tt"]) && !matches_docs
}

/// Whether a matcher asks for an attribute anywhere but alone in `$(...)*` or `$(...)?`.
fn needs_attribute(matcher: &[Token]) -> bool {
    matcher.iter().enumerate().any(|(at, token)| {
        let inner = token.inner();
        let is_optional_attribute = matcher.text_before(at, 1) == "$"
            && matches!(inner, [hash, _] if hash.is("#"))
            && matches!(matcher.text(at + 1), "*" | "?");
        token.is("#") || (!is_optional_attribute && needs_attribute(inner))
    })
}

/// What writing an expansion out does to a call in it, whose fragments become plain tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
enum HandOver {
    Safe,
    /// The macro may take them apart or hand them on.
    Doubtful,
    /// Another rule matches.
    Changed,
}

fn hand_over(rules: &[Token], arguments: &[Token]) -> HandOver {
    if !arguments.any_token(&|tokens, at| tokens[at].seal != Seal::None) {
        return HandOver::Safe;
    }
    let mut plain = arguments.to_vec();
    macros::unseal(&mut plain);
    if macros::rule_taken(rules, arguments) != macros::rule_taken(rules, &plain) {
        HandOver::Changed
    } else if rules.any_token(&|tokens, at| tokens[at].is("tt")) {
        HandOver::Doubtful
    } else {
        HandOver::Safe
    }
}
