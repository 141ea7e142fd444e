//! What every search needs of a board: numbered cells, and the exits of each.

use super::numbering::{Cell, Numbering};
use std::ops::Deref;

/// A way out of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit<S> {
    /// The number of the cell that it leads to.
    pub to: usize,
    /// What a path calls it.
    pub step: S,
    /// What it costs, for the searches that add up weights: 1 on a plain board.
    pub weight: u32,
}

impl<S> Exit<S> {
    /// An exit of weight 1.
    #[inline(always)]
    pub fn new(to: usize, step: S) -> Self {
        Self {
            to,
            step,
            weight: 1,
        }
    }
}

/// Anything that can be searched. For moves that none of the kit's boards has, write two methods:
///
/// ```
/// use cgkit::board::{Board, Exit, Numbering};
/// use cgkit::path::Bfs;
///
/// // A frog jumps two or three stones on:  F . . . . . . G
/// struct Stones(usize);
///
/// impl Board for Stones {
///     type Cell = usize;
///     type Step = u8;
///
///     fn numbering(&self) -> Numbering<usize> {
///         Numbering::new(self.0, 1)
///     }
///
///     fn exits(&self, from: usize, mut visit: impl FnMut(Exit<u8>)) {
///         for step in [2, 3] {
///             let to = from + usize::from(step);
///             if to < self.0 {
///                 visit(Exit::new(to, step));
///             }
///         }
///     }
/// }
///
/// assert_eq!(Bfs::new().path(&Stones(8), 0, 7), Some(&[2, 2, 3][..]));
/// ```
pub trait Board {
    /// What the cells are called.
    type Cell: Cell;
    /// What a path is made of: a direction, or on a graph the next node.
    type Step: Copy;

    /// The numbers by which the other methods know the cells.
    fn numbering(&self) -> Numbering<Self::Cell>;

    /// Calls `visit` for each exit of cell number `from`, always in the same order.
    ///
    /// An exit back to `from` counts as none. The kit's boards report walls that way, which saves
    /// a search the branch that it could not predict.
    fn exits(&self, from: usize, visit: impl FnMut(Exit<Self::Step>));

    /// Whether the cell with this number can be stood on. Tables leave out the others.
    fn is_walkable(&self, _number: usize) -> bool {
        true
    }

    /// The least that the way from one cell to another can weigh, which guides A*. A step must
    /// not lower it by more than the step's weight. With 0, A* is Dijkstra's search.
    fn estimate(&self, _from: Self::Cell, _to: Self::Cell) -> u32 {
        0
    }

    /// For speed alone: `exits`, perhaps without the way back of the `last` step, which led to
    /// `from`. In a corridor, one exit is then left.
    #[doc(hidden)]
    #[inline(always)]
    fn exits_after(&self, _last: Self::Step, from: usize, visit: impl FnMut(Exit<Self::Step>)) {
        self.exits(from, visit);
    }

    /// For speed alone: the cell that an exit of `from` leads to.
    #[doc(hidden)]
    #[inline(always)]
    fn cell_after(&self, _from: Self::Cell, exit: Exit<Self::Step>) -> Self::Cell {
        self.numbering().cell(exit.to)
    }
}

/// A board behind a reference, a `Box` or an `Rc` is searched like the board itself.
impl<P: Deref<Target: Board>> Board for P {
    type Cell = <P::Target as Board>::Cell;
    type Step = <P::Target as Board>::Step;

    fn numbering(&self) -> Numbering<Self::Cell> {
        P::Target::numbering(self)
    }

    #[inline(always)]
    fn exits(&self, from: usize, visit: impl FnMut(Exit<Self::Step>)) {
        P::Target::exits(self, from, visit);
    }

    #[inline(always)]
    fn exits_after(&self, last: Self::Step, from: usize, visit: impl FnMut(Exit<Self::Step>)) {
        P::Target::exits_after(self, last, from, visit);
    }

    fn is_walkable(&self, number: usize) -> bool {
        P::Target::is_walkable(self, number)
    }

    fn estimate(&self, from: Self::Cell, to: Self::Cell) -> u32 {
        P::Target::estimate(self, from, to)
    }

    #[inline(always)]
    fn cell_after(&self, from: Self::Cell, exit: Exit<Self::Step>) -> Self::Cell {
        P::Target::cell_after(self, from, exit)
    }
}
