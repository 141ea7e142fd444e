//! Rewriting code of an older edition so that it means the same on the site's.
//!
//! These changes need types, so they are the ones that rustc's migration lints suggest.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use cargo_metadata::Edition::{self, E2018, E2021, E2024};
use cargo_metadata::diagnostic::{Applicability, Diagnostic};

use super::diagnostics::{Message, is_in_bundle};
use super::drops::Drops;
use super::listing::{Listing, Replacement, bytes_of};
use crate::lang::syntax::{Origin, TokenSlice, stringifying_macros};

/// What a later edition makes of the code that a lint finds.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    /// It may be an error there. If it is none, the meaning is the same.
    Rejected,
    Meaning,
    /// Another method is called for some types, so a fix is right for only those.
    Method,
    DropBeforeElse,
    DropAtBlockEnd,
}

const LINTS: [(&str, Edition, Change); 21] = [
    ("anonymous_parameters", E2018, Change::Rejected),
    ("array_into_iter", E2021, Change::Method),
    ("bare_trait_objects", E2021, Change::Rejected),
    ("ellipsis_inclusive_range_patterns", E2021, Change::Rejected),
    ("non_fmt_panics", E2021, Change::Meaning),
    (
        "rust_2021_incompatible_closure_captures",
        E2021,
        Change::Meaning,
    ),
    (
        "rust_2021_prefixes_incompatible_syntax",
        E2021,
        Change::Rejected,
    ),
    ("rust_2021_prelude_collisions", E2021, Change::Method),
    ("boxed_slice_into_iter", E2024, Change::Method),
    (
        "dependency_on_unit_never_type_fallback",
        E2024,
        Change::Meaning,
    ),
    ("deprecated_safe_2024", E2024, Change::Rejected),
    ("if_let_rescope", E2024, Change::DropBeforeElse),
    ("impl_trait_overcaptures", E2024, Change::Rejected),
    ("keyword_idents_2024", E2024, Change::Rejected),
    ("missing_unsafe_on_extern", E2024, Change::Rejected),
    (
        "never_type_fallback_flowing_into_unsafe",
        E2024,
        Change::Meaning,
    ),
    (
        "rust_2024_guarded_string_incompatible_syntax",
        E2024,
        Change::Rejected,
    ),
    ("rust_2024_incompatible_pat", E2024, Change::Rejected),
    ("rust_2024_prelude_collisions", E2024, Change::Method),
    ("tail_expr_drop_order", E2024, Change::DropAtBlockEnd),
    ("unsafe_attr_outside_unsafe", E2024, Change::Rejected),
];

/// The lints for all that changed after `edition`.
pub fn lints_for(edition: Edition) -> impl Iterator<Item = &'static str> {
    let later = LINTS.iter().filter(move |(_, since, _)| edition < *since);
    later.map(|&(lint, _, _)| lint)
}

/// A place where the site's edition would reject the code or do something else.
pub struct Finding {
    pub at: Origin,
    /// What would differ if the code compiled as it is.
    pub difference: Option<String>,
    /// Empty if rustc has none that is safe.
    pub fix: Vec<Replacement>,
    pub is_in_macro: bool,
}

pub fn findings(messages: &[Message], listing: &Listing, drops: &Drops) -> Vec<Finding> {
    let mut by_place: BTreeMap<_, Vec<&Message>> = BTreeMap::new();
    for message in messages {
        if let (Some(span), Some(lint)) = (message.backtrace().first(), message.lint()) {
            by_place
                .entry((span.byte_start, lint))
                .or_default()
                .push(message);
        }
    }
    let mut call_counts = None;
    let mut findings = Vec::new();
    for ((_, lint), mut messages) in by_place {
        let Some(&(_, _, change)) = LINTS.iter().find(|(name, _, _)| *name == lint) else {
            continue;
        };
        messages.retain(|message| match change {
            Change::DropBeforeElse => drops.shows_in_else(&message.diagnostic),
            Change::DropAtBlockEnd => drops.shows_at_block_end(&message.diagnostic),
            _ => true,
        });
        let Some(first) = messages.first() else {
            continue;
        };
        let is_in_macro = first.backtrace().len() > 1;
        let is_safe = change != Change::Method
            || !is_in_macro
            || covers_all_calls(
                &messages,
                call_counts.get_or_insert_with(|| count_calls(listing)),
            );
        let fix = suggestion(&first.diagnostic).filter(|_| is_safe);
        findings.push(Finding {
            at: first.places[0],
            difference: (change != Change::Rejected).then(|| first.diagnostic.message.clone()),
            fix: fix.unwrap_or_default(),
            is_in_macro,
        });
    }
    findings
}

