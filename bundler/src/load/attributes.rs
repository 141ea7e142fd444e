//! Settling `cfg` and `cfg_attr`, and dropping attributes that only speak to people and tools.

use super::loader::{Loader, UNEXPANDED};
use super::place::{Arguments, Place};
use crate::lang::cfg::Predicate;
use crate::lang::lints::is_denied_by_default;
use crate::lang::std_names::is_plain_std_macro;
use crate::lang::syntax::{
    Attribute, Edit, ItemKind, Stream, Token, TokenSlice, attribute_at, attributes_in, item_at,
    quote,
};

/// The predicate of a `cfg(...)`.
pub fn condition(meta: &[Token]) -> Option<Predicate> {
    (meta.text(0) == "cfg").then(|| Predicate::parse(meta.get(1)?.inner()))?
}

/// The predicate of a `cfg_attr(...)`, and the attributes it applies.
pub fn conditional(meta: &[Token]) -> Option<(Predicate, impl Iterator<Item = &[Token]>)> {
    let list = meta.get(1).filter(|_| meta[0].is("cfg_attr"))?;
    let mut parts = list.inner().list();
    Some((Predicate::parse(parts.next()?)?, parts))
}

/// Whether the predicate of a `cfg` or `cfg_attr` comes from a macro's arguments.
pub fn has_variable_condition(meta: &[Token]) -> bool {
    let predicate = meta.get(1).map(|list| list.inner().first_of_list());
    matches!(meta.text(0), "cfg" | "cfg_attr") && predicate.is_some_and(TokenSlice::has_variable)
}

/// Whether an attribute cannot change what the program does or whether it compiles.
///
/// Stricter lint levels go too: they would judge the merged code, without its docs, afresh.
fn is_remark(meta: &[Token]) -> bool {
    let lints = || meta.get(1).map_or(&[][..], Token::inner).list();
    match meta.text(0) {
        "doc" | "deny" | "forbid" | "must_use" | "deprecated" => true,
        "warn" => !lints().any(|lint| is_denied_by_default(lint.text(0))),
        "rustfmt" | "clippy" | "diagnostic" => meta.text(1) == "::",
        "allow" | "expect" => {
            lints().all(|lint| matches!(lint.text(0), "clippy" | "rustdoc" | "reason"))
        }
        _ => false,
    }
}

