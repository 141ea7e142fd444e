//! The rungs whose nodes are integers.

use super::maze::{each_way, Maze, Rung};
use super::visited::Visited;
use cgkit::grid::Pos;

/// Eight bits of distance are only safe on a map this small.
const MAX_CELLS: usize = 256;

/// From the lowest bit: x (5 bits), y (5), distance (8), tile (4), parent (10).
#[derive(Clone, Copy)]
struct Node(u32);

impl Node {
    const COORDINATE: u32 = 31;
    const Y_AT: u32 = 5;
    const DISTANCE_AT: u32 = 10;
    const TILE_AT: u32 = 18;
    const PARENT_AT: u32 = 22;

    fn new(pos: Pos, distance: u32, tile: u8, parent: usize) -> Self {
        Self(
            pos.x as u32
                | (pos.y as u32) << Self::Y_AT
                | distance << Self::DISTANCE_AT
                | u32::from(tile) << Self::TILE_AT
                | (parent as u32) << Self::PARENT_AT,
        )
    }

    fn pos(self) -> Pos {
        let x = self.0 & Self::COORDINATE;
        let y = (self.0 >> Self::Y_AT) & Self::COORDINATE;
        Pos::new(x as usize, y as usize)
    }

    /// Both coordinates, to compare at once.
    fn place(self) -> u32 {
        self.0 % (1 << Self::DISTANCE_AT)
    }

    fn distance(self) -> u32 {
        (self.0 >> Self::DISTANCE_AT) & 255
    }

    fn tile(self) -> u8 {
        (self.0 >> Self::TILE_AT) as u8 & 15
    }

    fn parent(self) -> usize {
        (self.0 >> Self::PARENT_AT) as usize
    }
}

/// Rung 5: a node is one integer. Rung 6 is the same with generation marks for `V`.
pub struct Packed<V> {
    nodes: [Node; MAX_CELLS],
    pub visited: V,
    last: usize,
}

impl<V: Default> Default for Packed<V> {
    fn default() -> Self {
        Self {
            nodes: [Node(0); MAX_CELLS],
            visited: V::default(),
            last: 0,
        }
    }
}

impl<V: Visited, const W: usize, const H: usize> Rung<W, H> for Packed<V> {
    fn search(&mut self, maze: &Maze<W, H>, start: Pos, goal: Pos) -> Option<u32> {
        const {
            assert!(
                W <= 32 && H <= 32 && W * H <= MAX_CELLS,
                "a field would overflow"
            )
        };
        self.visited.forget_all();
        self.visited.add(start);
        self.nodes[0] = Node::new(start, 0, maze.tile(start), 0);
        let goal = Node::new(goal, 0, 0, 0).place();
        let mut head = 0;
        let mut tail = 1;
        while head < tail {
            let node = self.nodes[head];
            if node.place() == goal {
                self.last = head;
                return Some(node.distance());
            }
            each_way(
                #[inline(always)]
                |dir| {
                    let step = maze.step(node.pos(), node.tile(), dir, |pos| self.visited.has(pos));
                    if let Some((next, tile)) = step {
                        self.visited.add(next);
                        self.nodes[tail] = Node::new(next, node.distance() + 1, tile, head);
                        tail += 1;
                    }
                },
            );
            head += 1;
        }
        None
    }

    fn retrace(&self, cells: &mut Vec<Pos>) {
        let mut index = self.last;
        while index != 0 {
            cells.push(self.nodes[index].pos());
            index = self.nodes[index].parent();
        }
        cells.push(self.nodes[0].pos());
    }
}
