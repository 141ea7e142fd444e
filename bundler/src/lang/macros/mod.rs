//! `macro_rules!` macros: their rules, and expanding a call.
//!
//! Macros stay macros in a bundle. A call is expanded to learn which items it defines, and is
//! replaced by its expansion only where that reads a file or asks cargo something.

mod matcher;
mod rule;
mod transcribe;

pub use rule::{Rule, rules};

use crate::lang::syntax::Token;

/// The first rule that matches, and its expansion. `$crate` becomes `crate`, with its `root` kept.
pub fn expand<'t>(definition: &'t [Token], arguments: &[Token]) -> Option<(Rule<'t>, Vec<Token>)> {
    let (rule, bindings) = rules(definition).find_map(|rule| {
        let bindings = matcher::bind(rule.matcher, arguments)?;
        Some((rule, bindings))
    })?;
    let expansion = transcribe::transcribe(rule.template, &bindings)?;
    Some((rule, expansion))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::syntax::{TokenSlice, quote};

    fn expands_to(definition: &str, arguments: &str, expected: Option<&str>) {
        let lex = |code| quote(code, Default::default());
        let found = expand(&lex(definition), &lex(arguments)).map(|(_, tokens)| tokens);
        match (&found, expected) {
            (Some(found), Some(expected)) => assert!(
                found.same_tokens(&lex(expected)),
                "{}",
                crate::lang::syntax::text_of(found)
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
