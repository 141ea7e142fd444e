//! Walls two cells long, as in Quoridor.

use super::bitboard::Bitboard;
use super::dir::Dir;
use super::pos::Pos;

/// Which way a wall runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// Along the top of its cell and of the next one to the right.
    Horizontal,
    /// Along the left of its cell and of the next one down.
    Vertical,
}

impl Orientation {
    /// The side of its cells that a wall lies on, and the way from its first cell to its second.
    #[inline]
    pub const fn side_and_run(self) -> (Dir, Dir) {
        match self {
            Self::Horizontal => (Dir::Up, Dir::Right),
            Self::Vertical => (Dir::Left, Dir::Down),
        }
    }
}

/// A wall two cells long that starts at the top left corner of `pos`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wall {
    /// Its first cell.
    pub pos: Pos,
    /// Which way it runs from there.
    pub orientation: Orientation,
}

/// A set of [`Wall`]s, each marked on its first cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WallSet<B> {
    /// The horizontal ones.
    pub horizontal: B,
    /// The vertical ones.
    pub vertical: B,
}

impl<B: Bitboard> WallSet<B> {
    /// No wall.
    pub const EMPTY: Self = Self {
        horizontal: B::EMPTY,
        vertical: B::EMPTY,
    };

    /// Every wall that lies wholly between cells of the board.
    #[inline]
    pub fn all() -> Self {
        Self {
            horizontal: B::FULL.shift(Dir::Down).shift(Dir::Left),
            vertical: B::FULL.shift(Dir::Right).shift(Dir::Up),
        }
    }

    /// Whether `wall` is in the set.
    #[inline]
    pub fn contains(self, wall: Wall) -> bool {
        match wall.orientation {
            Orientation::Horizontal => self.horizontal.contains(wall.pos),
            Orientation::Vertical => self.vertical.contains(wall.pos),
        }
    }

    /// The walls in both sets.
    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        Self {
            horizontal: self.horizontal & other.horizontal,
            vertical: self.vertical & other.vertical,
        }
    }

    /// The walls: horizontal ones first, each kind in reading order.
    #[inline]
    pub fn walls(self) -> impl Iterator<Item = Wall> {
        let walls = |cells: B, orientation| cells.cells().map(move |pos| Wall { pos, orientation });
        walls(self.horizontal, Orientation::Horizontal)
            .chain(walls(self.vertical, Orientation::Vertical))
    }
}
