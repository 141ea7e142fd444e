//! Whether an impl such as `From<Dead> for Live` can go.
//!
//! Inference picks a type that no code names if only one impl fits: `live + Default::default()`.
//! With a rival impl that fits as well it picks none, so code that uses the impl names its type.

use rustc_hash::FxHashMap;

use super::header::Header;
use crate::lang::resolve::{Index, NodeId, ScopeId};
use crate::lang::std_names::is_number_type;
use crate::lang::syntax::{ItemKind, TokenSlice};

/// An impl's module, and the words of its header without the trait's argument, but for any `&`.
type Shape<'t> = (ScopeId, Vec<&'t str>);

pub struct Rivals<'t>(FxHashMap<Shape<'t>, usize>);

impl<'t> Rivals<'t> {
    pub fn count(index: &Index<'t>) -> Self {
        let mut counts = FxHashMap::default();
        for node in index
            .nodes()
            .filter(|&node| index[node].item.kind == ItemKind::Impl)
        {
            let is_certain = |holder: NodeId| {
                let holder = &index[holder];
                holder.item.kind == ItemKind::Mod
                    || (!holder.is_ambiguous && holder.item.attribute("cfg").is_none())
            };
            if let Some(shape) = shape(node, index).filter(|_| index.holders(node).all(is_certain))
            {
                *counts.entry(shape).or_default() += 1;
            }
        }
        Self(counts)
    }

    /// Whether the impl of a standard trait with one argument has a rival.
    pub fn exist_for(&self, node: NodeId, index: &Index<'t>) -> bool {
        let header = Header::of(&index[node].item);
        let ([.., name], argument @ [_, ..]) = header.trait_parts() else {
            return false;
        };
        let name = name.name();
        let is_direct = argument[0].is_segment() && !argument[0].is("Box");
        let self_type = header.self_type;
        let is_number = self_type.len() == 1 && is_number_type(self_type.text(0));
        let is_text = matches!(self_type, [name] if name.is("str") || name.is("String"));
        let is_operator =
            ["Add", "Sub", "Mul", "Div", "Rem"].contains(&name.trim_end_matches("Assign"));
        let std_has_one = match name {
            "From" | "TryFrom" => is_direct,
            "PartialEq" | "PartialOrd" => is_direct && (is_number || is_text),
            "Index" | "IndexMut" => matches!(self_type.text(0), "[" | "Vec"),
            _ => {
                is_number
                    && is_operator
                    && (is_direct || (argument[0].is("&") && argument.text(1) != "mut"))
            }
        };
        std_has_one
            || shape(node, index)
                .and_then(|shape| self.0.get(&shape))
                .is_some_and(|&count| count > 1)
    }
}

fn shape<'t>(node: NodeId, index: &Index<'t>) -> Option<Shape<'t>> {
    let header = Header::of(&index[node].item);
    let (path, argument @ [_, ..]) = header.trait_parts() else {
        return None;
    };
    let pointers = argument
        .iter()
        .take_while(|token| !token.is_segment() || token.is("Box"))
        .count();
    let mut words = Vec::new();
    for part in [
        header.generics,
        path,
        &argument[..pointers],
        header.self_type,
        header.conditions,
    ] {
        part.walk(&mut |tokens, at| words.push(tokens[at].name()));
    }
    Some((index[node].scope, words))
}
