//! A cell's coordinates.

use super::{Dir, Direction};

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
