//! What the steps know about Rust itself. Nothing here reads a file or asks cargo.

pub mod cfg;
pub mod lints;
pub mod macros;
pub mod messages;
pub mod resolve;
pub mod std_names;
pub mod syntax;
