//! What each possible wall would do to a route.

use crate::grid::{BitMap, Bitboard, Dir, Wall, WallSet};

impl<B: Bitboard> BitMap<B> {
    /// Tries each of `candidates` alone on the way from the cell `start` to `goals`. Calls `visit`
    /// for those that make it longer, with the new distance, or with `None` where they close it.
    /// Returns the distance without a new wall. Edges must be two-way.
    pub fn detours(
        &self,
        start: B,
        goals: B,
        candidates: WallSet<B>,
        mut visit: impl FnMut(Wall, Option<u32>),
    ) -> Option<u32> {
        let (distance, cutting) = self.walls_across_a_path(start, goals)?;
        for wall in cutting.intersection(candidates).walls() {
            let detour = self.with_wall(wall).distance(start, goals);
            if detour != Some(distance) {
                visit(wall, detour);
            }
        }
        Some(distance)
    }

    /// The distance from the cell `start` to `goals`, and the walls that would cut one shortest
    /// path: no other wall can change the distance. Edges must be two-way, and the board hold at
    /// most 128 cells.
    pub fn walls_across_a_path(&self, start: B, goals: B) -> Option<(u32, WallSet<B>)> {
        let mut within = [goals; 128];
        let mut distance = 0;
        while !within[distance].meets(start) {
            let grown = within[distance] | self.neighbours(within[distance]);
            if grown == within[distance] {
                return None;
            }
            distance += 1;
            within[distance] = grown;
        }
        let (mut cell, mut left_by) = (start, [B::EMPTY; 4]);
        for &nearer in within[..distance].iter().rev() {
            let dir = Dir::ALL
                .into_iter()
                .find(|&dir| self.step(cell, dir).meets(nearer))?;
            left_by[dir as usize] = left_by[dir as usize] | cell;
            cell = self.step(cell, dir);
        }
        let [up, right, down, left] = left_by;
        let (tops, lefts) = (up | down.slide(Dir::Down), left | right.slide(Dir::Right));
        let walls = WallSet {
            horizontal: tops | tops.shift(Dir::Left),
            vertical: lefts | lefts.shift(Dir::Up),
        };
        Some((distance as u32, walls.intersection(WallSet::all())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Board128, Pos};
    use crate::path::naive;
    use crate::search::Rng;
    use std::collections::HashMap;

    #[test]
    fn agrees_with_trying_every_wall() {
        type Cells = Board128<9, 9>;
        let mut rng = Rng::new(3);
        for _ in 0..200 {
            let map = BitMap::from_tiles(&naive::random_map(&mut rng, 9, 9));
            let (start, goals) = (
                Cells::cell(Pos::new(rng.below(9), rng.below(9))),
                Cells::column(8),
            );
            let mut changed = HashMap::new();
            let distance = map.detours(start, goals, WallSet::all(), |wall, detour| {
                changed.insert(wall, detour);
            });
            assert_eq!(distance, map.distance(start, goals));
            for wall in WallSet::<Cells>::all().walls() {
                let after = map.with_wall(wall).distance(start, goals);
                assert_eq!(
                    changed.get(&wall).copied(),
                    (after != distance).then_some(after)
                );
            }
        }
    }
}
