//! `macro_rules!` macros: their rules, and expanding a call.
//!
//! Macros stay macros in a bundle. A call is expanded to learn which items it defines, and is
//! replaced by its expansion only where that reads a file or asks cargo something.

mod cursor;
mod fragment;
mod matcher;
mod rule;
mod transcribe;

pub use rule::{Miss, Rule, rules};

use crate::lang::syntax::{Seal, Token};

/// The first rule that matches, and its expansion. `$crate` becomes `crate`, with its `root` kept.
pub fn expand<'t>(
    definition: &'t [Token],
    arguments: &[Token],
) -> Result<(Rule<'t>, Vec<Token>), Miss> {
    for rule in rules(definition) {
        match matcher::bind(rule.matcher, arguments) {
            Err(Miss::NoRule) => {}
            bound => {
                let expansion = transcribe::transcribe(rule.template, &bound?);
                return Ok((rule, expansion.ok_or(Miss::Unknown)?));
            }
        }
    }
    Err(Miss::NoRule)
}

/// The number of the first rule that matches.
pub fn rule_taken(definition: &[Token], arguments: &[Token]) -> Result<usize, Miss> {
    let outcomes = rules(definition).map(|rule| matcher::bind(rule.matcher, arguments).map(drop));
    let first = outcomes
        .enumerate()
        .find(|(_, outcome)| *outcome != Err(Miss::NoRule));
    first.map_or(Err(Miss::NoRule), |(number, outcome)| {
        outcome.map(|()| number)
    })
}

/// Makes the fragments in an expansion plain tokens, as they are once it is written out.
pub fn unseal(tokens: &mut [Token]) {
    for token in tokens {
        token.seal = Seal::None;
        if let Some(body) = &mut token.body {
            unseal(&mut body.tokens);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::syntax::{TokenSlice, quote};

    fn expands_to(definition: &str, arguments: &str, expected: Option<&str>) {
        let lex = |code| quote(code, Default::default());
        let found = expand(&lex(definition), &lex(arguments))
            .ok()
            .map(|(_, tokens)| tokens);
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
        let rules = "(@a) => { 1 }; (@ $t:tt) => { $crate::x }; ($($i:item)*) => { 2 }";
        expands_to(rules, "@a", Some("1"));
        expands_to(rules, "fn a() {} mod b;", Some("2"));
        expands_to(rules, "@b", Some("crate::x"));
    }

    #[test]
    fn a_type_may_end_inside_a_token() {
        expands_to(
            "(<$t:ty> = $u:ty) => { ($t, $u) }",
            "<A<B<C>>> = D",
            Some("(A<B<C>>, D)"),
        );
        expands_to(
            "($t:ty = $e:expr) => { ($t, $e) }",
            "A<B>= 1",
            Some("(A<B>, 1)"),
        );
    }

    #[test]
    fn fragments_need_no_separator() {
        expands_to(
            "($($t:ty)*) => { $($t;)* }",
            "Vec<u8> &'a u8 fn(u8) -> u8",
            Some("Vec<u8>; &'a u8; fn(u8) -> u8;"),
        );
        expands_to(
            "($($s:stmt)*) => { $({$s})* }",
            "let a: B<C, D> = 1 if a {} f(a)",
            Some("{let a: B<C, D> = 1} {if a {}} {f(a)}"),
        );
        let long = "1 + ".repeat(500) + "|a, b| a";
        expands_to(
            "($e:expr, $f:expr) => { $f }",
            &format!("{long}, 2"),
            Some("2"),
        );
    }

    #[test]
    fn a_repetition_leaves_what_the_rest_needs() {
        expands_to(
            "($(a)* a b) => { 1 }; ($($t:tt)*) => { 2 }",
            "a a a b",
            Some("1"),
        );
        expands_to(
            "($($(@)*),* @ !) => { 1 }; ($($t:tt)*) => { 2 }",
            "@ @, @ @ !",
            Some("1"),
        );
    }

    #[test]
    fn an_old_expression_does_not_start_with_const_or_an_underscore() {
        let rules = "($e:expr_2021) => { 1 }; ($e:expr) => { 2 }";
        expands_to(rules, "const { 0 }", Some("2"));
        expands_to(rules, "_", Some("2"));
        expands_to(rules, "-0", Some("1"));
    }

    #[test]
    fn a_fragment_handed_on_stays_in_one_piece() {
        let lex = |code: &str| quote(code, Default::default());
        let inner = lex(
            "(u8) => {}; ($i:ident) => {}; ($l:literal) => {}; ($e:expr) => {}; ($t:tt) => {}; ($($t:tt)*) => {}",
        );
        for (specifier, argument, rule) in [
            ("tt", "u8", 0),
            ("ident", "a", 1),
            ("expr", "-1", 2),
            ("expr", "a", 3),
            ("path", "u8", 3),
            ("ty", "u8", 4),
            ("ty", "Vec<u8>", 4),
            ("item", "struct A;", 4),
        ] {
            let outer = lex(&format!("($x:{specifier}) => {{ $x }}"));
            let (_, handed) = expand(&outer, &lex(argument)).unwrap();
            assert_eq!(
                rule_taken(&inner, &handed),
                Ok(rule),
                "{argument} as {specifier}"
            );
        }
    }

    #[test]
    fn what_cannot_be_parsed_does_not_fall_to_the_next_rule() {
        let lex = |code: &str| quote(code, Default::default());
        let rules = lex("($e:expr) => {}; ($($t:tt)*) => {}");
        assert_eq!(rule_taken(&rules, &lex("1 + async")), Err(Miss::Unknown));
    }
}
