//! Names for what the bundle adds, which must clash with none of the project's.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::cargo::{Extern, Project};
use crate::lang::std_names::is_std_crate;
use crate::lang::syntax::{CrateId, ItemKind, Kind, Origin, Token, TokenSlice, items, use_leaves};
use crate::load::Crates;
use crate::site;

/// Names each library's module after the crate, unless that could clash with anything.
pub fn module_names(crates: &Crates, project: &Project) -> FxHashMap<CrateId, String> {
    let mut taken: FxHashSet<String> = site::CRATES
        .iter()
        .map(|(name, _)| (*name).to_owned())
        .collect();
    let main = crates
        .iter()
        .find(|(krate, _)| *krate == CrateId::MAIN)
        .map_or(&[][..], |(_, code)| &code.tokens);
    for (_, code) in crates {
        code.tokens.walk(&mut |tokens, at| {
            if matches!(
                tokens.text_before(at, 1),
                "mod" | "struct" | "enum" | "union" | "type" | "trait" | "as"
            ) {
                taken.insert(tokens[at].name().to_owned());
            }
        });
    }
    for item in items(main) {
        match item.kind {
            ItemKind::Use => taken.extend(
                use_leaves(item.signature())
                    .iter()
                    .filter_map(|leaf| Some(leaf.alias?.name().to_owned())),
            ),
            ItemKind::MacroCall => item.inner().walk(&mut |tokens, at| {
                taken.extend((tokens.text(at + 1) != "::").then(|| tokens[at].name().to_owned()))
            }),
            _ => {}
        }
    }
    let direct = &project.get(CrateId::MAIN).externs;
    let mut modules = FxHashMap::default();
    for &(krate, _) in crates
        .iter()
        .rev()
        .filter(|(krate, _)| *krate != CrateId::MAIN)
    {
        let is_this = |target: &Extern| matches!(target, Extern::Inlined(id) if *id == krate);
        let wish = direct
            .iter()
            .find(|(_, target)| is_this(target))
            .map_or(&project.get(krate).name, |(name, _)| name);
        let is_free = |name: &String| {
            let is_keyword =
                !Token::new(Kind::Ident, name, Origin::default()).is_name() || name == "gen";
            !taken.contains(name)
                && !is_keyword
                && !is_std_crate(name)
                && direct.get(name).is_none_or(is_this)
        };
        let name = unique_name(wish, "_crate", is_free);
        taken.insert(name.clone());
        modules.insert(krate, name);
    }
    modules
}

/// The first free one of `wish`, `wish_suffix`, `wish_suffix2`, ...
pub fn unique_name(wish: &str, suffix: &str, is_free: impl Fn(&String) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{wish}{suffix}{number}"));
    let mut candidates = [wish.to_owned(), format!("{wish}{suffix}")]
        .into_iter()
        .chain(numbered);
    candidates
        .find(is_free)
        .expect("the numbers do not run out")
}
