//! Sets of cells, one bit each.

use super::{Dir, Pos};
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
        std::iter::from_fn(move || self.first().inspect(|&pos| self = self ^ Self::cell(pos)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Board128, Board64, Wide128, Wide32, Wide64};
    use crate::search::Rng;

    fn acts_as_a_list_of_cells<B: Bitboard>() {
        let mut rng = Rng::new(1);
        for density in 0..=20 {
            let all = (0..B::WIDTH * B::HEIGHT).map(|i| Pos::new(i % B::WIDTH, i / B::WIDTH));
            let list: Vec<_> = all.filter(|_| rng.below(20) < density).collect();
            let set = list.iter().fold(B::EMPTY, |set, &pos| set | B::cell(pos));
            assert_eq!(set.cells().collect::<Vec<_>>(), list);
            assert_eq!(set.count() as usize, list.len());
            assert_eq!((!set).count() as usize, B::WIDTH * B::HEIGHT - list.len());
            assert_eq!(B::from_words(|index| set.word(index)), set);
            for dir in Dir::ALL {
                let moved = B::from_fn(|pos| set.contains(pos.step(dir.opposite())));
                assert_eq!(set.shift(dir), moved);
            }
        }
        assert_eq!(B::from_words(|_| u128::MAX), B::FULL);
    }

    #[test]
    fn every_board_acts_as_a_list_of_cells() {
        acts_as_a_list_of_cells::<Board64<7, 7>>();
        acts_as_a_list_of_cells::<Board64<8, 8>>();
        acts_as_a_list_of_cells::<Board64<64, 1>>();
        acts_as_a_list_of_cells::<Board64<1, 64>>();
        acts_as_a_list_of_cells::<Board128<9, 9>>();
        acts_as_a_list_of_cells::<Board128<16, 8>>();
        acts_as_a_list_of_cells::<Wide32<30, 20>>();
        acts_as_a_list_of_cells::<Wide32<32, 1>>();
        acts_as_a_list_of_cells::<Wide64<64, 3>>();
        acts_as_a_list_of_cells::<Wide128<96, 5>>();
    }
}