impl Loader<'_> {
    pub(super) fn resolve_attributes(&mut self, stream: &mut Stream, place: Place) {
        let tokens = &stream.tokens;
        let mut edits = Vec::new();
        let mut index = 0;
        while index < tokens.len() {
            let Some(is_inner) = attribute_at(tokens, index).map(|first| first.is_inner) else {
                index += 1;
                continue;
            };
            let (start, edits_before) = (index, edits.len());
            let mut is_off = false;
            while let Some(attribute) =
                attribute_at(tokens, index).filter(|next| next.is_inner == is_inner)
            {
                index = attribute.range.end;
                if has_variable_condition(attribute.meta) && place.template.is_some() {
                    self.notes
                        .refuse(tokens[attribute.range.start].origin, UNEXPANDED);
                }
                // A repetition in a template needs its variables, so what holds one stays.
                if place.template.is_some() && attribute.meta.has_variable() {
                    continue;
                }
                if place.arguments == Arguments::None {
                    let metas = self.settle(attribute.meta, place);
                    is_off |= metas.iter().any(|meta| switches_off(meta));
                    edits.extend(rewrite(tokens, &attribute, metas));
                } else if place.arguments == Arguments::WithoutDocs
                    && attribute.meta.text(0) == "doc"
                {
                    edits.push(Edit::strip(attribute.range));
                }
            }
            if is_off && is_inner && place.bracket.is_empty() {
                stream.tokens = quote("#![cfg(any())]", tokens[start].origin);
                return;
            }
            if is_off
                && !is_inner
                && let Some(end) = self.element_end(tokens, start, place)
            {
                edits.truncate(edits_before);
                edits.push(Edit::remove(start..end));
                index = end;
            }
        }
        stream.apply(edits);
    }

    /// The attributes that `meta` comes to: none, itself, or what its `cfg_attr` holds.
    fn settle(&self, meta: &[Token], place: Place) -> Vec<Vec<Token>> {
        let set = &self.project.get(place.krate).cfg;
        if is_remark(meta) {
            return Vec::new();
        }
        if let Some(predicate) = condition(meta) {
            let left = predicate.simplify(set);
            return match left.value() {
                Some(true) => Vec::new(),
                _ if left == predicate => vec![meta.to_vec()],
                _ => vec![quote(&format!("cfg({left})"), meta[0].origin)],
            };
        }
        let Some((predicate, applied)) = conditional(meta) else {
            let mut meta = meta.to_vec();
            // An expected warning may not come once the code around it is pruned.
            if matches!(meta.text(0), "expect" | "warn") {
                meta[0].text = "allow".into();
            }
            return vec![meta];
        };
        let left = predicate.simplify(set);
        let applied = applied.flat_map(|meta| self.settle(meta, place));
        match left.value() {
            Some(true) => applied.collect(),
            Some(false) => Vec::new(),
            None => applied
                .map(|mut applied| {
                    let mut wrapped = quote(&format!("cfg_attr({left},)"), meta[0].origin);
                    applied[0].lead = " ".into();
                    wrapped[1]
                        .body
                        .as_mut()
                        .expect("just written")
                        .tokens
                        .extend(applied);
                    wrapped
                })
                .collect(),
        }
    }

    /// The end of what the attributes at `start` are attached to. If it is not known, the
    /// attribute stays as `cfg(any())` and rustc removes the element instead.
    fn element_end(&self, tokens: &[Token], start: usize, place: Place) -> Option<usize> {
        let origin = tokens[start].origin;
        let is_as_written = place.call_site.is_none() && place.template.is_none();
        if let Some(&end) = self
            .extents
            .get(&origin.file)?
            .get(&origin.offset)
            .filter(|_| is_as_written)
        {
            let end = start
                + tokens[start..]
                    .iter()
                    .take_while(|token| token.origin.offset < end)
                    .count();
            return Some(end + usize::from(tokens.text(end) == ","));
        }
        // In a template, more attributes may come first, as in `$(#[$meta])* #[cfg(test)] fn`.
        let stands_alone =
            place.template.is_none() || matches!(tokens.text_before(start, 1), "" | ";" | "{");
        let item =
            item_at(tokens, start).filter(|_| stands_alone && matches!(place.bracket, "" | "{"))?;
        let is_closed = item.tokens.last().is_some_and(|last| last.is(";"));
        let may_be_expression =
            item.kind == ItemKind::MacroCall && !is_closed && !place.bracket.is_empty();
        let is_pattern = place.template.is_some()
            && (item.kind == ItemKind::MacroCall || item.tokens.has_variable());
        (!may_be_expression && !is_pattern).then_some(item.range().end)
    }

    /// Settles the predicate of `cfg(...)` in a macro's arguments or text, keeping the attribute's shape.
    pub(super) fn resolve_loose_cfg(&self, tokens: &mut [Token], index: usize, place: Place) {
        let name = tokens.text_before(index, 1);
        if (place.arguments == Arguments::None && place.template.is_none())
            || !matches!(name, "cfg" | "cfg_attr")
            || !tokens[index].is("(")
        {
            return;
        }
        // Outside `#[...]` it could be a function call, unless it names one of cargo's options.
        let names_option = |inner: &[Token], at: usize| {
            matches!(inner.text(at), "feature" | "test" | "debug_assertions")
        };
        let is_attribute = place.bracket == "[" && index == 1;
        if !is_attribute
            && (place.arguments == Arguments::None
                || !tokens[index].inner().any_token(&names_option))
        {
            return;
        }
        let origin = tokens[index].origin;
        let list = tokens[index].body.as_mut().expect("the token is a group");
        let end = list.tokens.first_of_list().len();
        if let Some(predicate) = Predicate::parse(&list.tokens[..end]) {
            let left = predicate.simplify(&self.project.get(place.krate).cfg);
            list.apply(vec![Edit::replace(
                0..end,
                quote(&left.to_string(), origin),
            )]);
        }
    }
}

fn switches_off(meta: &[Token]) -> bool {
    let is_test = matches!(meta, [name] if name.is("test") || name.is("bench"));
    is_test || condition(meta).is_some_and(|predicate| predicate.value() == Some(false))
}

/// The edit that turns `attribute` into one attribute for each of `metas`.
fn rewrite(tokens: &[Token], attribute: &Attribute, metas: Vec<Vec<Token>>) -> Option<Edit> {
    let range = attribute.range.clone();
    match &metas[..] {
        [] => return Some(Edit::strip(range)),
        [only] if only.same_tokens(attribute.meta) => return None,
        _ => {}
    }
    let (brackets, marks) = tokens[range.clone()].split_last()?;
    let each = metas.into_iter().flat_map(|mut meta| {
        meta[0].lead = "".into();
        marks
            .iter()
            .cloned()
            .chain([Token::group("[", meta, brackets.origin)])
    });
    Some(Edit::replace(range, each.collect()))
}

/// Removes doc comments, which rustc ignores in a matcher, though not a `#[doc]` written out.
pub fn strip_doc_comments(stream: &mut Stream) {
    let tokens = &stream.tokens;
    let comments = attributes_in(tokens, 0..tokens.len())
        .filter(|found| tokens[found.range.start].origin == tokens[found.range.end - 1].origin);
    stream.apply(comments.map(|found| Edit::strip(found.range)).collect());
    stream
        .tokens
        .iter_mut()
        .filter_map(|token| token.body.as_deref_mut())
        .for_each(strip_doc_comments);
}

/// Whether a macro's arguments are ordinary code, in which attributes mean what they always do.
pub fn takes_plain_code(name: &str) -> bool {
    is_plain_std_macro(name) || name == "thread_local"
}
