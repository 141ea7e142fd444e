//! A tile map as a board.

use super::exits::{Board, Exit};
use super::numbering::Numbering;
use crate::grid::{Dir, Pos, Tile, TileMap};

impl Board for TileMap {
    type Cell = Pos;
    type Step = Dir;

    #[inline(always)]
    fn numbering(&self) -> Numbering<Pos> {
        Numbering::new(self.width(), self.height())
    }

    #[inline(always)]
    fn exits(&self, from: usize, mut visit: impl FnMut(Exit<Dir>)) {
        let sides = self.passable_sides(from);
        let exit = |step, stride| Exit::new(from.wrapping_add(stride & sides.mask(step)), step);
        visit(exit(Dir::Up, self.width().wrapping_neg()));
        visit(exit(Dir::Right, 1));
        visit(exit(Dir::Down, self.width()));
        visit(exit(Dir::Left, usize::MAX));
    }

    #[inline(always)]
    fn exits_after(&self, last: Dir, from: usize, mut visit: impl FnMut(Exit<Dir>)) {
        self.passable_sides(from).each_after(last, |step| {
            visit(Exit::new(from.wrapping_add(self.stride(step)), step));
        });
    }

    #[inline(always)]
    fn cell_after(&self, from: Pos, exit: Exit<Dir>) -> Pos {
        from.step(exit.step)
    }

    fn is_walkable(&self, number: usize) -> bool {
        self.tiles()[number] != Tile::CLOSED
    }

    #[inline(always)]
    fn estimate(&self, from: Pos, to: Pos) -> u32 {
        from.manhattan(to) as u32
    }
}