/// The first suggestion that rustc is sure of, else the first that it thinks likely.
fn suggestion(diagnostic: &Diagnostic) -> Option<Vec<Replacement>> {
    let offer = |note: &Diagnostic, wanted: &Applicability| {
        let mut parts = Vec::new();
        for span in &note.spans {
            let is_usable =
                is_in_bundle(span) && span.suggestion_applicability.as_ref() == Some(wanted);
            // A copied `cfg` may be the one that the check has respelt.
            let text = span.suggested_replacement.clone();
            parts.push(Replacement {
                bytes: span.byte_start as usize..span.byte_end as usize,
                text: text.filter(|text| is_usable && !text.contains("cfg"))?,
            });
        }
        parts.sort_by_key(|part| (part.bytes.start, part.bytes.end));
        let are_apart = parts
            .windows(2)
            .all(|pair| pair[0].bytes.end <= pair[1].bytes.start);
        (are_apart && !parts.is_empty()).then_some(parts)
    };
    [
        Applicability::MachineApplicable,
        Applicability::MaybeIncorrect,
    ]
    .iter()
    .find_map(|wanted| {
        diagnostic
            .children
            .iter()
            .find_map(|note| offer(note, wanted))
    })
}

/// `use<..>` cannot list an `impl Trait` argument, so its fix makes that a type parameter. This
/// adds a `_` for it where an `error` shows that a call spells out the other parameters.
pub fn infer_new_parameters(error: &Message) -> Option<Vec<Replacement>> {
    let Diagnostic { code, children, .. } = &error.diagnostic;
    code.as_ref().filter(|code| code.code == "E0107")?;
    let help = children
        .iter()
        .find(|note| note.message.starts_with("add missing generic"))?;
    let span = help.spans.first().filter(|span| is_in_bundle(span))?;
    let missing = span.suggested_replacement.as_ref()?.matches(',').count();
    Some(vec![Replacement {
        bytes: span.byte_start as usize..span.byte_end as usize,
        text: ", _".repeat(missing),
    }])
}

fn count_calls(listing: &Listing) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    listing.tokens().walk(&mut |tokens, at| {
        if tokens.calls_macro(at) {
            *counts.entry(tokens[at].name()).or_default() += 1;
        }
    });
    counts
}

/// Whether every call of the macros around a place has led to a message there.
fn covers_all_calls(messages: &[&Message], counts: &BTreeMap<&str, usize>) -> bool {
    let mut seen: BTreeMap<&str, BTreeSet<u32>> = BTreeMap::new();
    for span in messages.iter().flat_map(|message| message.backtrace()) {
        if let Some(call) = &span.expansion {
            let path = call.macro_decl_name.trim_end_matches('!');
            let name = path.rsplit(':').next().unwrap_or(path);
            seen.entry(name).or_default().insert(call.span.byte_start);
        }
    }
    seen.iter()
        .all(|(name, calls)| counts.get(name) == Some(&calls.len()))
}

/// The parts of the fixes, in order. A fix that touches an earlier one waits for the next round.
pub fn combine(fixes: &[&[Replacement]]) -> Vec<Replacement> {
    let mut ends = BTreeMap::new();
    let mut parts = Vec::new();
    for fix in fixes {
        let touches = |part: &Replacement| {
            let before = ends.range(..=part.bytes.end).next_back();
            before.is_some_and(|(_, &end)| end >= part.bytes.start)
        };
        if !fix.iter().any(touches) {
            ends.extend(fix.iter().map(|part| (part.bytes.start, part.bytes.end)));
            parts.extend_from_slice(fix);
        }
    }
    parts.sort_by_key(|part| (part.bytes.start, part.bytes.end));
    parts
}

/// The places of the changes that a macro may print with `stringify!`.
pub fn quoted(changes: &[Replacement], listing: &Listing) -> Vec<Origin> {
    let stringifying = stringifying_macros(listing.tokens());
    let mut places = Vec::new();
    listing.tokens().walk(&mut |tokens, at| {
        if let Some(arguments) = tokens.macro_arguments(at)
            && stringifying.contains(tokens[at].name())
        {
            let Range { start, end } = bytes_of(arguments);
            let next = changes.get(changes.partition_point(|change| change.bytes.start <= start));
            let inside = next.filter(|change| change.bytes.start < end);
            places.extend(inside.and_then(|change| listing.printed.origin_at(change.bytes.start)));
        }
    });
    places
}
