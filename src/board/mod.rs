//! Boards sized at run time. The searches of [`path`](crate::path) work on any [`Board`]:
//!
//! | board | cells | a path is made of |
//! |---|---|---|
//! | [`TileMap`](crate::grid::TileMap), with walls between cells | `Pos` | `Dir` |
//! | [`SquareMap`], which may wrap or have diagonals | `Pos` | `Dir` or `Compass` |
//! | [`HexMap`] | [`Hex`] | [`HexDir`] |
//! | [`Graph`] | `usize` | the nodes entered |
//! | [`avoiding`] or [`reweighted`], on any of these | the same | the same |

mod bitboards;
mod exits;
mod graph;
mod hex;
mod hex_map;
mod lattice;
mod numbering;
mod squares;
mod tiles;
mod views;

pub use exits::{Board, Exit};
pub use graph::{Graph, GraphError};
pub use hex::{Hex, HexDir, Offset};
pub use hex_map::{HexMap, Hexes};
pub use lattice::{Lattice, Shape};
pub use numbering::{Cell, Numbering};
pub use squares::{SquareMap, Squares};
pub use views::{avoiding, reweighted};
