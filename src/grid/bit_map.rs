//! Tiles and walls on a map of bitboards.

use super::{BitMap, Bitboard, Dir, TileMap, Wall};

impl<B: Bitboard> BitMap<B> {
    /// The map of tiles that are open up, right, down and left on the given cells. A step needs
    /// both tiles open.
    #[inline]
    pub fn from_openings([up, right, down, left]: [B; 4]) -> Self {
        let up = up & down.shift(Dir::Down);
        let left = left & right.shift(Dir::Right);
        Self::from_masks([up, left.slide(Dir::Left), up.slide(Dir::Up), left])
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
        let per_word = B::WIDTH * if B::BY_ROWS { 1 } else { B::HEIGHT };
        Self::from_openings(Dir::ALL.map(|dir| {
            B::from_words(|index| {
                let tiles = tiles.tiles()[index * per_word..][..per_word].iter();
                tiles.rfold(0, |bits, tile| bits << 1 | u128::from(tile.is_open(dir)))
            })
        }))
    }

    /// Closes the side of each of `cells` towards `dir`, both ways.
    #[inline]
    pub fn close(&mut self, cells: B, dir: Dir) {
        let back = dir.opposite();
        self.masks[dir as usize] = self.exits(dir) & !cells;
        self.masks[back as usize] = self.exits(back) & !cells.shift(dir);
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
