//! `line!`, `column!`, `file!` and `module_path!` in the text of a macro.
//!
//! There they tell of the call. Where that can change what the program does, each call is expanded.
//! In a message for standard error they stay, and give a place that `--locate` takes.

use super::loader::Loader;
use crate::lang::messages::walk_outside_messages;
use crate::lang::std_names::gives_position;
use crate::lang::syntax::{Token, TokenSlice};

/// The calls of those macros in `template` whose value goes anywhere but into such a message.
pub fn that_matter(template: &[Token]) -> Vec<&Token> {
    let mut found = Vec::new();
    walk_outside_messages(template, &mut |tokens, at| {
        let is_call = tokens.macro_arguments(at).is_some() && tokens.text_before(at, 1) != "$";
        if is_call && gives_position(tokens[at].name()) {
            found.push(&tokens[at]);
        }
    });
    found
}

impl Loader<'_> {
    /// Whether the macro `name` may put a `module_path!` of its arguments into a module of its own.
    pub(super) fn moves_module_path(&self, name: &str, arguments: &[Token]) -> bool {
        let asks_for_path = |tokens: &[Token], at: usize| {
            tokens.calls_macro(at)
                && self.leads_to(tokens[at].name(), "module_path", &mut Vec::new())
        };
        arguments.any_token(&asks_for_path) && self.leads_to(name, "mod", &mut Vec::new())
    }

    /// Whether `word` is this macro's name, or stands in it or in one that it calls.
    fn leads_to<'m>(&'m self, name: &'m str, word: &str, seen: &mut Vec<&'m str>) -> bool {
        let Some(definitions) = self
            .macros
            .by_name
            .get(name)
            .filter(|_| !seen.contains(&name))
        else {
            return name == word;
        };
        seen.push(name);
        definitions.iter().any(|found| {
            (word == "mod" && found.rules.any_token(&|tokens, at| tokens[at].is(word)))
                || found
                    .calls
                    .iter()
                    .any(|call| self.leads_to(call, word, seen))
        })
    }
}
