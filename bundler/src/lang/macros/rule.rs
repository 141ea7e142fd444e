//! The parts of a `macro_rules!` definition.

use crate::lang::syntax::{Token, TokenSlice};

pub struct Rule<'t> {
    pub matcher: &'t [Token],
    pub template: &'t [Token],
}

/// Why a call has no expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    NoRule,
    /// It is beyond the bundler, and rustc may well expand it.
    Unknown,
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

/// `$(body) separator operator`, in a matcher or a template.
pub struct Repetition<'t> {
    pub body: &'t [Token],
    pub separator: Option<&'t Token>,
    pub operator: &'t str,
    /// How many tokens it takes up.
    pub len: usize,
}

pub fn repetition(tokens: &[Token]) -> Option<Repetition<'_>> {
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

/// The names after `$`, at any depth.
pub fn variables(tokens: &[Token]) -> Vec<&str> {
    let mut names = Vec::new();
    tokens.walk(&mut |siblings, index| {
        let name = siblings[index].name();
        if siblings[index].is_ident()
            && siblings.text_before(index, 1) == "$"
            && !names.contains(&name)
        {
            names.push(name);
        }
    });
    names
}
