//! Rust source as token trees that remember their layout and their origin.
//!
//! Every pass works on tokens, not on a syntax tree: macro arguments have no other form, and
//! printing the tokens back gives the author's own text.

mod edit;
mod item;
mod lex;
mod parse;
mod print;
mod token;
mod use_tree;

pub use edit::Edit;
pub use item::{Attribute, Item, ItemKind, attribute_at, item_at, items, skip_generics};
pub use lex::{SyntaxError, lex, quote, skip_trivia};
pub use parse::{Extents, parse_file, validate};
pub use print::{Layout, Printed, print, text_of};
pub use token::{Kind, Stream, Token, TokenSlice};
pub use use_tree::{UseLeaf, use_leaves};
