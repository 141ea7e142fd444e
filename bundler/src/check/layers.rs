//! A bundle of several editions, cut into crates again so that each can be compiled on its own.

use std::collections::BTreeMap;
use std::ops::Range;

use cargo_metadata::Edition;

use super::drops::Drops;
use super::listing::{Listing, bytes_of};
use super::migration::Finding;
use crate::lang::syntax::{ItemKind, Token, TokenSlice, items, outer_attribute};

/// Neighbouring crates of one edition. Its root takes in all of the layer before.
pub struct Layer {
    pub name: String,
    pub edition: Edition,
    pub text: String,
}

/// Cuts `text`, a variant of the listing's. `libraries` gives each top-level module's edition.
pub fn cut(
    text: &str,
    listing: &Listing,
    libraries: &BTreeMap<&str, Edition>,
    main: Edition,
) -> Vec<Layer> {
    let mut editions = Vec::new();
    let mut layer_for = |edition| {
        if editions.last() != Some(&edition) {
            editions.push(edition);
        }
        editions.len() - 1
    };
    // Inner attributes are no items, so they stay in every layer, as `extern crate` does.
    let mut parts: Vec<(Range<usize>, Option<usize>)> = Vec::new();
    for item in items(listing.tokens()).filter(|item| item.kind != ItemKind::ExternCrate) {
        let bytes =
            bytes_of(&item.tokens[0]).start..bytes_of(&item.tokens[item.tokens.len() - 1]).end;
        let library = libraries
            .get(item.name())
            .filter(|_| item.kind == ItemKind::Mod);
        parts.push((bytes, library.map(|&edition| layer_for(edition))));
    }
    let last = layer_for(main);

    let mut layers: Vec<Layer> = Vec::new();
    for (number, edition) in editions.into_iter().enumerate() {
        let mut own = String::new();
        for (bytes, _) in parts
            .iter()
            .filter(|(_, layer)| layer.unwrap_or(last) != number)
        {
            own += &text[own.len()..bytes.start];
            own += &" ".repeat(bytes.len());
        }
        own += &text[own.len()..];
        if let Some(Layer { name, .. }) = layers.last() {
            own += &format!("extern crate {name}; pub use self::{name}::*;");
        }
        layers.push(Layer {
            name: format!("cgkit_layer_{number}"),
            edition,
            text: own,
        });
    }
    layers
}

/// rustc keeps its lints out of a macro that another layer calls. These are the places in exported
/// macros where one of them might have spoken, by their tokens alone.
pub fn doubts(
    program: &[Token],
    edition_of: &dyn Fn(&Token) -> Option<Edition>,
    drops: &Drops,
) -> Vec<Finding> {
    let has_boxed_slice = program.any_token(&|tokens, at| {
        tokens[at].is("into_boxed_slice") || (tokens[at].is("Box") && tokens.text(at + 2) == "[")
    });
    let mut doubts = Vec::new();
    program.walk(&mut |tokens, at| {
        let Some(rules) = tokens.macro_definition(at) else {
            return;
        };
        let is_exported = outer_attribute(tokens, at, "macro_export").is_some();
        let Some(edition) = edition_of(rules).filter(|_| is_exported) else {
            return;
        };
        let is_before_2021 = edition < Edition::E2021;
        rules.inner().walk(&mut |inner, at| {
            let token = &inner[at];
            let doubt = match (inner.text_before(at, 1), &*token.text) {
                (".", "into_iter") if is_before_2021 || has_boxed_slice => {
                    "an array or a boxed slice may be iterated by value"
                }
                ("if", "let") if drops.can_release(token.origin) => "temporaries may be dropped sooner",
                (_, "let") if drops.can_act(token.origin) => "values may be dropped in another order",
                (_, "move") if is_before_2021 && drops.can_act(token.origin) => {
                    "the closure may own less"
                }
                _ => return,
            };
            doubts.push(Finding {
                at: token.origin,
                difference: Some(format!("{doubt}, which rustc cannot tell where a crate of a later edition calls this macro")),
                fix: Vec::new(),
                is_in_macro: true,
            });
        });
    });
    doubts
}
