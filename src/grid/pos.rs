//! A cell's coordinates.

use super::dir::{Dir, Direction};

/// A cell: its column and row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pos {
    /// The column, from the left.
    pub x: usize,
    /// The row, from the top.
    pub y: usize,
}

impl Pos {
    /// The cell in column `x` of row `y`.
    pub const fn new(x: usize, y: usize) -> Self {
        Self { x, y }
    }

    /// The cell that two fields of the input name. A negative one, as games give for a hidden
    /// unit, makes a cell that no map contains.
    ///
    /// ```
    /// # use cgkit::grid::{Pos, Tile, TileMap};
    /// assert_eq!(Pos::at(3, 1), Pos::new(3, 1));
    /// assert!(!TileMap::new(9, 9, Tile::OPEN).contains(Pos::at(-1, 1)));
    /// ```
    pub const fn at(x: i32, y: i32) -> Self {
        // Through `u32`, so that a distance to such a cell does not overflow.
        Self::new(x as u32 as usize, y as u32 as usize)
    }

    /// Like [`at`](Self::at), but `None` if a field is negative.
    ///
    /// ```
    /// # use cgkit::grid::Pos;
    /// assert_eq!(Pos::try_at(0, 2), Some(Pos::new(0, 2)));
    /// assert_eq!(Pos::try_at(0, -1), None);
    /// ```
    pub fn try_at(x: i32, y: i32) -> Option<Self> {
        (x >= 0 && y >= 0).then_some(Self::at(x, y))
    }

    /// The neighbour towards `dir`. Past the top or left edge it wraps to a coordinate that no
    /// map contains, so one bounds check covers all four sides.
    #[inline]
    pub const fn step(self, dir: Dir) -> Self {
        let x = self.x.wrapping_add_signed([0, 1, 0, -1][dir as usize]);
        let y = self.y.wrapping_add_signed([-1, 0, 1, 0][dir as usize]);
        Self { x, y }
    }

    /// Like [`step`](Self::step), for diagonals too.
    #[inline]
    pub fn towards(self, dir: impl Direction) -> Self {
        let (dx, dy) = dir.offset();
        Self::new(
            self.x.wrapping_add_signed(dx),
            self.y.wrapping_add_signed(dy),
        )
    }

    /// The steps to `other` on an open map.
    ///
    /// ```
    /// # use cgkit::grid::Pos;
    /// assert_eq!(Pos::new(5, 1).manhattan(Pos::new(2, 3)), 5);
    /// ```
    #[inline]
    pub const fn manhattan(self, other: Self) -> usize {
        self.x.abs_diff(other.x) + self.y.abs_diff(other.y)
    }
}
