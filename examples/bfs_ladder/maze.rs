//! The map that every rung searches.

use cgkit::grid::{Dir, Pos, TileMap};

/// Four bits a tile (up 8, right 4, down 2, left 1), with the size known to the compiler.
pub struct Maze<const W: usize, const H: usize>([[u8; W]; H]);

impl<const W: usize, const H: usize> Maze<W, H> {
    pub fn new(map: &TileMap) -> Self {
        let row = |y| std::array::from_fn(|x| map.tile(Pos::new(x, y)).bits());
        Self(std::array::from_fn(row))
    }

    #[inline(always)]
    pub fn tile(&self, pos: Pos) -> u8 {
        self.0[pos.y][pos.x]
    }

    /// The cell and tile that a step from `pos`, whose tile is `tile`, leads to, unless `seen`
    /// says that the search has been there.
    #[inline(always)]
    pub fn step(
        &self,
        pos: Pos,
        tile: u8,
        dir: Dir,
        seen: impl FnOnce(Pos) -> bool,
    ) -> Option<(Pos, u8)> {
        let (inside, out, back) = match dir {
            Dir::Up => (pos.y > 0, 8, 2),
            Dir::Right => (pos.x < W - 1, 4, 1),
            Dir::Down => (pos.y < H - 1, 2, 8),
            Dir::Left => (pos.x > 0, 1, 4),
        };
        let next = pos.step(dir);
        let open = inside && tile & out != 0 && !seen(next) && self.tile(next) & back != 0;
        open.then(|| (next, self.tile(next)))
    }
}

/// A breadth-first search that can be used again and again.
pub trait Rung<const W: usize, const H: usize>: Default {
    /// The fewest steps from `start` to `goal`.
    fn search(&mut self, maze: &Maze<W, H>, start: Pos, goal: Pos) -> Option<u32>;

    /// After a search that succeeded, puts in `cells` those of its path, from the goal back.
    fn retrace(&self, cells: &mut Vec<Pos>);
}

/// Calls `visit` for each direction, as four separate pieces of code.
#[inline(always)]
pub fn each_way(mut visit: impl FnMut(Dir)) {
    visit(Dir::Up);
    visit(Dir::Down);
    visit(Dir::Left);
    visit(Dir::Right);
}
