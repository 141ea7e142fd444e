//! Rust source as token trees that remember their layout and their origin.
//!
//! Every pass works on tokens, not on a syntax tree: macro arguments have no other form, and
//! printing the tokens back gives the author's own text.

mod edit;
mod item;
mod lex;
mod origin;
mod parse;
mod print;
mod quoting;
mod token;
mod use_tree;

pub use edit::Edit;
pub use item::{
    Attribute, Item, ItemKind, after_inner_attributes, attribute_at, item_at, item_start, items,
    skip_generics,
};
pub use lex::{lex, quote, skip_trivia};
pub use origin::{CrateId, FileId, Origin};
pub use parse::{Extents, STACK_BYTES, parse_file, validate};
pub use print::{Layout, Printed, print, text_of};
pub use quoting::stringifying_macros;
pub use token::{FragmentKind, Kind, Seal, Stream, Token, TokenSlice};
pub use use_tree::{UseLeaf, use_leaves};
