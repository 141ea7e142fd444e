//! Positions, directions and maps. `x` grows to the right and `y` downwards, from (0, 0).

mod bit_map;
mod bitboard;
mod cell_set;
mod compass;
mod dir;
mod floor_plan;
mod mask_map;
mod maze;
mod packed;
mod pos;
mod rows;
mod sides;
mod tile;
mod tile_map;
mod tile_text;
mod wall;
mod wide;

pub use bitboard::Bitboard;
pub(crate) use cell_set::{for_each_direction, CellSet};
pub use compass::Compass;
pub use dir::{Dir, Direction};
pub use floor_plan::{FloorPlan, Join};
pub use mask_map::{BitMap, FloorMap, KingMap, MaskMap};
pub use packed::{Board128, Board64};
pub use pos::Pos;
pub use rows::MapError;
pub(crate) use rows::{read_floor, MAX_SIDE};
pub use tile::Tile;
pub use tile_map::TileMap;
pub use wall::{Orientation, Wall, WallSet};
pub use wide::{Wide, Wide128, Wide32, Wide64};
