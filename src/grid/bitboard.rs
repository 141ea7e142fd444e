//! Sets of cells, one bit each.

use super::dir::Dir;
use super::pos::Pos;
use std::fmt::Debug;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// A set of cells on a board of fixed size. `!` stays on the board.
pub trait Bitboard:
    Copy
    + Eq
    + Debug
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    /// The number of columns.
    const WIDTH: usize;
    /// The number of rows.
    const HEIGHT: usize;
    /// No cell.
    const EMPTY: Self;
    /// Every cell.
    const FULL: Self;

    /// Whether each row has an integer of its own; if not, one integer holds the board.
    const BY_ROWS: bool;
    /// The size of those integers, in bits.
    const WORD_BITS: u32;

    /// Integer number `index` of the board, or 0 past the last. With
    /// [`from_words`](Self::from_words), this is how code for any board gets at the bits.
    fn word(&self, index: usize) -> u128;

    /// The board whose integers `word` gives; bits beyond the board are dropped.
    fn from_words(word: impl Fn(usize) -> u128) -> Self;

    /// Just `pos`.
    ///
    /// # Panics
    /// If `pos` is off the board.
    fn cell(pos: Pos) -> Self;

    /// The number of cells.
    fn count(self) -> u32;

    /// The first cell in reading order.
    fn first(self) -> Option<Pos>;

    /// Every cell moved one step towards `dir`; those that leave the board are dropped.
    fn shift(self, dir: Dir) -> Self;

    /// A cheaper [`shift`](Self::shift) for sets in which no cell would leave the board.
    /// For any other set the result is meaningless.
    fn slide(self, dir: Dir) -> Self;

    /// The cells for which `test` holds.
    fn from_fn(mut test: impl FnMut(Pos) -> bool) -> Self {
        Self::FULL
            .cells()
            .filter(|&pos| test(pos))
            .fold(Self::EMPTY, |set, pos| set | Self::cell(pos))
    }

    /// Whether there is no cell.
    #[inline]
    fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// Whether the two sets share a cell.
    #[inline]
    fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// Whether `pos` is in the set; false off the board.
    fn contains(self, pos: Pos) -> bool;

    /// The cells, in reading order.
    #[inline]
    fn cells(mut self) -> impl Iterator<Item = Pos> {
        std::iter::from_fn(move || {
            let pos = self.first()?;
            self = self ^ Self::cell(pos);
            Some(pos)
        })
    }
}
