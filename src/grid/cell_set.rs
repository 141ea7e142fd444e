//! What a search needs of a set of cells.

use super::bitboard::Bitboard;
use super::dir::{Dir, Direction};
use std::ops::{BitAnd, BitOr, BitXor};

/// A bitboard, either as it is or held in vector registers. Each search is written once against
/// this, so its portable and tuned forms cannot drift apart.
pub trait CellSet:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    /// The ordinary form.
    type Board: Bitboard;

    /// `board`, held the way this set is.
    fn hold(self, board: &Self::Board) -> Self;

    /// The set in its ordinary form.
    fn board(self) -> Self::Board;

    /// The cells that are not in `other`.
    fn minus(self, other: Self) -> Self;

    /// Whether the two share a cell.
    fn overlaps(self, other: Self) -> bool;

    /// Every cell moved one step. Those that leave the board may reappear on it, unless
    /// `guarded`, and may leave bits beyond it in any case.
    fn nudged(self, dir: Dir, guarded: bool) -> Self;

    /// [`nudged`](Self::nudged), for diagonals too.
    #[inline(always)]
    fn moved(self, dir: impl Direction, guarded: bool) -> Self {
        match dir.parts() {
            (first, None) => self.nudged(first, guarded),
            (first, Some(second)) => self.nudged(first, guarded).nudged(second, guarded),
        }
    }

    /// Whether the two are not the same.
    #[inline(always)]
    fn differs(self, other: Self) -> bool {
        (self ^ other).overlaps(self ^ other)
    }
}

impl<B: Bitboard> CellSet for B {
    type Board = B;

    #[inline(always)]
    fn hold(self, board: &B) -> B {
        *board
    }

    #[inline(always)]
    fn board(self) -> B {
        self
    }

    #[inline(always)]
    fn minus(self, other: B) -> B {
        self ^ (self & other)
    }

    #[inline(always)]
    fn overlaps(self, other: B) -> bool {
        self.meets(other)
    }

    #[inline(always)]
    fn nudged(self, dir: Dir, guarded: bool) -> B {
        if guarded {
            self.shift(dir)
        } else {
            self.slide(dir)
        }
    }
}

/// Repeats the body for each direction. A loop would do, but for wide boards the compiler leaves
/// it rolled and then picks every shift at run time.
macro_rules! for_each_direction {
    ($dir:ident: $kind:ty => $body:expr) => {
        for_each_direction!($dir: $kind => $body; 0 1 2 3 4 5 6 7)
    };
    ($dir:ident: $kind:ty => $body:expr; $($index:literal)*) => {{
        $(if const { $index < <$kind>::CLOCKWISE.len() } {
            let $dir = <$kind>::CLOCKWISE[$index];
            $body;
        })*
    }};
}

pub(crate) use for_each_direction;
