//! The sides through which a cell can be left.

use super::dir::Dir;

/// A set of directions. Unlike in a tile, `Up` is the lowest bit, which is the quickest to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides(u8);

impl Sides {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn has(self, dir: Dir) -> bool {
        self.0 & (1 << dir as u8) != 0
    }

    /// All ones if the set has `dir`, else 0.
    #[inline(always)]
    pub fn mask(self, dir: Dir) -> usize {
        usize::from(self.has(dir)).wrapping_neg()
    }

    #[inline(always)]
    pub fn put(&mut self, dir: Dir, open: bool) {
        self.0 = (self.0 & !(1 << dir as u8)) | (u8::from(open) << dir as u8);
    }

    /// Calls `visit` for each side, clockwise from the top, but for the way back of `last`.
    #[inline(always)]
    pub fn each_after(self, last: Dir, mut visit: impl FnMut(Dir)) {
        let mut left = u32::from(self.0) & !(1 << (last as u32 ^ 2));
        while left != 0 {
            // Unlike a look in `Dir::ALL`, this compiles to nothing.
            visit(match left.trailing_zeros() % 4 {
                0 => Dir::Up,
                1 => Dir::Right,
                2 => Dir::Down,
                _ => Dir::Left,
            });
            left &= left - 1;
        }
    }
}
