//! Breadth-first search on a tile map, with each node packed into one integer.

use crate::grid::{Dir, Pos, Tile, TileMap};

/// A node is, from the lowest bit: x (10 bits), y (10), connections (4), distance (20) and
/// parent (20). The largest map has 2^20 cells, so no field can overflow.
fn pack(pos: Pos, tile: Tile, distance: u64, parent: usize) -> u64 {
    let cell = pos.x | pos.y << 10 | usize::from(tile.bits()) << 20;
    cell as u64 | distance << 24 | (parent as u64) << 44
}

fn place(node: u64) -> Pos {
    Pos::new(node as usize & 1023, node as usize >> 10 & 1023)
}

/// A reusable search. Keep one for the whole game: it allocates only for a map larger than any
/// before.
///
/// ```
/// use cgkit::grid::{Dir, Pos, TileMap};
/// use cgkit::path::Bfs;
///
/// let map = TileMap::from_drawing(["╷╶┐", "└─┘"])?;
/// let mut bfs = Bfs::default();
/// let path = bfs.path(&map, Pos::new(0, 0), Pos::new(2, 1));
/// assert_eq!(path, Some(&[Dir::Down, Dir::Right, Dir::Right][..]));
/// # Ok::<(), cgkit::grid::MapError>(())
/// ```
#[derive(Clone, Default)]
pub struct Bfs {
    /// Both the pool and the queue: nodes are only ever added at the end.
    nodes: Vec<u64>,
    /// The step that first led to each cell.
    seen: Vec<Option<Dir>>,
    steps: Vec<Dir>,
}

/// The nearest goal and a shortest way there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found<'a> {
    /// The goal that was reached.
    pub goal: Pos,
    /// The steps from the start; none if the start is a goal.
    pub steps: &'a [Dir],
}

impl Bfs {
    /// Whether there is a way from `start` to `goal`.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn reaches(&mut self, map: &TileMap, start: Pos, goal: Pos) -> bool {
        self.path(map, start, goal).is_some()
    }

    /// A shortest path from `start` to `goal`, or `None` if there is none. It is empty if they
    /// are the same cell.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn path(&mut self, map: &TileMap, start: Pos, goal: Pos) -> Option<&[Dir]> {
        self.nearest(map, start, usize::MAX, |pos| pos == goal)?;
        Some(&self.steps)
    }

    /// The nearest cell within `limit` steps for which `is_goal` holds.
    ///
    /// # Panics
    /// If `start` is off the map.
    pub fn nearest(
        &mut self,
        map: &TileMap,
        start: Pos,
        limit: usize,
        mut is_goal: impl FnMut(Pos) -> bool,
    ) -> Option<Found<'_>> {
        let cells = map.tiles().len();
        self.seen.clear();
        self.seen.resize(cells, None);
        self.seen[map.index(start)] = Some(Dir::Up);
        self.steps.clear();
        self.steps.reserve(cells);
        self.nodes.clear();
        self.nodes.reserve(cells);
        self.nodes.push(pack(start, map.tile(start), 0, 0));
        let mut head = 0;
        while !is_goal(place(*self.nodes.get(head)?)) {
            let node = self.nodes[head];
            let (exits, distance) = (Tile::from_bits((node >> 20) as u8), node >> 24 & 0xfffff);
            for dir in Dir::ALL {
                let to = place(node).step(dir);
                if exits.is_open(dir) && map.contains(to) && distance < limit as u64 {
                    let (tile, seen) = (map.tile(to), &mut self.seen[map.index(to)]);
                    if seen.is_none() && tile.is_open(dir.opposite()) {
                        *seen = Some(dir);
                        self.nodes.push(pack(to, tile, distance + 1, head));
                    }
                }
            }
            head += 1;
        }
        let (goal, steps) = (place(self.nodes[head]), &mut self.steps);
        while head > 0 {
            steps.extend(self.seen[map.index(place(self.nodes[head]))]);
            head = (self.nodes[head] >> 44) as usize;
        }
        steps.reverse();
        Some(Found { goal, steps })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::path::naive;
    use crate::search::Rng;

    #[test]
    fn agrees_with_the_naive_search() {
        let (mut rng, mut bfs) = (Rng::new(1), Bfs::default());
        for _ in 0..300 {
            let (width, height) = (1 + rng.below(40), 1 + rng.below(8));
            let map = naive::random_map(&mut rng, width, height);
            let [start, first, second] =
                [(); 3].map(|()| Pos::new(rng.below(width), rng.below(height)));
            let limit = rng.below(30);
            let distances = naive::distances(&map, start);
            let nearest = [first, second]
                .iter()
                .filter_map(|goal| distances.get(goal).copied())
                .min();
            assert_eq!(
                bfs.reaches(&map, start, first),
                distances.contains_key(&first)
            );
            assert_eq!(bfs.path(&map, start, start), Some(&[][..]));
            let found = bfs.nearest(&map, start, limit, |pos| pos == first || pos == second);
            assert_eq!(
                found.map(|found| found.steps.len()),
                nearest.filter(|&steps| steps <= limit)
            );
            if let Some(Found { goal, steps }) = found {
                assert_eq!(naive::walk(&map, start, steps), Some(goal));
            }
        }
    }

    #[test]
    fn snakes_through_the_largest_map() {
        let (map, goal) = naive::longest_snake();
        let (start, mut bfs) = (Pos::new(0, 0), Bfs::default());
        let steps = bfs.path(&map, start, goal).unwrap();
        assert_eq!(steps.len(), (1 << 20) - 1);
        assert_eq!(naive::walk(&map, start, steps), Some(goal));
    }
}
