//! Macros that print their arguments, in which even spacing shows.

use rustc_hash::FxHashSet;

use super::token::{Token, TokenSlice};

/// `stringify`, and the macros that may hand it their arguments.
pub fn stringifying_macros(program: &[Token]) -> FxHashSet<&str> {
    let mut definitions = Vec::new();
    let mut aliases = Vec::new();
    program.walk(&mut |tokens, index| {
        if let Some(rules) = tokens.macro_definition(index) {
            definitions.push((tokens[index + 2].name(), rules.inner()));
        } else if tokens.text(index + 1) == "as" && index + 2 < tokens.len() {
            aliases.push((tokens[index].name(), tokens[index + 2].name()));
        }
    });
    let mut found = FxHashSet::from_iter(["stringify"]);
    loop {
        let passes_on = |tokens: &[Token], index: usize| {
            tokens.calls_macro(index)
                && found.contains(tokens[index].name())
                && tokens[index + 2..index + 3].has_variable()
        };
        let callers = definitions
            .iter()
            .filter(|(_, rules)| rules.any_token(&passes_on))
            .map(|&(name, _)| name);
        let renamed = aliases
            .iter()
            .filter(|(name, _)| found.contains(name))
            .map(|&(_, alias)| alias);
        let new: Vec<_> = callers
            .chain(renamed)
            .filter(|name| !found.contains(name))
            .collect();
        if new.is_empty() {
            return found;
        }
        found.extend(new);
    }
}
