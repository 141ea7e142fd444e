//! Bitboards too large for one integer.

use super::bitboard::Bitboard;
use super::dir::Dir;
use super::pos::Pos;
use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// A `W` x `H` board with an integer for each row: cell (x, y) is bit `x` of row `y`. A row that
/// does not fit its integer does not compile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wide<T, const W: usize, const H: usize>([T; H]);

/// A board of up to 32 columns. With at most 32 rows it is searched in vector registers.
pub type Wide32<const W: usize, const H: usize> = Wide<u32, W, H>;
/// A board of up to 64 columns.
pub type Wide64<const W: usize, const H: usize> = Wide<u64, W, H>;
/// A board of up to 128 columns.
pub type Wide128<const W: usize, const H: usize> = Wide<u128, W, H>;

macro_rules! wide_board {
    ($word:ty) => {
        impl<const W: usize, const H: usize> Wide<$word, W, H> {
            const ROW: $word = <$word>::MAX >> (<$word>::BITS as usize - W);

            /// The cells whose bits are set; bits beyond the board are dropped.
            #[inline]
            pub fn from_bits(rows: [$word; H]) -> Self {
                Self(rows) & Self::FULL
            }

            /// The integers behind the set, from the top row.
            #[inline]
            pub const fn bits(&self) -> &[$word; H] {
                &self.0
            }

            /// All of row `y`, which must be on the board.
            #[inline]
            pub const fn row(y: usize) -> Self {
                let mut rows = [0; H];
                rows[y] = Self::ROW;
                Self(rows)
            }

            /// All of column `x`, which must be on the board.
            #[inline]
            pub const fn column(x: usize) -> Self {
                assert!(x < W, "no such column");
                Self([1 << x; H])
            }

            /// Adds `pos` if it is missing and removes it if not, touching only its row.
            ///
            /// # Panics
            /// If `pos` is off the board.
            #[inline]
            pub fn toggle(&mut self, pos: Pos) {
                assert!(pos.x < W && pos.y < H, "{pos:?} is off the board");
                self.0[pos.y] ^= 1 << pos.x;
            }
        }

        impl<const W: usize, const H: usize> Bitboard for Wide<$word, W, H> {
            const WIDTH: usize = W;
            const HEIGHT: usize = H;
            const EMPTY: Self = Self([0; H]);
            const FULL: Self = Self([Self::ROW; H]);
            const BY_ROWS: bool = true;
            const WORD_BITS: u32 = <$word>::BITS;

            #[inline]
            fn word(&self, index: usize) -> u128 {
                self.0.get(index).map_or(0, |&row| row.into())
            }

            #[inline(always)]
            fn from_words(word: impl Fn(usize) -> u128) -> Self {
                let mut board = Self::FULL;
                for y in 0..H {
                    board.0[y] &= word(y) as $word;
                }
                board
            }

            #[inline]
            fn contains(self, pos: Pos) -> bool {
                pos.x < W && pos.y < H && (self.0[pos.y] >> pos.x) & 1 != 0
            }

            #[inline]
            fn cell(pos: Pos) -> Self {
                let mut board = Self::EMPTY;
                board.toggle(pos);
                board
            }

            #[inline]
            fn is_empty(self) -> bool {
                self.0.iter().fold(0, |any, row| any | row) == 0
            }

            #[inline]
            fn count(self) -> u32 {
                self.0.iter().map(|row| row.count_ones()).sum()
            }

            #[inline]
            fn first(self) -> Option<Pos> {
                let y = self.0.iter().position(|&row| row != 0)?;
                Some(Pos::new(self.0[y].trailing_zeros() as usize, y))
            }

            #[inline(always)]
            fn shift(self, dir: Dir) -> Self {
                self.slide(dir) & Self::FULL
            }

            #[inline(always)]
            fn slide(self, dir: Dir) -> Self {
                let mut rows = [0; H];
                match dir {
                    Dir::Up => rows[..H - 1].copy_from_slice(&self.0[1..]),
                    Dir::Right => rows = from_fn(|y| self.0[y] << 1),
                    Dir::Down => rows[1..].copy_from_slice(&self.0[..H - 1]),
                    Dir::Left => rows = from_fn(|y| self.0[y] >> 1),
                }
                Self(rows)
            }
        }

        impl<const W: usize, const H: usize> Not for Wide<$word, W, H> {
            type Output = Self;

            #[inline]
            fn not(self) -> Self {
                self ^ Self::FULL
            }
        }
    };
}

wide_board!(u32);
wide_board!(u64);
wide_board!(u128);

macro_rules! row_operator {
    ($operator:ident, $method:ident) => {
        impl<T: Copy + $operator<Output = T>, const W: usize, const H: usize> $operator
            for Wide<T, W, H>
        {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: Self) -> Self {
                for y in 0..H {
                    self.0[y] = self.0[y].$method(other.0[y]);
                }
                self
            }
        }
    };
}

row_operator!(BitAnd, bitand);
row_operator!(BitOr, bitor);
row_operator!(BitXor, bitxor);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_and_columns_are_where_they_belong() {
        type Cells = Wide32<3, 2>;
        assert_eq!(Cells::row(1).bits(), &[0, 7]);
        let mut cells = Cells::column(2);
        cells.toggle(Pos::new(2, 0));
        cells.toggle(Pos::new(0, 0));
        assert_eq!(cells, Cells::from_bits([0b1001, 0b100]));
    }
}
