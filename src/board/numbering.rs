//! Numbers for the cells of a board, so that what is known of them fits in plain arrays.

use crate::grid::Pos;
use std::fmt::Debug;
use std::marker::PhantomData;

/// What a board calls its cells: a [`Pos`], a hex, or a node's `usize`.
pub trait Cell: Copy + Eq + Debug {
    /// A column and a row that no other cell has. A negative one wraps around.
    fn to_pos(self) -> Pos;

    /// The reverse of [`to_pos`](Self::to_pos).
    fn from_pos(pos: Pos) -> Self;
}

impl Cell for Pos {
    #[inline(always)]
    fn to_pos(self) -> Pos {
        self
    }

    #[inline(always)]
    fn from_pos(pos: Pos) -> Self {
        pos
    }
}

impl Cell for usize {
    #[inline(always)]
    fn to_pos(self) -> Pos {
        Pos::new(self, 0)
    }

    #[inline(always)]
    fn from_pos(pos: Pos) -> Self {
        pos.x
    }
}

/// Numbers the cells of a rectangle from 0, in reading order. A graph's nodes are one row, so
/// each keeps its own number.
///
/// ```
/// use cgkit::board::Numbering;
/// use cgkit::grid::Pos;
///
/// // 0 1 2
/// // 3 4 5
/// let numbering = Numbering::new(3, 2);
/// assert_eq!(numbering.number(Pos::new(1, 1)), 4);
/// assert_eq!(numbering.cell(2), Pos::new(2, 0));
/// assert_eq!(numbering.try_number(Pos::new(3, 0)), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbering<C> {
    corner: Pos,
    width: usize,
    height: usize,
    /// Just under 2^64 / `width`: a multiplication finds the row sooner than a division.
    reciprocal: u64,
    cells: PhantomData<C>,
}

impl<C: Cell> Numbering<C> {
    /// For a rectangle whose top left is (0, 0). The searches take fewer than 2^32 cells.
    #[inline(always)]
    pub const fn new(width: usize, height: usize) -> Self {
        Self {
            corner: Pos::new(0, 0),
            width,
            height,
            reciprocal: u64::MAX / if width == 0 { 1 } else { width as u64 },
            cells: PhantomData,
        }
    }

    /// The same rectangle, with `corner` at its top left.
    pub fn starting_at(self, corner: C) -> Self {
        let corner = corner.to_pos();
        Self { corner, ..self }
    }

    /// How many numbers there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.width * self.height
    }

    /// The number of `cell`, or `None` if it is outside the rectangle.
    #[inline]
    pub fn try_number(&self, cell: C) -> Option<usize> {
        let x = cell.to_pos().x.wrapping_sub(self.corner.x);
        let y = cell.to_pos().y.wrapping_sub(self.corner.y);
        (x < self.width && y < self.height).then(|| x + y * self.width)
    }

    /// The number of `cell`.
    ///
    /// # Panics
    /// If it is outside the rectangle.
    #[inline]
    pub fn number(&self, cell: C) -> usize {
        match self.try_number(cell) {
            Some(number) => number,
            None => panic!("{cell:?} is off the map"),
        }
    }

    /// The cell with this `number`, which must be below [`count`](Self::count).
    #[inline(always)]
    pub fn cell(&self, number: usize) -> C {
        let row = (((number + 1) as u128 * u128::from(self.reciprocal)) >> 64) as usize;
        let x = self.corner.x.wrapping_add(number - row * self.width);
        C::from_pos(Pos::new(x, self.corner.y.wrapping_add(row)))
    }
}
