//! Errors that name a stub's line.

use anyhow::{Error, anyhow};
use syn::spanned::Spanned;

use crate::bot::new::stub::arithmetic;
use crate::system::text::quoted;

pub fn not_rust(error: syn::Error) -> Error {
    let line = error.span().start().line;
    anyhow!(
        "line {line}: this is not Rust ({error}), nor the stub language of a stub.txt; \
         choose Rust in the IDE and copy all its code"
    )
}

pub fn unknown(node: &impl Spanned) -> Error {
    fault(node, "this is no part of the site's default code")
}

pub fn fault(node: &impl Spanned, cause: &str) -> Error {
    let code = arithmetic::code(node);
    let start = quoted(code.lines().next().unwrap_or_default());
    anyhow!("line {}: {cause}: {start}", node.span().start().line)
}
