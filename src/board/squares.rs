//! Squares with four or eight neighbours, which may wrap around.

use super::exits::Board;
use super::lattice::{Ground, Lattice, Shape};
use super::numbering::Numbering;
use crate::grid::{read_floor, Compass, Dir, Direction, MapError, Pos, MAX_SIDE};
use std::marker::PhantomData;

/// A rectangle of free and blocked squares, up to 1024 x 1024. It has four directions and edges
/// all round, until told otherwise.
///
/// ```
/// use cgkit::board::SquareMap;
/// use cgkit::grid::{Compass, Dir, Pos};
/// use cgkit::path::Bfs;
///
/// let map = SquareMap::from_text([
///     "#.###",
///     "S.#.G",
/// ])?;
/// let start = Pos::new(0, 1);
/// let mut bfs = Bfs::new();
/// assert_eq!(bfs.path(&map, start, Pos::new(4, 1)), None);
///
/// let map = map.wrapping_x();
/// assert_eq!(bfs.path(&map, start, Pos::new(4, 1)), Some(&[Dir::Left][..]));
///
/// let map = map.with_diagonals();
/// assert_eq!(Bfs::new().path(&map, start, Pos::new(1, 0)), Some(&[Compass::NE][..]));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
pub type SquareMap<D = Dir> = Lattice<Squares<D>>;

/// The [`Shape`] of a [`SquareMap`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Squares<D> {
    across: Axis,
    down: Axis,
    directions: PhantomData<D>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Axis {
    length: usize,
    wraps: bool,
}

impl Axis {
    fn moved(self, at: usize, by: isize) -> usize {
        if self.wraps {
            (at + self.length).wrapping_add_signed(by) % self.length
        } else {
            at.wrapping_add_signed(by)
        }
    }

    #[inline]
    fn gap(self, from: usize, to: usize) -> usize {
        let direct = from.abs_diff(to);
        if self.wraps {
            direct.min(self.length.wrapping_sub(direct))
        } else {
            direct
        }
    }
}

impl<D: Direction> Shape for Squares<D> {
    type Cell = Pos;
    type Step = D;

    const STEPS: &'static [D] = D::CLOCKWISE;

    fn beside(&self, pos: Pos, step: D) -> Pos {
        let (dx, dy) = step.offset();
        Pos::new(self.across.moved(pos.x, dx), self.down.moved(pos.y, dy))
    }

    #[inline]
    fn steps_apart(&self, from: Pos, to: Pos) -> u32 {
        let across = self.across.gap(from.x, to.x) as u32;
        let down = self.down.gap(from.y, to.y) as u32;
        let has_diagonals = D::CLOCKWISE.len() == 8;
        if has_diagonals {
            across.max(down)
        } else {
            across + down
        }
    }
}

impl Lattice<Squares<Dir>> {
    /// A map on which every square is free.
    ///
    /// # Panics
    /// If a side is over 1024.
    pub fn new(width: usize, height: usize) -> Self {
        Self::from_fn(width, height, |_| true)
    }

    /// A map whose free squares are those for which `is_free` holds.
    ///
    /// # Panics
    /// If a side is over 1024.
    pub fn from_fn(width: usize, height: usize, mut is_free: impl FnMut(Pos) -> bool) -> Self {
        assert!(width.max(height) <= MAX_SIDE, "side over 1024");
        let numbering = Numbering::new(width, height);
        let ground = |number| match is_free(numbering.cell(number)) {
            true => Ground::Free,
            false => Ground::Blocked,
        };
        let axis = |length| Axis {
            length,
            wraps: false,
        };
        let shape = Squares {
            across: axis(width),
            down: axis(height),
            directions: PhantomData,
        };
        Self::lay(shape, numbering, (0..width * height).map(ground).collect())
    }

    /// Reads a map in which `#` is blocked and any other character, a space too, is free.
    pub fn from_text(rows: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, MapError> {
        let floor = read_floor(rows, true, false)?;
        let is_free = |pos: Pos| floor.cells[pos.x + pos.y * floor.width];
        Ok(Self::from_fn(floor.width, floor.height, is_free))
    }

    /// This map with eight directions. A diagonal step may pass between two blocked squares.
    pub fn with_diagonals(self) -> SquareMap<Compass> {
        self.reshaped(false, false)
    }
}

impl<D: Direction> Lattice<Squares<D>> {
    /// This map with its left and right edges joined.
    pub fn wrapping_x(self) -> Self {
        self.reshaped(true, false)
    }

    /// This map with its top and bottom edges joined.
    pub fn wrapping_y(self) -> Self {
        self.reshaped(false, true)
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.shape.across.length
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.shape.down.length
    }

    fn reshaped<E: Direction>(self, wrap_x: bool, wrap_y: bool) -> SquareMap<E> {
        let mut shape = Squares {
            across: self.shape.across,
            down: self.shape.down,
            directions: PhantomData,
        };
        shape.across.wraps |= wrap_x;
        shape.down.wraps |= wrap_y;
        Lattice::lay(shape, self.numbering(), self.ground)
    }
}
