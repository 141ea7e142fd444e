//! Tile maps as text.

use super::dir::Dir;
use super::pos::Pos;
use super::rows::{read_floor, read_rows, MapError};
use super::tile::Tile;
use super::tile_map::TileMap;

/// A tile's picture, indexed by its bits.
const GLYPHS: [char; 16] = [
    '#', '╴', '╷', '┐', '╶', '─', '┌', '┬', '╵', '┘', '│', '┤', '└', '┴', '├', '┼',
];

impl TileMap {
    /// Reads rows of tiles such as `0110`, as [`Tile::from_digits`] does, with spaces between.
    pub fn from_digits(rows: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, MapError> {
        let tiles = read_rows(rows, |row| {
            let tile = |word| Tile::from_digits(word).ok_or(format!("{word:?} is not four bits"));
            // Not any white space: a line break inside a row must not join two rows into one.
            let words = row
                .split([' ', '\t', '\u{a0}'])
                .filter(|word| !word.is_empty());
            words.map(tile).collect()
        });
        tiles.map(Self::from_tiles)
    }

    /// Reads the picture of [`to_drawing`](Self::to_drawing): a box-drawing character a tile, `#` for rock.
    ///
    /// ```
    /// use cgkit::grid::TileMap;
    ///
    /// let map = TileMap::from_digits(["0110 0011", "1100 0001"])?;
    /// assert_eq!(map.to_drawing(), "┌┐\n└╴\n");
    /// assert_eq!(TileMap::from_drawing(["┌┐", "└╴"])?, map);
    /// # Ok::<(), cgkit::grid::MapError>(())
    /// ```
    pub fn from_drawing(rows: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, MapError> {
        let tile = |glyph| match GLYPHS.iter().position(|&known| known == glyph) {
            Some(bits) => Ok(Tile::from_bits(bits as u8)),
            None => Err(format!("{glyph:?} is not a tile")),
        };
        read_rows(rows, |row| row.trim().chars().map(tile).collect()).map(Self::from_tiles)
    }

    /// Reads a map in which `#` is a wall and any other character, a space too, is floor.
    ///
    /// ```
    /// use cgkit::grid::{Dir, Pos, TileMap};
    ///
    /// let map = TileMap::from_text([".#", "  "])?;
    /// assert_eq!(map.step(Pos::new(0, 0), Dir::Right), None);
    /// assert_eq!(map.step(Pos::new(0, 0), Dir::Down), Some(Pos::new(0, 1)));
    /// # Ok::<(), cgkit::grid::MapError>(())
    /// ```
    pub fn from_text(rows: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, MapError> {
        read_floor(rows, Tile::OPEN, Tile::CLOSED).map(Self::from_tiles)
    }

    /// A box-drawing character for each tile, `#` for rock, and a line for each row.
    pub fn to_drawing(&self) -> String {
        let glyph = |tile: &Tile| GLYPHS[usize::from(tile.bits())];
        let rows = self.tiles().chunks(self.width().max(1));
        rows.flat_map(|row| row.iter().map(glyph).chain(['\n']))
            .collect()
    }

    /// A picture with a character for each cell and for each gap between cells: `#` for a wall,
    /// and dots for the `steps` from `S` to `G`. [`from_text`](Self::from_text) reads it.
    ///
    /// ```
    /// use cgkit::grid::{Dir, Pos, TileMap};
    ///
    /// let map = TileMap::from_drawing(["╶┐", "╶┘"])?;
    /// let picture = map.draw_path(Pos::new(0, 0), &[Dir::Right, Dir::Down]);
    /// assert!(picture.lines().eq([
    ///     "#####",
    ///     "#S..#",
    ///     "###.#",
    ///     "#  G#",
    ///     "#####",
    /// ]));
    /// # Ok::<(), cgkit::grid::MapError>(())
    /// ```
    ///
    /// # Panics
    /// If `start` is off the map, or a step cannot be taken.
    pub fn draw_path(&self, start: Pos, steps: &[Dir]) -> String {
        assert!(self.contains(start), "{start:?} is off the map");
        let mut rows = vec![vec!['#'; 2 * self.width() + 1]; 2 * self.height() + 1];
        let centre = |pos: Pos| Pos::new(2 * pos.x + 1, 2 * pos.y + 1);
        let mut put = |at: Pos, glyph| rows[at.y][at.x] = glyph;
        for pos in self.positions() {
            if self.tile(pos) != Tile::CLOSED {
                put(centre(pos), ' ');
            }
            for dir in [Dir::Right, Dir::Down] {
                if self.step(pos, dir).is_some() {
                    put(centre(pos).step(dir), ' ');
                }
            }
        }
        let mut pos = start;
        for &dir in steps {
            put(centre(pos).step(dir), '.');
            let Some(next) = self.step(pos, dir) else {
                panic!("no way {dir} from {pos:?}");
            };
            pos = next;
            put(centre(pos), '.');
        }
        put(centre(pos), 'G');
        put(centre(start), 'S');
        rows.iter()
            .flat_map(|row| row.iter().chain(&['\n']))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tile_survives_its_drawing() {
        let rows: Vec<_> = (0..16).map(|bits| format!("{bits:04b} 1111")).collect();
        let map = TileMap::from_digits(rows).unwrap();
        assert_eq!(TileMap::from_drawing(map.to_drawing().lines()), Ok(map));
    }

    #[test]
    fn a_text_map_reads_as_people_save_it() {
        let clean = TileMap::from_drawing(["┼#┼", "┼┼┼"]);
        for text in [".#.\n...", " #é\n   \n", "\u{feff}\r\n.#.\r\n...\r\n\r\n"] {
            assert_eq!(TileMap::from_text(text.split('\n')), clean, "{text:?}");
        }
        let message = |text: &str| TileMap::from_text(text.lines()).unwrap_err().to_string();
        assert_eq!(
            message("..\n.\t"),
            r"map tile x=1 y=1: '\t' is a control character"
        );
        assert_eq!(
            message("..\n\n.."),
            "map tile x=0 y=1: the row has 0 tiles, the first has 2"
        );
    }

    #[test]
    fn errors_name_the_tile() {
        let message = |text: &str| TileMap::from_digits(text.lines()).unwrap_err().to_string();
        assert_eq!(
            message("1111 1111\n1111 1211"),
            r#"map tile x=1 y=1: "1211" is not four bits"#
        );
        assert_eq!(
            message("1111 1111\r1111 1111"),
            r#"map tile x=1 y=0: "1111\r1111" is not four bits"#
        );
        assert_eq!(
            message("1111 1111\n1111"),
            "map tile x=1 y=1: the row has 1 tiles, the first has 2"
        );
        assert_eq!(
            message(&"1111\n".repeat(2000)),
            "map tile x=0 y=1024: a side is over 1024"
        );
    }

    #[test]
    #[should_panic(expected = "no way UP from Pos { x: 0, y: 0 }")]
    fn a_path_through_a_wall_is_not_drawn() {
        TileMap::maze(2, 2, 0).draw_path(Pos::new(0, 0), &[Dir::Up]);
    }
}
