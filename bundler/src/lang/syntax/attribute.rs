//! Finding attributes in a run of tokens.

use std::ops::Range;

use super::token::{Token, TokenSlice};

/// `#[...]` or `#![...]`.
pub struct Attribute<'t> {
    pub range: Range<usize>,
    pub is_inner: bool,
    /// What the brackets hold.
    pub meta: &'t [Token],
}

impl<'t> Attribute<'t> {
    /// The attribute itself, or the one that its `cfg_attr` applies.
    pub fn applied(&self) -> &'t [Token] {
        let mut meta = self.meta;
        while let [wrapper, list] = meta
            && wrapper.is("cfg_attr")
        {
            meta = list
                .inner()
                .rsplit(|token| token.is(","))
                .next()
                .unwrap_or_default();
        }
        meta
    }
}

pub fn attribute_at(tokens: &[Token], start: usize) -> Option<Attribute<'_>> {
    if tokens.text(start) != "#" {
        return None;
    }
    let is_inner = tokens.text(start + 1) == "!";
    let brackets = start + 1 + usize::from(is_inner);
    (tokens.text(brackets) == "[").then(|| Attribute {
        range: start..brackets + 1,
        is_inner,
        meta: tokens[brackets].inner(),
    })
}

/// The attributes that start within `range`.
pub fn attributes_in(tokens: &[Token], range: Range<usize>) -> impl Iterator<Item = Attribute<'_>> {
    range.filter_map(|start| attribute_at(tokens, start))
}

/// The attribute called `name` on the item whose first keyword is at `index`.
pub fn outer_attribute<'t>(tokens: &'t [Token], index: usize, name: &str) -> Option<Attribute<'t>> {
    attributes_in(tokens, item_start(tokens, index)..index).find(|found| found.meta.text(0) == name)
}

/// Whether `#![name]` is among the attributes that start a module.
pub fn has_inner_attribute(module: &[Token], name: &str) -> bool {
    attributes_in(module, 0..after_inner_attributes(module)).any(|found| found.meta.text(0) == name)
}

/// Where the attributes and the visibility before `index` start.
pub fn item_start(tokens: &[Token], mut index: usize) -> usize {
    if tokens.text_before(index, 1) == "pub" {
        index -= 1;
    } else if tokens.text_before(index, 2) == "pub" && tokens.text_before(index, 1) == "(" {
        index -= 2;
    }
    while tokens.text_before(index, 2) == "#" && tokens.text_before(index, 1) == "[" {
        index -= 2;
    }
    index
}

/// The index after the inner attributes that start a module.
pub fn after_inner_attributes(tokens: &[Token]) -> usize {
    let mut index = 0;
    while let Some(attribute) = attribute_at(tokens, index).filter(|found| found.is_inner) {
        index = attribute.range.end;
    }
    index
}
