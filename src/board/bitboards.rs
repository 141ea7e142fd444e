//! A map of bitboards as a board, for the searches that bitboards do not have of their own.

use super::exits::{Board, Exit};
use super::numbering::Numbering;
use crate::grid::{for_each_direction, Bitboard, Direction, MaskMap, Pos};

impl<B: Bitboard, D: Direction, const N: usize> Board for MaskMap<B, D, N> {
    type Cell = Pos;
    type Step = D;

    #[inline(always)]
    fn numbering(&self) -> Numbering<Pos> {
        Numbering::new(B::WIDTH, B::HEIGHT)
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<D>)) {
        let here = Pos::new(from % B::WIDTH, from / B::WIDTH);
        for_each_direction!(step: D => {
            let next = here.towards(step);
            let is_open = if Self::IS_FLOOR {
                self.masks[0].contains(next)
            } else {
                self.masks[step.index()].contains(here)
            };
            if is_open {
                visit(Exit::new(next.x + next.y * B::WIDTH, step));
            }
        });
    }

    fn is_walkable(&self, number: usize) -> bool {
        !Self::IS_FLOOR || self.masks[0].contains(self.numbering().cell(number))
    }
}
