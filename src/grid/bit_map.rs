//! A map as one bitboard a direction.

use super::{Bitboard, Dir, TileMap, Wall};

/// For each direction, the cells from which a step that way can be taken. All the cells of a
/// set can then take a step at once, with a mask and a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitMap<B> {
    exits: [B; 4],
}

impl<B: Bitboard> BitMap<B> {
    /// A map with no walls.
    pub fn open() -> Self {
        Self::from_openings([B::FULL; 4])
    }

    /// The map of tiles that are open up, right, down and left on the given cells. A step needs
    /// both tiles open.
    #[inline]
    pub fn from_openings([up, right, down, left]: [B; 4]) -> Self {
        let up = up & down.shift(Dir::Down);
        let left = left & right.shift(Dir::Right);
        Self {
            exits: [up, left.slide(Dir::Left), up.slide(Dir::Up), left],
        }
    }

    /// The same map as `tiles`.
    ///
    /// # Panics
    /// If the sizes differ.
    pub fn from_tiles(tiles: &TileMap) -> Self {
        assert_eq!(
            (tiles.width(), tiles.height()),
            (B::WIDTH, B::HEIGHT),
            "the sizes differ"
        );
        Self::from_openings(Dir::ALL.map(|dir| B::from_fn(|pos| tiles.tile(pos).is_open(dir))))
    }

    /// The cells from which a step towards `dir` can be taken.
    #[inline]
    pub fn exits(&self, dir: Dir) -> B {
        self.exits[dir as usize]
    }

    /// Where a step towards `dir` takes those of `cells` that can make it.
    #[inline]
    pub fn step(&self, cells: B, dir: Dir) -> B {
        (cells & self.exits(dir)).slide(dir)
    }

    /// Every cell one step from one of `cells`.
    #[inline]
    pub fn neighbours(&self, cells: B) -> B {
        self.step(cells, Dir::Up)
            | self.step(cells, Dir::Right)
            | self.step(cells, Dir::Down)
            | self.step(cells, Dir::Left)
    }

    /// Closes the side of each of `cells` towards `dir`, both ways.
    #[inline]
    pub fn close(&mut self, cells: B, dir: Dir) {
        let back = dir.opposite();
        self.exits[dir as usize] = self.exits(dir) & !cells;
        self.exits[back as usize] = self.exits(back) & !cells.shift(dir);
    }

    /// This map with `wall` on it.
    ///
    /// # Panics
    /// If the wall starts off the board.
    #[inline]
    pub fn with_wall(mut self, wall: Wall) -> Self {
        let (side, run) = wall.orientation.side_and_run();
        let first = B::cell(wall.pos);
        self.close(first | first.shift(run), side);
        self
    }
}
