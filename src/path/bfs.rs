//! Breadth-first search on a tile map, with each node packed into one integer.

use crate::grid::{Dir, Pos, Tile, TileMap};

/// From the lowest bit: x (10 bits), y (10), connections (4), distance (20), parent (20).
/// The largest map has 2^20 cells, so no field can overflow.
#[derive(Clone, Copy)]
struct Node(u64);

impl Node {
    fn new(pos: Pos, tile: Tile, distance: usize, parent: usize) -> Self {
        let place = (pos.x | pos.y << 10) as u64 | u64::from(tile.bits()) << 20;
        Self(place | (distance as u64) << 24 | (parent as u64) << 44)
    }

    fn field(self, shift: u32, bits: u32) -> usize {
        (self.0 >> shift) as usize & ((1 << bits) - 1)
    }

    fn pos(self) -> Pos {
        Pos::new(self.field(0, 10), self.field(10, 10))
    }

    fn tile(self) -> Tile {
        Tile::from_bits(self.field(20, 4) as u8)
    }

    fn distance(self) -> usize {
        self.field(24, 20)
    }

    fn parent(self) -> usize {
        self.field(44, 20)
    }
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
    nodes: Vec<Node>,
    seen: Vec<bool>,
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
        Some(
            self.nearest(map, start, usize::MAX, |pos| pos == goal)?
                .steps,
        )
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
        let cells = map.width() * map.height();
        self.seen.clear();
        self.seen.resize(cells, false);
        self.seen[map.index(start)] = true;
        self.steps.clear();
        self.steps.reserve(cells);
        self.nodes.clear();
        self.nodes.reserve(cells);
        self.nodes.push(Node::new(start, map.tile(start), 0, 0));
        let mut head = 0;
        while let Some(&node) = self.nodes.get(head) {
            if is_goal(node.pos()) {
                return Some(self.trace(node));
            }
            for dir in Dir::ALL {
                let next = node.pos().step(dir);
                if node.distance() < limit && node.tile().is_open(dir) && map.contains(next) {
                    let (tile, seen) = (map.tile(next), &mut self.seen[map.index(next)]);
                    if tile.is_open(dir.opposite()) && !*seen {
                        *seen = true;
                        self.nodes
                            .push(Node::new(next, tile, node.distance() + 1, head));
                    }
                }
            }
            head += 1;
        }
        None
    }

    fn trace(&mut self, mut node: Node) -> Found<'_> {
        let goal = node.pos();
        while node.distance() > 0 {
            let parent = self.nodes[node.parent()];
            self.steps.extend(
                Dir::ALL
                    .iter()
                    .find(|&&dir| parent.pos().step(dir) == node.pos()),
            );
            node = parent;
        }
        self.steps.reverse();
        Found {
            goal,
            steps: &self.steps,
        }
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
