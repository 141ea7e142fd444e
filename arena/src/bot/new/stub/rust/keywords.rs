//! Older generators leave a variable named `type`, which no Rust parser takes.

use std::collections::HashSet;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use crate::bot::new::names::{is_keyword, unreserved};

/// The tokens with each such variable renamed, where it is bound and where it is used.
/// `bound` holds those that are known from earlier tokens.
pub fn rename(tokens: TokenStream, bound: &mut HashSet<String>) -> TokenStream {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for at in 0..tokens.len() {
        let text = |at: Option<usize>| match at.and_then(|at| tokens.get(at)) {
            None => String::new(),
            Some(TokenTree::Group(_)) => "()".to_owned(),
            Some(token) => token.to_string(),
        };
        let (before, after) = (text(at.checked_sub(1)), text(Some(at + 1)));
        let renamed = match &tokens[at] {
            TokenTree::Group(group) => {
                let mut renamed = Group::new(group.delimiter(), rename(group.stream(), bound));
                renamed.set_span(group.span());
                renamed.into()
            }
            TokenTree::Ident(name) if is_keyword(&name.to_string()) => {
                let word = name.to_string();
                if ["let", "mut"].contains(&&*before) && ["=", ":"].contains(&&*after) {
                    bound.insert(word.clone());
                } else if !(bound.contains(&word) && is_operand(&before, &after)) {
                    continue;
                }
                Ident::new(&unreserved(&word), name.span()).into()
            }
            _ => continue,
        };
        tokens[at] = renamed;
    }
    tokens.into_iter().collect()
}

/// Whether a word between these stands in a count or among the arguments of a `println!`.
fn is_operand(before: &str, after: &str) -> bool {
    let operators = ["+", "-", "*", "/", ","];
    let starts_bracket = before.is_empty() && (operators.contains(&after) || after == "as");
    before == "." || operators.contains(&before) || starts_bracket
}
