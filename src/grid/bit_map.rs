//! Tiles and walls on a map of bitboards.

use super::bitboard::Bitboard;
use super::dir::Dir;
use super::mask_map::BitMap;
use super::tile_map::TileMap;
use super::wall::Wall;

impl<B: Bitboard> BitMap<B> {
    /// The map of tiles that are open up, right, down and left on the given cells. A step needs
    /// both tiles open.
    #[inline]
    pub fn from_openings([up, right, down, left]: [B; 4]) -> Self {
        let upwards = up & down.shift(Dir::Down);
        let leftwards = left & right.shift(Dir::Right);
        let rightwards = leftwards.slide(Dir::Left);
        let downwards = upwards.slide(Dir::Up);
        Self::from_masks([upwards, rightwards, downwards, leftwards])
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
        let rows_a_word = if B::BY_ROWS { 1 } else { B::HEIGHT };
        let tiles_a_word = rows_a_word * B::WIDTH;
        let open_towards = |dir| {
            B::from_words(|word| {
                let tiles = tiles.tiles()[word * tiles_a_word..][..tiles_a_word].iter();
                tiles.rfold(0, |bits, tile| bits << 1 | u128::from(tile.is_open(dir)))
            })
        };
        Self::from_openings(Dir::ALL.map(open_towards))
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
