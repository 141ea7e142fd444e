//! Making mazes.

use super::dir::Dir;
use super::pos::Pos;
use super::tile::Tile;
use super::tile_map::TileMap;

/// Knuth's linear congruential generator. It is not `search::Rng`, as `grid` imports nothing.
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
}
