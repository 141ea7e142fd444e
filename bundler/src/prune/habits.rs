//! What code may do that the index does not show, as it holds neither bodies nor every expansion.
//!
//! All of it goes by words alone, so that no macro can hide anything.

use rustc_hash::{FxHashMap, FxHashSet};

use super::header::Header;
use crate::lang::resolve::Index;
use crate::lang::std_names::{is_plain_std_macro, is_std_crate};
use crate::lang::syntax::{ItemKind, Kind, Token, TokenSlice, item_at};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Habits {
    /// It may give names meanings that the index does not know: by an alias, a module or an import.
    pub renames: bool,
    /// It may hold an impl, which counts wherever it stands.
    pub implements: bool,
    /// It may hold something that the linker or other modules use, such as an allocator.
    pub exports: bool,
    pub defines_macros: bool,
}

impl Habits {
    fn add(&mut self, other: Self) {
        self.renames |= other.renames;
        self.implements |= other.implements;
        self.exports |= other.exports;
        self.defines_macros |= other.defines_macros;
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Within {
    Code,
    Template,
    /// The arguments of a macro that may do anything with them.
    Arguments,
}

/// One reading of a run of tokens.
#[derive(Default)]
struct Survey<'t> {
    habits: Habits,
    /// Whether it imports from the program. The scan follows that, but not into a macro's text.
    imports: bool,
    /// The words that may be macros which it calls.
    callees: Vec<&'t str>,
}

impl<'t> Survey<'t> {
    fn of(tokens: &'t [Token], within: Within) -> Self {
        let mut survey = Self::default();
        survey.read(tokens, within);
        survey.habits.renames |= survey.imports && survey.habits.defines_macros;
        survey
    }

    fn read(&mut self, tokens: &'t [Token], within: Within) {
        let mut local_types = None;
        for (at, token) in tokens.iter().enumerate() {
            if token.is("impl") {
                self.habits.implements |= match within {
                    Within::Arguments => true,
                    Within::Template => starts_impl(tokens, at),
                    Within::Code => {
                        starts_impl(tokens, at)
                            && !is_for_one_of(
                                local_types.get_or_insert_with(|| types_of(tokens)),
                                &tokens[at..],
                            )
                    }
                };
            } else if token.kind == Kind::Ident {
                self.read_word(tokens, at, within);
            } else if let Some(body) = &token.body {
                let is_call =
                    tokens.text_before(at, 1) == "!" && at > 1 && tokens[at - 2].is_name();
                let inner = match tokens.text_before(at, 2) {
                    "!" if tokens.text_before(at, 3) == "macro_rules" => Within::Template,
                    callee if is_call && !is_plain_std_macro(callee) => Within::Arguments,
                    _ => within,
                };
                self.read(&body.tokens, inner.max(within));
            }
        }
    }

    fn read_word(&mut self, tokens: &'t [Token], at: usize, within: Within) {
        let habits = &mut self.habits;
        match &*tokens[at].text {
            "type" | "mod" => habits.renames = true,
            "use"
                if !is_std_crate(
                    tokens.text(at + 1 + usize::from(tokens.text(at + 1) == "::")),
                ) =>
            {
                self.imports = true;
                habits.renames |= within > Within::Code;
                let tree = tokens[at..]
                    .split(|token| token.is(";"))
                    .next()
                    .unwrap_or_default();
                tree.walk(&mut |inner, at| self.callees.push(inner[at].name()));
            }
            "macro_rules" => {
                habits.defines_macros = true;
                habits.renames |= is_plain_std_macro(tokens.text(at + 2));
            }
            "export_name" | "global_allocator" | "global_asm" | "link_section" | "macro_export"
            | "no_mangle" => habits.exports = true,
            _ if within > Within::Code || tokens.text(at + 1) == "!" => {
                self.callees.push(tokens[at].name())
            }
            _ => {}
        }
    }
}

/// Whether the token may be the `impl` of an item, not of an `impl Trait` type.
pub fn starts_impl(tokens: &[Token], index: usize) -> bool {
    tokens[index].is("impl")
        && !matches!(
            tokens.text_before(index, 1),
            ":" | "->" | "&" | "&&" | "mut" | "<" | "," | "="
        )
        && !tokens.text_before(index, 1).starts_with('\'')
        && tokens[index..]
            .iter()
            .any(|token| token.is("{") || token.is("$"))
}

/// The types that a block is sure to declare. An impl for one is no matter outside the block.
fn types_of(block: &[Token]) -> FxHashSet<&str> {
    let is_conditional = |token: &Token| token.is("[") && token.inner().text(0).starts_with("cfg");
    if block.iter().any(is_conditional) {
        return FxHashSet::default();
    }
    let keywords = (0..block.len()).filter(|&at| matches!(block.text(at), "struct" | "enum"));
    keywords.map(|at| block.text(at + 1)).collect()
}

/// `code` starts with an impl.
fn is_for_one_of(types: &FxHashSet<&str>, code: &[Token]) -> bool {
    item_at(code, 0).is_some_and(|item| {
        let header = Header::of(&item);
        let [name, rest @ ..] = header.self_type else {
            return false;
        };
        types.contains(&*name.text)
            && matches!(rest.text(0), "" | "<")
            && !header.is_parameter(name)
    })
}

/// The program's macros by name. A name stands for every macro that has it, and all that they call.
pub struct MacroHabits<'t> {
    habits: FxHashMap<&'t str, Habits>,
    texts: FxHashMap<&'t str, Vec<&'t [Token]>>,
}

