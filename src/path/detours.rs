//! What each possible wall would do to a route.

use super::cpu::accelerated;
use super::searchable::Searchable;
use crate::grid::{BitMap, CellSet, Dir, Wall, WallSet};

impl<B: Searchable> BitMap<B> {
    /// Tries each of `candidates` alone on the way from the cell `start` to `goals`. Calls `visit`
    /// for those that make it longer, with the new distance, or with `None` where they close it.
    /// Returns the distance without a new wall.
    pub fn detours(
        &self,
        start: B,
        goals: B,
        candidates: WallSet<B>,
        mut visit: impl FnMut(Wall, Option<u32>),
    ) -> Option<u32> {
        accelerated(
            #[inline(always)]
            || {
                // A wall matters only if it cuts every shortest path. Two that keep far apart
                // rule out most of the others.
                let (distance, ways) = self.downhill(start, goals)?;
                let high = across(start, &ways, [Dir::Up, Dir::Right, Dir::Left, Dir::Down]);
                let low = across(start, &ways, [Dir::Down, Dir::Left, Dir::Right, Dir::Up]);
                let mut walls = candidates.intersection(high).intersection(low).walls();
                let mut report = |wall, detour| {
                    if detour != Some(distance) {
                        visit(wall, detour);
                    }
                };
                B::try_walls(self, [&start, &goals], &mut walls, &mut report);
                for wall in walls {
                    report(wall, self.with_wall(wall).distance(start, goals));
                }
                Some(distance)
            },
        )
    }

    /// The distance from the cell `start` to `goals`, and the walls that would cut one shortest
    /// path: no other wall can change the distance.
    pub fn walls_across_a_path(&self, start: B, goals: B) -> Option<(u32, WallSet<B>)> {
        let (distance, ways) = self.downhill(start, goals)?;
        Some((distance, across(start, &ways, Dir::ALL)))
    }

    /// The distance, and the map of the steps that lead nearer to `goals`.
    #[inline(always)]
    fn downhill(&self, start: B, goals: B) -> Option<(u32, Self)> {
        let mut reached = goals;
        let mut leave = [B::EMPTY; 8];
        let mut distance = 0;
        while !reached.meets(start) {
            let grown = self.grown_back(reached, &mut leave);
            if grown == reached {
                return None;
            }
            reached = grown;
            distance += 1;
        }
        let [up, right, down, left, ..] = leave;
        Some((distance, Self::from_masks([up, right, down, left])))
    }
}

/// The walls across the path from `start` that always takes the first of `order` that `ways` has.
#[inline(always)]
fn across<B: Searchable>(start: B, ways: &BitMap<B>, order: [Dir; 4]) -> WallSet<B> {
    let mut chosen = *ways;
    let mut decided = B::EMPTY;
    for dir in order {
        chosen.masks[dir as usize] = ways.exits(dir).minus(decided);
        decided = decided | ways.exits(dir);
    }
    let path = chosen.flood(start);
    // The cells whose top side, and those whose left side, the path crosses.
    let tops = (path & chosen.exits(Dir::Up)) | chosen.step(path, Dir::Down);
    let lefts = (path & chosen.exits(Dir::Left)) | chosen.step(path, Dir::Right);
    WallSet::all().intersection(WallSet {
        horizontal: tops | tops.shift(Dir::Left),
        vertical: lefts | lefts.shift(Dir::Up),
    })
}
