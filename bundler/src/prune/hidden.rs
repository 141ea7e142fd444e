//! When an item has to stay for what it hides: an impl or an allocator in its body, or whatever a
//! macro call defines that could not be expanded.

use rustc_hash::FxHashMap;

use super::fact::{Fact, any_of};
use super::habits::{Habits, MacroHabits};
use super::rules::Rules;
use crate::lang::resolve::{Index, NodeId};
use crate::lang::syntax::{Item, ItemKind, Token};

/// An item without the members that are nodes of their own.
pub fn own_code<'t>(item: &Item<'t>) -> &'t [Token] {
    let has_members = matches!(item.kind, ItemKind::Impl | ItemKind::Trait);
    &item.tokens[..item.tokens.len() - usize::from(has_members)]
}

/// The habits of an item, apart from its being a `type` or an `impl` itself.
pub fn habits_of<'t>(node: NodeId, index: &Index<'t>, macros: &MacroHabits<'t>) -> Habits {
    let item = &index[node].item;
    match item.kind {
        ItemKind::Mod | ItemKind::Use | ItemKind::MacroRules => Habits::default(),
        // What it defines is in the index.
        ItemKind::MacroCall if index.is_understood(node) => Habits::default(),
        ItemKind::MacroCall => {
            let mut habits = macros.of(item.tokens);
            habits.renames |= may_be_anything(item, macros);
            habits
        }
        _ => macros.of(&own_code(item)[item.keyword + 1..]),
    }
}

fn may_be_anything(call: &Item, macros: &MacroHabits) -> bool {
    !macros.is_defined(call.name()) && !matches!(call.name(), "compile_error" | "global_asm")
}

pub fn add_rules<'t>(
    rules: &mut Rules<'t>,
    index: &Index<'t>,
    macros: &MacroHabits<'t>,
    habits: &FxHashMap<NodeId, Habits>,
) {
    let mut aliases = None;
    for id in index.nodes() {
        let node = &index[id];
        let habits = habits.get(&id).copied().unwrap_or_default();
        if habits.exports
            || (node.is_opaque && (habits.defines_macros || !macros.is_defined(node.item.name())))
        {
            rules.add(Fact::Node(id), Vec::new());
            continue;
        }
        // Any use of a name that it defines goes through its module.
        if node.is_opaque {
            let module = index[node.scope].node.map(|module| any_of([module]));
            rules.add(Fact::Node(id), Vec::from_iter(module));
        }
        // An impl is for a type or a trait of the program, and has to name it.
        if habits.implements {
            let aliases = aliases.get_or_insert_with(|| add_type_names(rules, index, macros));
            let words = macros.words(own_code(&node.item), aliases);
            rules.add(
                Fact::Node(id),
                vec![words.into_iter().map(Fact::Type).collect()],
            );
        }
    }
}

/// Lets each kept type tell its name. Returns the text that each name of an alias or an import may
/// stand for.
fn add_type_names<'t>(
    rules: &mut Rules<'t>,
    index: &Index<'t>,
    macros: &MacroHabits<'t>,
) -> FxHashMap<&'t str, Vec<&'t [Token]>> {
    let mut aliases: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for id in index.nodes() {
        let item = index[id].item;
        let mut tell = |name| rules.add(Fact::Type(name), vec![any_of([id])]);
        match item.kind {
            ItemKind::Struct | ItemKind::Enum | ItemKind::Trait => tell(item.name()),
            ItemKind::Alias => aliases
                .entry(item.name())
                .or_default()
                .push(item.signature()),
            _ if index[id].is_opaque => macros
                .words(item.tokens, &FxHashMap::default())
                .into_iter()
                .for_each(tell),
            _ => {}
        }
    }
    for leaf in index.imports().map(|import| &index[import].leaf) {
        if let (Some(alias), Some(&last)) = (leaf.alias, leaf.path.last())
            && alias.name() != last.name()
        {
            aliases
                .entry(alias.name())
                .or_default()
                .push(std::slice::from_ref(last));
        }
    }
    aliases
}