impl<'t> MacroHabits<'t> {
    pub fn new(program: &'t [Token], index: &Index<'t>) -> Self {
        let mut texts: FxHashMap<_, Vec<_>> = FxHashMap::default();
        program.walk(&mut |tokens, at| {
            if tokens[at].kind == Kind::Ident
                && let Some(rules) = tokens.macro_definition(at)
            {
                texts
                    .entry(tokens[at + 2].name())
                    .or_default()
                    .push(rules.inner());
            }
        });
        for node in index.nodes().map(|node| &index[node]) {
            if node.is_expanded && node.item.kind == ItemKind::MacroRules {
                texts
                    .entry(node.item.name())
                    .or_default()
                    .push(node.item.inner());
            }
        }
        for import in index.imports().map(|import| &index[import]) {
            let macros = index.nodes_of(&import.targets);
            for item in macros
                .map(|node| index[node].item)
                .filter(|item| item.kind == ItemKind::MacroRules)
            {
                if let Some(alias) = import
                    .leaf
                    .alias
                    .filter(|alias| alias.name() != item.name())
                {
                    texts.entry(alias.name()).or_default().push(item.inner());
                }
            }
        }
        let habits = Self::spread(&texts);
        Self { habits, texts }
    }

    /// Hands each macro's habits on to those that may call it.
    fn spread(texts: &FxHashMap<&'t str, Vec<&'t [Token]>>) -> FxHashMap<&'t str, Habits> {
        let mut all: FxHashMap<_, Habits> = FxHashMap::default();
        let mut callers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (&name, texts) in texts {
            for survey in texts.iter().map(|text| Survey::of(text, Within::Template)) {
                all.entry(name).or_default().add(survey.habits);
                for callee in survey.callees {
                    callers.entry(callee).or_default().push(name);
                }
            }
        }
        let mut changed: Vec<_> = all.keys().copied().collect();
        while let Some(callee) = changed.pop() {
            let handed = all[callee];
            for &caller in callers.get(callee).into_iter().flatten() {
                let habits = all.entry(caller).or_default();
                let before = *habits;
                habits.add(handed);
                changed.extend((*habits != before).then_some(caller));
            }
        }
        all
    }

    /// The habits of some code, with those of the macros that it may call.
    pub fn of(&self, code: &'t [Token]) -> Habits {
        let Survey {
            mut habits,
            imports,
            callees,
        } = Survey::of(code, Within::Code);
        for called in callees.iter().filter_map(|callee| self.habits.get(callee)) {
            habits.add(*called);
        }
        habits.renames |= imports && habits.defines_macros;
        habits
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.texts.contains_key(name)
    }

    /// Every word of some code and of the macros that it may call. `more` gives what else a word
    /// may stand for.
    pub fn words(
        &self,
        code: &'t [Token],
        more: &FxHashMap<&'t str, Vec<&'t [Token]>>,
    ) -> FxHashSet<&'t str> {
        let mut words = FxHashSet::default();
        let mut unread = vec![code];
        while let Some(text) = unread.pop() {
            text.walk(&mut |tokens, at| {
                let word = tokens[at].name();
                if tokens[at].is_name() && words.insert(word) {
                    unread.extend(
                        [&self.texts, more]
                            .into_iter()
                            .filter_map(|known| known.get(word))
                            .flatten(),
                    );
                }
            });
        }
        words
    }
}
