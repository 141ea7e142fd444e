//! Checking for x86-64 Linux with a compiler that has only another system's standard library.

use super::listing::{Listing, bytes_of};
use crate::lang::cfg::is_about_target;
use crate::lang::syntax::{Token, TokenSlice};
use crate::site;

/// rustc does not let a flag set the target's options. So the text gets them in capitals, which
/// moves no byte, and the arguments returned with it give those the site's values.
pub fn with_site_options(listing: &Listing) -> (String, Vec<String>) {
    let mut text = listing.printed.text.clone();
    listing.tokens().walk(&mut |tokens, at| {
        let list = match (tokens.text(at), tokens.text(at + 1)) {
            ("cfg" | "cfg_attr", "(") => tokens[at + 1].inner(),
            ("cfg", "!") => tokens.get(at + 2).map_or(&[][..], Token::inner),
            _ => return,
        };
        list.first_of_list().walk(&mut |options, at| {
            if is_about_target(options.text(at)) {
                text[bytes_of(&options[at])].make_ascii_uppercase();
            }
        });
    });
    let arguments = site::TARGET_OPTIONS.map(|(name, value)| match value {
        Some(value) => format!("--cfg={}={value:?}", name.to_uppercase()),
        None => format!("--cfg={}", name.to_uppercase()),
    });
    (text, arguments.into())
}

/// Whether the program names something that another system's libraries may lack.
pub fn needs_site_libraries(program: &[Token]) -> bool {
    program.any_token(&|tokens, at| match tokens.text(at) {
        "os" | "arch" | "libc" => tokens.text(at + 1) == "::",
        "target_feature" => tokens.text(at + 1) == "(",
        name => name == "is_x86_feature_detected",
    })
}
