//! A* on a tile map, with a cost for each cell.

use super::Costs;
use crate::grid::{for_each_direction, Dir, Direction, Pos, Tile, TileMap};

/// A step raises the estimated total by at most twice the highest cost, so this many buckets,
/// used as a ring, hold the whole queue in order.
const BUCKETS: usize = 512;
/// The end of a bucket's list. Entry 0 is never used.
const END: u32 = 0;

/// A cell waiting in the queue.
#[derive(Clone, Copy, Default)]
struct Entry {
    /// The cell's place in reading order. Working it out would delay every other read.
    index: u32,
    /// The entry below it in its bucket.
    below: u32,
    x: u16,
    /// The step that led here, as an index into [`Dir::ALL`].
    step: u8,
}

/// The best way to a cell so far; lower is better. From the highest bit: the search's generation
/// (32 bits), the cost (29), and `WAITING` or, once the cell is settled, the last step (3).
/// Generations count down, so whatever an older search left is worse than any way found now, and
/// nothing needs clearing.
type Best = u64;

const WAITING: Best = 7;
const ONE_COST: Best = 8;

/// 1 if `tile` is open towards `dir`, else 0.
#[inline(always)]
fn side(tile: Tile, dir: Dir) -> u64 {
    (tile.bits() >> (3 - dir as u8) & 1).into()
}

/// A reusable search for cheapest paths. Keep one for the whole game: it allocates only for a map
/// larger than any before.
///
/// ```
/// use cgkit::grid::{Pos, TileMap};
/// use cgkit::path::{AStar, Costs};
///
/// let map = TileMap::from_text([".~.", "..."])?;
/// let mut costs = Costs::new(&map, 1);
/// costs.set(Pos::new(1, 0), 9);
/// let mut astar = AStar::default();
/// let route = astar.cheapest(&map, &costs, Pos::new(0, 0), Pos::new(2, 0));
/// assert_eq!(route.map(|route| route.cost), Some(4));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Default)]
pub struct AStar {
    best: Vec<Best>,
    entries: Vec<Entry>,
    generation: u32,
    steps: Vec<Dir>,
}

/// A cheapest path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route<'a> {
    /// The costs of the cells entered, added up.
    pub cost: u32,
    /// The steps from the start; none if it is the goal.
    pub steps: &'a [Dir],
}

