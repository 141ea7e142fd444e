//! A wide board in vector registers.

use super::vector::Vector;
use crate::grid::{Bitboard, CellSet, Dir};
use crate::path::cpu::Avx2;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitOr, BitXor};

/// Row `y` is lane `y / K` of register `y % K`. A step up or down then only renames the
/// registers, but for one whose lanes move along.
#[derive(Clone, Copy)]
pub struct Rows<B, const K: usize> {
    vectors: [Vector; K],
    cpu: Avx2,
    board: PhantomData<B>,
}

impl<B, const K: usize> Rows<B, K> {
    #[inline(always)]
    pub fn empty(cpu: Avx2) -> Self {
        Self {
            vectors: [Vector::from_u32s(cpu, [0; 8]); K],
            cpu,
            board: PhantomData,
        }
    }
}

macro_rules! by_register {
    ($method:ident) => {
        #[inline(always)]
        fn $method(mut self, other: Self) -> Self {
            for k in 0..K {
                self.vectors[k] = self.vectors[k].$method(other.vectors[k]);
            }
            self
        }
    };
}

impl<B: Bitboard, const K: usize> CellSet for Rows<B, K> {
    type Board = B;

    by_register!(minus);

    #[inline(always)]
    fn hold(mut self, board: &B) -> Self {
        for k in 0..K {
            let mut lanes = [0; 8];
            for (lane, row) in lanes.iter_mut().enumerate() {
                *row = board.word(lane * K + k) as u32;
            }
            self.vectors[k] = Vector::from_u32s(self.cpu, lanes);
        }
        self
    }

    #[inline(always)]
    fn board(self) -> B {
        let mut rows = [[0; K]; 8];
        for (k, vector) in self.vectors.iter().enumerate() {
            for (lane, row) in vector.u32s().into_iter().enumerate() {
                rows[lane][k] = row;
            }
        }
        B::from_words(|y| rows.as_flattened()[y].into())
    }

    #[inline(always)]
    fn overlaps(self, other: Self) -> bool {
        if K == 1 {
            return self.vectors[0].overlaps(other.vectors[0]);
        }
        let shared = (self & other).vectors;
        let mut any = shared[0];
        for &vector in &shared[1..] {
            any = any | vector;
        }
        !any.is_zero()
    }

    #[inline(always)]
    fn nudged(mut self, dir: Dir, _guarded: bool) -> Self {
        let old = self.vectors;
        for k in 0..K {
            self.vectors[k] = match dir {
                Dir::Up if k == K - 1 => old[0].shr32(),
                Dir::Up => old[k + 1],
                Dir::Right => old[k].shl1_u32(),
                Dir::Down if k == 0 => old[K - 1].shl32(),
                Dir::Down => old[k - 1],
                Dir::Left => old[k].shr1_u32(),
            };
        }
        self
    }
}

impl<B, const K: usize> BitAnd for Rows<B, K> {
    type Output = Self;
    by_register!(bitand);
}

impl<B, const K: usize> BitOr for Rows<B, K> {
    type Output = Self;
    by_register!(bitor);
}

impl<B, const K: usize> BitXor for Rows<B, K> {
    type Output = Self;
    by_register!(bitxor);
}
