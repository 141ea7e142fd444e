//! A bundle of several editions, cut into crates again so that each can be compiled on its own.

use std::collections::BTreeMap;
use std::ops::Range;

use cargo_metadata::Edition;

use super::listing::{Listing, bytes_of};
use crate::lang::syntax::{ItemKind, items};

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
