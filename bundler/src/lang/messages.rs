//! Telling values that only go to standard error from those that can change what a bot does.

use super::syntax::{Token, TokenSlice};

/// Visits every token, at any depth, but those that are directly an argument of such a message.
pub fn walk_outside_messages<'t>(tokens: &'t [Token], visit: &mut dyn FnMut(&'t [Token], usize)) {
    walk(tokens, false, visit);
}

fn walk<'t>(tokens: &'t [Token], is_message: bool, visit: &mut dyn FnMut(&'t [Token], usize)) {
    for (at, token) in tokens.iter().enumerate() {
        if !is_message {
            visit(tokens, at);
        }
        if token.body.is_none() {
            continue;
        }
        if tokens.macro_arguments(at.wrapping_sub(2)).is_none() {
            walk(token.inner(), false, visit);
            continue;
        }
        let start = message_start(tokens[at - 2].name(), token.inner(), is_message);
        for (number, argument) in token.inner().split(|token| token.is(",")).enumerate() {
            walk(argument, number >= start, visit);
        }
    }
}

/// How many of a macro's arguments come before those that only go to standard error.
fn message_start(name: &str, arguments: &[Token], is_message: bool) -> usize {
    let mut destination = arguments.first_of_list().iter();
    match name {
        "eprint" | "eprintln" | "panic" | "todo" | "unimplemented" | "unreachable" => 0,
        "concat" | "format" | "format_args" if is_message => 0,
        "write" | "writeln" if destination.any(|token| token.is("stderr")) => 1,
        "assert" | "debug_assert" => 1,
        "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => 2,
        _ => usize::MAX,
    }
}
