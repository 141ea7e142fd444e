//! Three ways to remember where a search has been.

use cgkit::grid::Pos;
use std::collections::HashSet;

pub trait Visited: Default {
    fn forget_all(&mut self);
    fn has(&self, pos: Pos) -> bool;
    fn add(&mut self, pos: Pos);
}

/// Needs no size, and hashes on every look.
#[derive(Default)]
pub struct Hashed<const W: usize>(HashSet<usize>);

impl<const W: usize> Visited for Hashed<W> {
    fn forget_all(&mut self) {
        self.0.clear();
    }

    fn has(&self, pos: Pos) -> bool {
        self.0.contains(&(pos.x + pos.y * W))
    }

    fn add(&mut self, pos: Pos) {
        self.0.insert(pos.x + pos.y * W);
    }
}

/// A bit for each cell and an integer for each row, so at most 32 columns.
pub struct Bits<const H: usize>(pub [u32; H]);

impl<const H: usize> Default for Bits<H> {
    fn default() -> Self {
        Self([0; H])
    }
}

impl<const H: usize> Visited for Bits<H> {
    fn forget_all(&mut self) {
        self.0 = [0; H];
    }

    fn has(&self, pos: Pos) -> bool {
        self.0[pos.y] >> pos.x & 1 != 0
    }

    fn add(&mut self, pos: Pos) {
        self.0[pos.y] |= 1 << pos.x;
    }
}

/// Each cell holds the number of the last search that came by, so a new number forgets them all.
pub struct Marks<const W: usize, const H: usize> {
    marks: [[u8; W]; H],
    generation: u8,
}

impl<const W: usize, const H: usize> Default for Marks<W, H> {
    fn default() -> Self {
        Self {
            marks: [[0; W]; H],
            generation: 1,
        }
    }
}

impl<const W: usize, const H: usize> Visited for Marks<W, H> {
    fn forget_all(&mut self) {
        // Once the numbers run out, old marks would pass for new ones: clear them for real.
        match self.generation.checked_add(1) {
            Some(next) => self.generation = next,
            None => *self = Self::default(),
        }
    }

    fn has(&self, pos: Pos) -> bool {
        self.marks[pos.y][pos.x] == self.generation
    }

    fn add(&mut self, pos: Pos) {
        self.marks[pos.y][pos.x] = self.generation;
    }
}
