//! Positions, directions and maps. `x` grows to the right and `y` downwards, from (0, 0).

mod bit_map;
mod bitboard;
mod dir;
mod packed;
mod pos;
mod tile;
mod tile_map;
mod tile_text;
mod wall;

pub use bit_map::BitMap;
pub use bitboard::Bitboard;
pub use dir::Dir;
pub use packed::{Board128, Board64, Packed};
pub use pos::Pos;
pub use tile::Tile;
pub use tile_map::TileMap;
pub use tile_text::MapError;
pub use wall::{Orientation, Wall, WallSet};
