//! Making mazes, and drawing a map with its walls and a path.

use super::dir::Dir;
use super::pos::Pos;
use super::tile::Tile;
use super::tile_map::TileMap;

/// Knuth's linear congruential generator.
struct Dice(u64);

impl Dice {
    /// A number in `0..bound`, or 0 if `bound` is 0.
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = self.0.wrapping_add(1_442_695_040_888_963_407);
        // The top bits are the good ones.
        let fraction = self.0 >> 32;
        ((fraction * bound as u64) >> 32) as usize
    }
}

impl TileMap {
    /// A maze with exactly one way between any two cells, dug depth first. A seed gives the same
    /// maze on every machine.
    ///
    /// # Panics
    /// If a side is over [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn maze(width: usize, height: usize, seed: u64) -> Self {
        let mut map = Self::new(width, height, Tile::CLOSED);
        let mut trail: Vec<Pos> = map.positions().take(1).collect();
        let mut dice = Dice(seed);
        while let Some(&pos) = trail.last() {
            let undug = |dir: &Dir| {
                let next = pos.step(*dir);
                map.contains(next) && map.tile(next) == Tile::CLOSED
            };
            let mut ways = Dir::ALL.into_iter().filter(undug);
            let choice = dice.below(ways.clone().count());
            if let Some(dir) = ways.nth(choice) {
                map.remove_wall(pos, dir);
                trail.push(pos.step(dir));
            } else {
                trail.pop();
            }
        }
        map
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
    use std::collections::HashSet;

    #[test]
    fn a_maze_is_a_tree_over_every_cell() {
        for (seed, (width, height)) in (0..).zip([(1, 1), (1, 9), (9, 1), (30, 5), (100, 70)]) {
            let maze = TileMap::maze(width, height, seed);
            let openings: u32 = maze
                .tiles()
                .iter()
                .map(|tile| tile.bits().count_ones())
                .sum();
            assert_eq!(openings as usize, 2 * (width * height - 1));
            let mut reached = HashSet::new();
            let mut waiting = vec![Pos::new(0, 0)];
            while let Some(pos) = waiting.pop() {
                if reached.insert(pos) {
                    waiting.extend(Dir::ALL.iter().filter_map(|&dir| maze.step(pos, dir)));
                }
            }
            assert_eq!(reached.len(), width * height);
        }
        assert_eq!(TileMap::maze(0, 3, 1).tiles(), []);
    }

    #[test]
    fn the_seed_decides_the_maze() {
        assert_eq!(TileMap::maze(30, 5, 7), TileMap::maze(30, 5, 7));
        let mazes = (0..500).map(|seed| TileMap::maze(30, 5, seed).to_drawing());
        assert_eq!(mazes.collect::<HashSet<_>>().len(), 500);
    }

    #[test]
    #[should_panic(expected = "no way UP from Pos { x: 0, y: 0 }")]
    fn a_path_through_a_wall_is_not_drawn() {
        TileMap::maze(2, 2, 0).draw_path(Pos::new(0, 0), &[Dir::Up]);
    }
}
