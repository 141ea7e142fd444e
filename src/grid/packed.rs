//! Bitboards that fit one integer.

use super::bitboard::Bitboard;
use super::dir::Dir;
use super::pos::Pos;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// A `W` x `H` board of up to 64 cells: cell (x, y) is bit `x + y * W`. A board that does not fit
/// does not compile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Board64<const W: usize, const H: usize>(u64);

/// Like [`Board64`], for up to 128 cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Board128<const W: usize, const H: usize>(u128);

macro_rules! set_operator {
    ($board:ident, $operator:ident, $method:ident) => {
        impl<const W: usize, const H: usize> $operator for $board<W, H> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    };
}

macro_rules! packed_board {
    ($board:ident, $word:ty) => {
        impl<const W: usize, const H: usize> $board<W, H> {
            /// The cells whose bits are set; bits beyond the board are dropped.
            #[inline]
            pub const fn from_bits(bits: $word) -> Self {
                Self(bits & Self::FULL.0)
            }

            /// The integer behind the set.
            #[inline]
            pub const fn bits(self) -> $word {
                self.0
            }

            /// All of row `y`, which must be on the board.
            #[inline]
            pub const fn row(y: usize) -> Self {
                assert!(y < H, "no such row");
                let top_row = Self::FULL.0 >> (W * (H - 1));
                Self(top_row << (W * y))
            }

            /// All of column `x`, which must be on the board.
            #[inline]
            pub const fn column(x: usize) -> Self {
                assert!(x < W, "no such column");
                // The full board is the top row times a bit at the start of each row.
                let left_column = const { Self::FULL.0 / Self::row(0).0 };
                Self(left_column << x)
            }
        }

        impl<const W: usize, const H: usize> Bitboard for $board<W, H> {
            const WIDTH: usize = W;
            const HEIGHT: usize = H;
            const EMPTY: Self = Self(0);
            const FULL: Self = Self(<$word>::MAX >> (<$word>::BITS as usize - W * H));
            const BY_ROWS: bool = false;
            const WORD_BITS: u32 = <$word>::BITS;

            #[inline]
            fn word(&self, index: usize) -> u128 {
                if index == 0 {
                    self.0.into()
                } else {
                    0
                }
            }

            #[inline]
            fn from_words(word: impl Fn(usize) -> u128) -> Self {
                Self::from_bits(word(0) as $word)
            }

            #[inline]
            fn contains(self, pos: Pos) -> bool {
                pos.x < W && pos.y < H && (self.0 >> (pos.x + pos.y * W)) & 1 != 0
            }

            #[inline]
            fn cell(pos: Pos) -> Self {
                assert!(pos.x < W && pos.y < H, "{pos:?} is off the board");
                Self::from_bits(1 << (pos.x + pos.y * W))
            }

            #[inline]
            fn count(self) -> u32 {
                self.0.count_ones()
            }

            #[inline]
            fn first(self) -> Option<Pos> {
                let index = self.0.trailing_zeros() as usize;
                (self.0 != 0).then_some(Pos::new(index % W, index / W))
            }

            #[inline]
            fn shift(self, dir: Dir) -> Self {
                let edges = const {
                    [
                        Self::row(0),
                        Self::column(W - 1),
                        Self::row(H - 1),
                        Self::column(0),
                    ]
                };
                (self & !edges[dir as usize]).slide(dir)
            }

            #[inline]
            fn slide(self, dir: Dir) -> Self {
                Self(match dir {
                    Dir::Up => self.0.wrapping_shr(W as u32),
                    Dir::Right => self.0 << 1,
                    Dir::Down => self.0.wrapping_shl(W as u32),
                    Dir::Left => self.0 >> 1,
                })
            }
        }

        impl<const W: usize, const H: usize> Not for $board<W, H> {
            type Output = Self;

            #[inline]
            fn not(self) -> Self {
                Self::from_bits(!self.0)
            }
        }

        set_operator!($board, BitAnd, bitand);
        set_operator!($board, BitOr, bitor);
        set_operator!($board, BitXor, bitxor);
    };
}

packed_board!(Board64, u64);
packed_board!(Board128, u128);
