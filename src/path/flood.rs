//! Breadth-first search on bitboards: the whole frontier takes each step at once.

use crate::grid::{BitMap, Bitboard, Dir};

impl<B: Bitboard> BitMap<B> {
    /// Every cell that can be reached from `starts`, these included.
    #[inline]
    pub fn flood(&self, starts: B) -> B {
        self.flood_within(starts, u32::MAX)
    }

    /// Every cell at most `steps` steps from `starts`.
    #[inline]
    pub fn flood_within(&self, starts: B, steps: u32) -> B {
        let mut reached = starts;
        for _ in 0..steps {
            let grown = reached | self.neighbours(reached);
            if grown == reached {
                break;
            }
            reached = grown;
        }
        reached
    }

    /// The fewest steps from one of `starts` to one of `goals`, or `None` if there is no way.
    ///
    /// ```
    /// use cgkit::grid::{BitMap, Bitboard, Board64, Pos, TileMap};
    ///
    /// type Cells = Board64<3, 2>;
    /// let map = BitMap::from_tiles(&TileMap::from_drawing(["╷#┐", "└─┘"])?);
    /// let start = Cells::cell(Pos::new(0, 0));
    /// assert_eq!(map.distance(start, Cells::column(2)), Some(3));
    /// assert_eq!(map.distance(start, Cells::cell(Pos::new(1, 0))), None);
    /// # Ok::<(), cgkit::grid::MapError>(())
    /// ```
    #[inline]
    pub fn distance(&self, starts: B, goals: B) -> Option<u32> {
        let (mut reached, mut steps) = (starts, 0);
        while !reached.meets(goals) {
            let grown = reached | self.neighbours(reached);
            if grown == reached {
                return None;
            }
            (reached, steps) = (grown, steps + 1);
        }
        Some(steps)
    }

    /// Puts the steps of a shortest path from the cell `start` to one of `goals` in `steps`.
    /// Returns the goal reached, or `None` if there is no way.
    pub fn path(&self, start: B, goals: B, steps: &mut Vec<Dir>) -> Option<B> {
        steps.clear();
        let mut cell = start;
        for left in (0..self.distance(start, goals)?).rev() {
            let dir = Dir::ALL
                .into_iter()
                .find(|&dir| self.distance(self.step(cell, dir), goals) == Some(left))?;
            steps.push(dir);
            cell = self.step(cell, dir);
        }
        Some(cell)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Board128, Board64, Pos};
    use crate::path::naive;
    use crate::search::Rng;

    fn compare<B: Bitboard>() {
        let (mut rng, mut steps) = (Rng::new(2), Vec::new());
        for _ in 0..200 {
            let tiles = naive::random_map(&mut rng, B::WIDTH, B::HEIGHT);
            let pos = Pos::new(rng.below(B::WIDTH), rng.below(B::HEIGHT));
            let (map, start) = (BitMap::from_tiles(&tiles), B::cell(pos));
            let distances = naive::distances(&tiles, pos);
            let within =
                |limit| B::from_fn(|pos| distances.get(&pos).is_some_and(|&steps| steps <= limit));
            assert_eq!(map.flood(start), within(usize::MAX));
            assert_eq!(map.flood_within(start, 3), within(3));

            let goals = B::from_fn(|_| rng.below(30) == 0);
            let nearest = goals
                .cells()
                .filter_map(|goal| distances.get(&goal).copied())
                .min();
            assert_eq!(
                map.distance(start, goals).map(|steps| steps as usize),
                nearest
            );
            let goal = map.path(start, goals, &mut steps);
            assert_eq!(goal.map(|_| steps.len()), nearest);
            if let Some(goal) = goal {
                assert_eq!(naive::walk(&tiles, pos, &steps), (goal & goals).first());
            }
        }
    }

    #[test]
    fn agrees_with_the_naive_search() {
        compare::<Board64<7, 7>>();
        compare::<Board64<8, 8>>();
        compare::<Board128<9, 9>>();
        compare::<Board128<16, 8>>();
    }
}
