//! Rust source as token trees that remember their layout and their origin.
//!
//! Every pass works on tokens, not on a syntax tree: macro arguments have no other form, and
//! printing the tokens back gives the author's own text.

mod attribute;
mod edit;
mod item;
mod lex;
mod origin;
mod parse;
mod print;
mod quoting;
mod token;
mod use_tree;

pub use attribute::{
    Attribute, after_inner_attributes, attribute_at, attributes_in, has_inner_attribute,
    item_start, outer_attribute,
};
pub use edit::Edit;
pub use item::{Item, ItemKind, is_all_items, item_at, items, skip_generics};
pub use lex::{lex, quote, skip_trivia};
pub use origin::{CrateId, FileId, Origin};
pub use parse::{Extents, STACK_BYTES, parse_file, validate};
pub use print::{Layout, Printed, print, text_of};
pub use quoting::stringifying_macros;
pub use token::{FragmentKind, Kind, Seal, Stream, Token, TokenSlice};
pub use use_tree::{UseLeaf, imports_in, use_leaves};