impl AStar {
    /// Whether there is a way from `start` to `goal`.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn reaches(&mut self, map: &TileMap, start: Pos, goal: Pos) -> bool {
        self.search(map, start, goal, 1, |_| 1).is_some()
    }

    /// A shortest path from `start` to `goal`, or `None` if there is none.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn path(&mut self, map: &TileMap, start: Pos, goal: Pos) -> Option<&[Dir]> {
        self.search(map, start, goal, 1, |_| 1)?;
        Some(self.retrace(map, start, goal))
    }

    /// A cheapest path from `start` to `goal`, or `None` if there is none. The estimate is scaled
    /// by the lowest cost on the map, so the path is the cheapest even where cells cost nothing.
    ///
    /// # Panics
    /// If `start` is off the map, or `costs` were made for a map of another size.
    pub fn cheapest(
        &mut self,
        map: &TileMap,
        costs: &Costs,
        start: Pos,
        goal: Pos,
    ) -> Option<Route<'_>> {
        let (costs, lowest) = costs.for_map(map);
        let costs = &costs[..map.tiles().len()];
        let cost = self.search(map, start, goal, lowest, |index| costs[index].into())?;
        let steps = self.retrace(map, start, goal);
        Some(Route { cost, steps })
    }

    fn prepare(&mut self, cells: usize) {
        if self.generation == 0 || self.best.len() < cells {
            self.best.resize(cells.max(self.best.len()), Best::MAX);
            self.best.fill(Best::MAX);
            // A cell is expanded once, so it is queued at most once from each side.
            self.entries
                .resize(4 * self.best.len() + 2, Entry::default());
            self.steps.clear();
            self.steps.reserve(cells);
            self.generation = u32::MAX;
        }
        self.generation -= 1;
    }

    /// The cost of the cheapest path. No cell costs less than `lowest`.
    #[inline(always)]
    fn search(
        &mut self,
        map: &TileMap,
        start: Pos,
        goal: Pos,
        lowest: usize,
        cost_of: impl Fn(usize) -> usize,
    ) -> Option<u32> {
        let (tiles, width, first) = (map.tiles(), map.width(), map.index(start));
        if !map.contains(goal) {
            return None;
        }
        self.prepare(tiles.len());
        let (best, entries) = (&mut self.best[..tiles.len()], &mut self.entries[..]);
        best[first] = Best::from(self.generation) << 32 | WAITING;
        entries[1] = Entry {
            index: first as u32,
            x: start.x as u16,
            ..Entry::default()
        };
        let (goal_row, last) = (goal.y * width, map.index(goal));
        let offsets = [width.wrapping_neg(), 1, width, usize::MAX];
        let (mut tops, mut bucket) = ([END; BUCKETS], 0);
        tops[0] = 1;
        let (mut queued, mut taken) = (1, 0);
        while taken < queued {
            while tops[bucket] == END {
                bucket = (bucket + 1) % BUCKETS;
            }
            let entry = entries[tops[bucket] as usize];
            (tops[bucket], taken) = (entry.below, taken + 1);
            let (index, x) = (entry.index as usize, usize::from(entry.x));
            let here = best[index];
            if here & WAITING != WAITING {
                continue;
            }
            // A cell's cheapest entry is the first to come out.
            best[index] = here & !WAITING | Best::from(entry.step);
            if index == last {
                return Some(here as u32 / ONE_COST as u32);
            }
            // For each direction: whether the step stays off the side edges, and nears the goal.
            let ways = [
                (true, index - x > goal_row),
                (x + 1 < width, x < goal.x),
                (true, index - x < goal_row),
                (x > 0, x > goal.x),
            ];
            let tile = tiles[index];
            for_each_direction!(dir: Dir => {
                let (inside, nearer) = ways[dir as usize];
                let next = index.wrapping_add(offsets[dir as usize]);
                if inside && next < tiles.len() {
                    let price = cost_of(next);
                    let offer = here + ONE_COST * price as Best;
                    // A wall makes the offer the worst possible, which leaves one branch to predict.
                    let open = side(tile, dir) & side(tiles[next], dir.opposite());
                    if offer | open.wrapping_sub(1) < best[next] {
                        best[next] = offer;
                        let rise = if nearer { price - lowest } else { price + lowest };
                        let top = &mut tops[(bucket + rise) % BUCKETS];
                        queued += 1;
                        entries[queued as usize] = Entry {
                            index: next as u32,
                            below: std::mem::replace(top, queued),
                            x: entry.x.wrapping_add_signed(dir.offset().0 as i16),
                            step: dir as u8,
                        };
                    }
                }
            });
        }
        None
    }

    fn retrace(&mut self, map: &TileMap, start: Pos, mut pos: Pos) -> &[Dir] {
        self.steps.clear();
        while pos != start {
            let step = Dir::ALL[self.best[map.index(pos)] as usize % 4];
            self.steps.push(step);
            pos = pos.step(step.opposite());
        }
        self.steps.reverse();
        &self.steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::path::naive;
    use crate::search::Rng;

    #[test]
    fn agrees_with_the_naive_search() {
        let (mut rng, mut astar) = (Rng::new(1), AStar::default());
        let prices: [&[u8]; 6] = [
            &[0],
            &[0, 1, 9],
            &[1, 1, 5],
            &[3, 4],
            &[0, 255],
            &[254, 255],
        ];
        for round in 0..600 {
            let (width, height) = (1 + rng.below(50), 1 + rng.below(8));
            let map = naive::random_map(&mut rng, width, height);
            let (prices, mut costs) = (prices[round % 6], Costs::new(&map, 2));
            for pos in map.positions() {
                costs.set(pos, prices[rng.below(prices.len())]);
            }
            let [start, goal] = [(); 2].map(|()| Pos::new(rng.below(width), rng.below(height)));

            let distance = naive::distances(&map, start).get(&goal).copied();
            assert_eq!(astar.reaches(&map, start, goal), distance.is_some());
            let path = astar.path(&map, start, goal);
            assert_eq!(path.map(<[Dir]>::len), distance);
            assert!(path.is_none_or(|steps| naive::walk(&map, start, steps) == Some(goal)));

            let cheapest = naive::cheapest(&map, &costs, start).get(&goal).copied();
            let route = astar.cheapest(&map, &costs, start, goal);
            assert_eq!(route.map(|route| route.cost), cheapest);
            if let Some(Route { cost, steps }) = route {
                let walked = steps.iter().fold((start, 0), |(pos, paid), &dir| {
                    let next = map.step(pos, dir).unwrap();
                    (next, paid + u32::from(costs.get(next)))
                });
                assert_eq!(walked, (goal, cost));
            }
        }
    }

    #[test]
    fn stays_right_when_the_generations_run_out() {
        let (map, mut astar) = (TileMap::new(9, 1, Tile::OPEN), AStar::default());
        assert!(astar.reaches(&map, Pos::new(0, 0), Pos::new(8, 0)));
        astar.generation = 2;
        for x in 0..9 {
            let path = astar.path(&map, Pos::new(x, 0), Pos::new(8, 0));
            assert_eq!(path, Some(&vec![Dir::Right; 8 - x][..]));
        }
    }

    #[test]
    fn the_dearest_possible_route_does_not_overflow() {
        let (map, goal) = naive::longest_snake();
        let (costs, mut astar) = (Costs::new(&map, 255), AStar::default());
        let route = astar.cheapest(&map, &costs, Pos::new(0, 0), goal).unwrap();
        assert_eq!(route.cost, 255 * ((1 << 20) - 1));
    }

    #[test]
    fn a_goal_off_the_map_is_not_reached() {
        let map = TileMap::new(2, 2, Tile::OPEN);
        assert!(!AStar::default().reaches(&map, Pos::new(0, 0), Pos::new(2, 0)));
    }
}
