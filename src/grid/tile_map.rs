//! A map of tiles that connect to their neighbours.

use super::dir::Dir;
use super::pos::Pos;
use super::rows::{Rectangle, MAX_SIDE};
use super::sides::Sides;
use super::tile::Tile;

/// A rectangle of [`Tile`]s. A step needs both tiles open on the side they share.
///
/// ```
/// use cgkit::grid::{Dir, Pos, Tile, TileMap};
///
/// let mut map = TileMap::new(3, 2, Tile::OPEN);
/// map.add_wall(Pos::new(0, 0), Dir::Right);
/// assert_eq!(map.step(Pos::new(1, 0), Dir::Left), None);
/// assert_eq!(map.step(Pos::new(1, 0), Dir::Down), Some(Pos::new(1, 1)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileMap {
    width: usize,
    height: usize,
    tiles: Vec<Tile>,
    /// For each cell the sides through which a step can be taken, so that a search reads one byte.
    passable: Vec<Sides>,
    /// What a step in each direction adds to a cell's index, wrapping.
    strides: [usize; 4],
}

impl TileMap {
    /// The most columns, and the most rows.
    pub const MAX_SIDE: usize = MAX_SIDE;

    /// A map filled with `tile`.
    ///
    /// # Panics
    /// If a side is over [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn new(width: usize, height: usize, tile: Tile) -> Self {
        assert!(width.max(height) <= Self::MAX_SIDE, "side over 1024");
        let cells = vec![tile; width * height];
        Self::from_tiles(Rectangle {
            width,
            height,
            cells,
        })
    }

    pub(super) fn from_tiles(
        Rectangle {
            width,
            height,
            cells,
        }: Rectangle<Tile>,
    ) -> Self {
        let mut map = Self {
            width,
            height,
            passable: vec![Sides::NONE; cells.len()],
            tiles: cells,
            strides: [width.wrapping_neg(), 1, width, usize::MAX],
        };
        for y in 0..height {
            for x in 0..width {
                map.update_side(Pos::new(x, y), Dir::Right);
                map.update_side(Pos::new(x, y), Dir::Down);
            }
        }
        map
    }

    /// Works out again whether the side of `pos` towards `dir` can be passed.
    #[inline(always)]
    fn update_side(&mut self, pos: Pos, dir: Dir) {
        if self.contains(pos.step(dir)) {
            let here = self.index(pos);
            let there = self.index(pos.step(dir));
            let back = dir.opposite();
            let open = self.tiles[here].is_open(dir) & self.tiles[there].is_open(back);
            self.passable[here].put(dir, open);
            self.passable[there].put(back, open);
        }
    }

    /// The sides through which a step can be taken from the cell at `index`.
    #[inline(always)]
    pub(crate) fn passable_sides(&self, index: usize) -> Sides {
        self.passable[index]
    }

    /// What a step towards `dir` adds to a cell's index, wrapping.
    #[inline(always)]
    pub(crate) fn stride(&self, dir: Dir) -> usize {
        self.strides[dir as usize]
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether `pos` is on the map.
    pub fn contains(&self, pos: Pos) -> bool {
        pos.x < self.width && pos.y < self.height
    }

    /// Every cell, in reading order.
    pub fn positions(&self) -> impl Iterator<Item = Pos> + use<> {
        let width = self.width;
        (0..self.tiles.len()).map(move |index| Pos::new(index % width, index / width))
    }

    /// The place of `pos` in reading order, for arrays kept beside the map.
    ///
    /// # Panics
    /// If `pos` is off the map.
    #[inline]
    pub fn index(&self, pos: Pos) -> usize {
        assert!(self.contains(pos), "{pos:?} is off the map");
        pos.x + pos.y * self.width
    }

    /// The tile at `pos`.
    ///
    /// # Panics
    /// If `pos` is off the map.
    #[inline]
    pub fn tile(&self, pos: Pos) -> Tile {
        self.tiles[self.index(pos)]
    }

    /// Every tile, in reading order.
    pub fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    /// Puts `tile` at `pos`, and returns the tile that was there.
    ///
    /// # Panics
    /// If `pos` is off the map.
    pub fn set(&mut self, pos: Pos, tile: Tile) -> Tile {
        let index = self.index(pos);
        let old = std::mem::replace(&mut self.tiles[index], tile);
        for dir in Dir::ALL {
            self.update_side(pos, dir);
        }
        old
    }

    /// Where a step from `pos` towards `dir` leads, if it can be taken.
    ///
    /// # Panics
    /// If `pos` is off the map.
    #[inline]
    pub fn step(&self, pos: Pos, dir: Dir) -> Option<Pos> {
        let sides = self.passable_sides(self.index(pos));
        sides.has(dir).then_some(pos.step(dir))
    }

    /// Closes the side of `pos` towards `dir`, on both tiles.
    ///
    /// # Panics
    /// If `pos` is off the map.
    pub fn add_wall(&mut self, pos: Pos, dir: Dir) {
        self.set_side(pos, dir, false);
    }

    /// Opens the side of `pos` towards `dir`, on both tiles.
    ///
    /// # Panics
    /// If `pos` is off the map.
    pub fn remove_wall(&mut self, pos: Pos, dir: Dir) {
        self.set_side(pos, dir, true);
    }

    fn set_side(&mut self, pos: Pos, dir: Dir, open: bool) {
        self.set(pos, self.tile(pos).with(dir, open));
        let next = pos.step(dir);
        if self.contains(next) {
            self.set(next, self.tile(next).with(dir.opposite(), open));
        }
    }

    /// Slides row `line` (for `Left` and `Right`) or column `line` one cell towards `dir`.
    /// `tile` fills the gap, and the tile that falls off is returned.
    ///
    /// # Panics
    /// If there is no such row or column.
    pub fn push(&mut self, line: usize, dir: Dir, tile: Tile) -> Tile {
        let mut pos = match dir {
            Dir::Up => Pos::new(line, self.height.wrapping_sub(1)),
            Dir::Right => Pos::new(0, line),
            Dir::Down => Pos::new(line, 0),
            Dir::Left => Pos::new(self.width.wrapping_sub(1), line),
        };
        let mut carried = self.set(pos, tile);
        while self.contains(pos.step(dir)) {
            pos = pos.step(dir);
            carried = self.set(pos, carried);
        }
        carried
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn digits(text: &str) -> TileMap {
        TileMap::from_digits(text.lines()).unwrap()
    }

    #[test]
    fn a_step_needs_both_tiles_open() {
        let map = digits("0100 0101 1110");
        assert_eq!(map.step(Pos::new(0, 0), Dir::Right), Some(Pos::new(1, 0)));
        assert_eq!(map.step(Pos::new(1, 0), Dir::Right), None);
        assert_eq!(Dir::ALL.map(|dir| map.step(Pos::new(2, 0), dir)), [None; 4]);
    }

    #[test]
    fn steps_follow_every_change_of_a_tile() {
        let mut rng = crate::search::Rng::new(1);
        let mut map = TileMap::new(4, 3, Tile::OPEN);
        for _ in 0..300 {
            let changed = Pos::new(rng.below(4), rng.below(3));
            map.set(changed, Tile::from_bits(rng.below(16) as u8));
            for pos in map.positions() {
                for dir in Dir::ALL {
                    let next = pos.step(dir);
                    let leaves = map.tile(pos).is_open(dir) && map.contains(next);
                    let open = leaves && map.tile(next).is_open(dir.opposite());
                    assert_eq!(map.step(pos, dir), open.then_some(next));
                }
            }
        }
    }

    #[test]
    fn walls_come_and_go_in_place() {
        let mut map = TileMap::new(2, 1, Tile::OPEN);
        map.add_wall(Pos::new(1, 0), Dir::Left);
        map.add_wall(Pos::new(0, 0), Dir::Up);
        assert_eq!(map, digits("0011 1110"));
        map.remove_wall(Pos::new(0, 0), Dir::Right);
        assert_eq!(map, digits("0111 1111"));
    }

    #[test]
    fn pushes_slide_one_line() {
        let start = digits("0001 0010 0011\n0100 0101 0110");
        let cases = [
            (0, Dir::Right, "1111 0001 0010\n0100 0101 0110", 3),
            (1, Dir::Left, "0001 0010 0011\n0101 0110 1111", 4),
            (2, Dir::Up, "0001 0010 0110\n0100 0101 1111", 3),
            (1, Dir::Down, "0001 1111 0011\n0100 0010 0110", 5),
        ];
        for (line, dir, after, fallen) in cases {
            let mut map = start.clone();
            assert_eq!(map.push(line, dir, Tile::OPEN).bits(), fallen);
            assert_eq!(map, digits(after));
        }
    }
}
