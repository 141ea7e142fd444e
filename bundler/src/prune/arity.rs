//! Counting arguments, which tells `list.push(x)` from a `push` of the program that takes three.

use std::ops::RangeInclusive;

use crate::lang::syntax::{Item, Token, TokenSlice, skip_generics};

/// How many arguments a call of this function gives after the receiver; `None` if it has no `self`.
pub fn method_arguments(function: &Item) -> Option<RangeInclusive<usize>> {
    let list = function
        .tokens
        .get(skip_generics(function.tokens, function.keyword + 2))?
        .inner();
    list.first_of_list().iter().find(|token| token.is("self"))?;
    let (mut count, mut index) = (0, 0);
    while index < list.len() {
        count += usize::from(list[index].is(",") && index + 1 < list.len());
        index = skip_generics(list, index).max(index + 1);
    }
    let is_conditional = list.iter().any(|token| token.is("#"));
    Some(if is_conditional { 0 } else { count }..=count)
}

/// How many arguments the method named at `index` is given, where the commas can tell.
pub fn call_arguments(tokens: &[Token], index: usize) -> Option<usize> {
    let list = tokens.get(index + 1).filter(|list| list.is("("))?.inner();
    let count = list.list().count();
    let has_any = |texts: &[&str]| (0..list.len()).any(|at| texts.contains(&list.text(at)));
    // Closures and generics have commas of their own, which only matters if there is a comma.
    let is_unclear = has_any(&["$", "#"]) || (count > 1 && has_any(&["|", "<", "<<", "<-"]));
    (!is_unclear).then_some(count)
}
