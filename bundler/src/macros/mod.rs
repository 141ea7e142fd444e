//! `macro_rules!` macros: their rules, and expanding a call.
//!
//! Macros stay macros in a bundle. A call is expanded to learn which items it defines, and is
//! replaced by its expansion only where that reads a file or asks cargo something.

mod matcher;
mod transcribe;

use rustc_hash::FxHashSet;

use crate::syntax::{Token, TokenSlice};

pub struct Rule<'t> {
    pub matcher: &'t [Token],
    pub template: &'t [Token],
}

/// The rules between the braces of `macro_rules!`.
pub fn rules(definition: &[Token]) -> impl Iterator<Item = Rule<'_>> {
    definition
        .windows(3)
        .filter(|rule| rule[1].is("=>"))
        .map(|rule| Rule {
            matcher: rule[0].inner(),
            template: rule[2].inner(),
        })
}

/// The first rule that matches, and its expansion. `$crate` becomes `crate`, with its `root` kept.
pub fn expand<'t>(definition: &'t [Token], arguments: &[Token]) -> Option<(Rule<'t>, Vec<Token>)> {
    let (rule, bindings) = rules(definition).find_map(|rule| {
        let bindings = matcher::bind(rule.matcher, arguments)?;
        Some((rule, bindings))
    })?;
    let expansion = transcribe::transcribe(rule.template, &bindings)?;
    Some((rule, expansion))
}

/// `$(body) separator operator`, in a matcher or a template.
struct Repetition<'t> {
    body: &'t [Token],
    separator: Option<&'t Token>,
    operator: &'t str,
    /// How many tokens it takes up.
    len: usize,
}

fn repetition(tokens: &[Token]) -> Option<Repetition<'_>> {
    if tokens.text(0) != "$" || tokens.text(1) != "(" {
        return None;
    }
    let len = (3..=4).find(|len| matches!(tokens.text(len - 1), "*" | "+" | "?"))?;
    let separator = (len == 4).then(|| &tokens[2]);
    Some(Repetition {
        body: tokens[1].inner(),
        separator,
        operator: tokens.text(len - 1),
        len,
    })
}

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::quote;

    fn expands_to(definition: &str, arguments: &str, expected: Option<&str>) {
        let lex = |code| quote(code, Default::default());
        let found = expand(&lex(definition), &lex(arguments)).map(|(_, tokens)| tokens);
        match (&found, expected) {
            (Some(found), Some(expected)) => assert!(
                found.same_tokens(&lex(expected)),
                "{}",
                crate::syntax::text_of(found)
            ),
            _ => assert_eq!(found.is_some(), expected.is_some()),
        }
    }

    #[test]
    fn repetitions_nest_and_take_separators() {
        let rules =
            "($($m:ident: [$($n:literal),*]);+ $(;)?) => { $(mod $m { $(f!($m, $n);)* })+ }";
        expands_to(
            rules,
            "a: [1, -2]; b: [];",
            Some("mod a { f!(a, 1); f!(a, -2); } mod b {}"),
        );
        expands_to(rules, "", None);
    }

    #[test]
    fn a_fragment_ends_where_its_grammar_does() {
        let rules = "($t:ty, $e:expr, $v:vis $i:ident) => { $v static $i: $t = 2 * $e; }";
        expands_to(
            rules,
            "Map<u8, u8>, f::<A, B>() + 1, pub(crate) X",
            Some("pub(crate) static X: Map<u8, u8> = 2 * (f::<A, B>() + 1);"),
        );
    }

    #[test]
    fn the_first_rule_that_matches_is_taken() {
        let rules = "(@a) => { 1 }; ($($i:item)*) => { 2 }; ($($t:tt)*) => { $crate::x }";
        expands_to(rules, "@a", Some("1"));
        expands_to(rules, "fn a() {} mod b;", Some("2"));
        expands_to(rules, "@b", Some("crate::x"));
    }
}
