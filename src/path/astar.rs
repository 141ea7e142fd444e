//! A* on a tile map, with a cost for each cell.

use super::Costs;
use crate::grid::{Dir, Pos, TileMap};

/// A step raises the estimated total by at most twice the highest cost, so this many buckets,
/// used as a ring, hold the whole queue in order.
const BUCKETS: usize = 512;
/// The end of a bucket's list. Entry 0 is never used.
const END: u32 = 0;

/// A cell waiting in the queue.
#[derive(Clone, Copy, Default)]
struct Entry {
    x: u16,
    y: u16,
    cost: u32,
    /// The entry below it in its bucket.
    below: u32,
}

/// The best way to a cell so far; lower is better. From the highest bit: the search's generation
/// (32 bits), the cost (30) and the last step (2). Generations count down, so whatever an older
/// search left is worse than any way found now, and nothing needs clearing.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Best(u64);

impl Best {
    const UNSEEN: Self = Self(u64::MAX);

    fn new(generation: u32, cost: u32, step: Dir) -> Self {
        Self(u64::from(generation) << 32 | u64::from(cost) << 2 | step as u64)
    }

    fn cost(self) -> u32 {
        self.0 as u32 >> 2
    }

    fn step(self) -> Dir {
        Dir::ALL[self.0 as usize % 4]
    }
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
        let cost = self.search(map, start, goal, lowest, |index| costs[index].into())?;
        let steps = self.retrace(map, start, goal);
        Some(Route { cost, steps })
    }

    fn prepare(&mut self, cells: usize) {
        if self.generation == 0 || self.best.len() < cells {
            self.best.resize(cells.max(self.best.len()), Best::UNSEEN);
            self.best.fill(Best::UNSEEN);
            // A cell is expanded once, so it is queued at most once from each side.
            self.entries
                .resize(4 * self.best.len() + 2, Entry::default());
            self.steps.clear();
            self.steps.reserve(cells);
            self.generation = u32::MAX;
        }
        self.generation -= 1;
    }

    fn search(
        &mut self,
        map: &TileMap,
        start: Pos,
        goal: Pos,
        lowest: u32,
        cost_of: impl Fn(usize) -> u32,
    ) -> Option<u32> {
        let (tiles, width, first) = (map.tiles(), map.width(), map.index(start));
        if !map.contains(goal) {
            return None;
        }
        self.prepare(tiles.len());
        let (best, entries) = (&mut self.best[..tiles.len()], &mut self.entries[..]);
        let entry = |pos: Pos, cost, below| Entry {
            x: pos.x as u16,
            y: pos.y as u16,
            cost,
            below,
        };
        best[first] = Best::new(self.generation, 0, Dir::Up);
        entries[1] = entry(start, 0, END);
        let (mut tops, mut bucket) = ([END; BUCKETS], 0);
        tops[0] = 1;
        let (mut queued, mut taken) = (1, 0);
        while taken < queued {
            while tops[bucket] == END {
                bucket = (bucket + 1) % BUCKETS;
            }
            let Entry { x, y, cost, below } = entries[tops[bucket] as usize];
            (tops[bucket], taken) = (below, taken + 1);
            let pos = Pos::new(x.into(), y.into());
            let index = pos.x + pos.y * width;
            if pos == goal {
                return Some(cost);
            }
            if best[index].cost() != cost {
                continue;
            }
            let mut relax = |dir: Dir, inside: bool, next: usize, nearer: bool| {
                if !inside || !tiles[index].is_open(dir) || !tiles[next].is_open(dir.opposite()) {
                    return;
                }
                let price = cost_of(next);
                // `Left` is the highest step, so only a strictly lower cost passes.
                if Best::new(self.generation, cost + price, Dir::Left) < best[next] {
                    best[next] = Best::new(self.generation, cost + price, dir);
                    let rise = if nearer {
                        price - lowest
                    } else {
                        price + lowest
                    };
                    let top = &mut tops[(bucket + rise as usize) % BUCKETS];
                    queued += 1;
                    entries[queued as usize] = entry(pos.step(dir), cost + price, *top);
                    *top = queued;
                }
            };
            relax(
                Dir::Up,
                pos.y > 0,
                index.wrapping_sub(width),
                pos.y > goal.y,
            );
            relax(Dir::Right, pos.x + 1 < width, index + 1, pos.x < goal.x);
            relax(
                Dir::Down,
                index + width < tiles.len(),
                index + width,
                pos.y < goal.y,
            );
            relax(Dir::Left, pos.x > 0, index.wrapping_sub(1), pos.x > goal.x);
        }
        None
    }

    fn retrace(&mut self, map: &TileMap, start: Pos, mut pos: Pos) -> &[Dir] {
        self.steps.clear();
        while pos != start {
            let step = self.best[map.index(pos)].step();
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
    use crate::grid::Tile;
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
