//! What was removed, in terms that a later run can be asked to spare.

use super::fact::Fact;
use super::hidden::own_code;
use super::marker::Marker;
use crate::lang::resolve::{ImportId, NodeId};
use crate::lang::syntax::{ItemKind, Origin, TokenSlice};

/// An item or an import. It means the same in every run on the same program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Item(NodeId),
    Import(ImportId),
}

impl Part {
    pub(super) fn fact<'t>(self) -> Fact<'t> {
        match self {
            Self::Item(node) => Fact::Node(node),
            Self::Import(import) => Fact::Import(import),
        }
    }
}

#[derive(Clone)]
pub struct Removed {
    pub part: Part,
    pub at: Origin,
    /// Its name; for an impl, the words of its header.
    pub names: Vec<smol_str::SmolStr>,
}

impl Marker<'_, '_> {
    pub(super) fn parts(&self) -> impl Iterator<Item = Part> + use<> {
        self.index
            .nodes()
            .map(Part::Item)
            .chain(self.index.imports().map(Part::Import))
    }

    /// Marks what no fact keeps for the sweep, and lists it in the order of the sources.
    pub(super) fn mark_dead(&self) -> Vec<Removed> {
        let index = self.index;
        let mut removed = Vec::new();
        for part in self
            .parts()
            .filter(|part| !self.facts.contains(&part.fact()))
        {
            let mut names = Vec::new();
            let mut at = match part {
                Part::Item(node) => {
                    let item = &index[node].item;
                    item.tokens[0].dead.set(true);
                    names.extend(item.name_token().map(|name| name.name().into()));
                    if item.kind == ItemKind::Impl {
                        own_code(item).walk(&mut |tokens, at| {
                            names.extend(tokens[at].is_name().then(|| tokens[at].name().into()))
                        });
                    }
                    item.tokens[item.head].origin
                }
                Part::Import(import) => {
                    let leaf = &index[import].leaf;
                    leaf.last.dead.set(true);
                    names.extend(
                        leaf.path
                            .last()
                            .into_iter()
                            .chain(&leaf.alias)
                            .map(|name| name.name().into()),
                    );
                    leaf.last.origin
                }
            };
            // What a macro defines is known to its author by the call.
            let node = match part {
                Part::Item(node) => node,
                Part::Import(import) => index[import].node,
            };
            if index[node].is_expanded
                && let Some(call) = index
                    .holders(node)
                    .find(|&holder| !index[holder].is_expanded)
            {
                at = index[call].item.tokens[0].origin;
            }
            removed.push(Removed { part, at, names });
        }
        removed.sort_by_key(|found| found.at);
        removed
    }
}
