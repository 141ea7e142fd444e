//! Boards sized at run time, and the one thing that a search needs of them: [`Board`].

mod exits;
mod numbering;
mod tiles;

pub use exits::{Board, Exit};
pub use numbering::{Cell, Numbering};
