//! Writing a macro's expansion in the place of its call.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::place::Place;
use crate::lang::macros::Rule;
use crate::lang::std_names::is_std_type;
use crate::lang::syntax::{Kind, Stream, Token, TokenSlice, is_all_items, item_start, items};

/// Whether a variable of the template could be confused with a name in the arguments, which
/// rustc's hygiene keeps apart and plain text cannot.
pub fn captures_local(rule: &Rule, arguments: &[Token]) -> bool {
    let binds = |tokens: &[Token], at: usize| {
        matches!(
            tokens.text(at),
            "let" | "in" | "|" | "match" | "fn" | "loop" | "while"
        )
    };
    rule.template.any_token(&binds) && !variables(rule.template).is_disjoint(&variables(arguments))
}

/// The names that could be local variables or labels.
fn variables(tokens: &[Token]) -> FxHashSet<&str> {
    let mut names = FxHashSet::default();
    for (at, token) in tokens.iter().enumerate() {
        let (before, after) = (tokens.text_before(at, 1), tokens.text(at + 1));
        if before != "#" {
            names.extend(variables(token.inner()));
        }
        let is_label = token.kind == Kind::Lifetime
            && (after == ":" || matches!(before, "break" | "continue"));
        let is_variable = token.is_name()
            && !token.text.starts_with(char::is_uppercase)
            && !is_std_type(&token.text)
            && !matches!(before, "$" | "." | "::" | "fn" | "mod")
            && !matches!(after, "::" | "!");
        names.extend((is_label || is_variable).then(|| token.name()));
    }
    names
}

/// Whether the macro call that starts at `start` stands where a module's item would.
pub(super) fn is_module_item(tokens: &[Token], start: usize, place: Place) -> bool {
    let before = tokens.text_before(item_start(tokens, start), 1);
    place.bracket.is_empty() && matches!(before, "" | ";" | "{" | "[")
}

/// Shapes an expansion for the place of its `call`. Returns the tokens it replaces, and itself.
pub(super) fn fit(
    tokens: &[Token],
    call: Range<usize>,
    mut expansion: Vec<Token>,
    place: Place,
) -> (Range<usize>, Stream) {
    let first = item_start(tokens, call.start);
    let has_semicolon = tokens.text(call.end) == ";";
    let is_statement = place.bracket == "{"
        && matches!(tokens.text_before(first, 1), "" | ";" | "{")
        && (has_semicolon || tokens[call.end - 1].is("{"));
    let is_items = is_all_items(&expansion)
        && matches!(expansion.text_before(expansion.len(), 1), "" | ";" | "{");
    if is_module_item(tokens, call.start, place) || (is_statement && is_items) {
        // A `cfg` on the call holds for every item.
        let each = items(&expansion)
            .flat_map(|item| tokens[first..call.start].iter().chain(item.tokens))
            .cloned()
            .collect();
        let spliced = if is_items { each } else { expansion };
        return (first..call.end + usize::from(has_semicolon), spliced.into());
    }
    let is_block =
        expansion.is_empty() || expansion[0].is("#") || expansion.iter().any(|token| token.is(";"));
    let is_operand = expansion.is_operand();
    let origin = tokens[call.start].origin;
    if let Some(first) = expansion.first_mut().filter(|_| !is_block) {
        first.lead = "".into();
    }
    let wrapped = match (is_block || (is_statement && !has_semicolon), is_operand) {
        (true, _) => vec![Token::group("{", expansion, origin)],
        (false, true) => expansion,
        (false, false) => vec![Token::group("(", expansion, origin)],
    };
    (call, wrapped.into())
}
