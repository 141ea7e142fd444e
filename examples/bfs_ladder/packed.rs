//! The rungs whose nodes are integers.

use super::maze::{each_way, Maze, Rung};
use super::visited::Visited;
use cgkit::grid::Pos;

/// Eight bits of distance are only safe on a map this small.
const MAX_CELLS: usize = 256;

/// From the lowest bit: x (5 bits), y (5), distance (8), tile (4), parent (10).
fn pack(pos: Pos, distance: u32, tile: u8, parent: usize) -> u32 {
    pos.x as u32
        | (pos.y as u32) << 5
        | distance << 10
        | u32::from(tile) << 18
        | (parent as u32) << 22
}

fn place(node: u32) -> Pos {
    Pos::new(node as usize & 31, node as usize >> 5 & 31)
}

/// Rung 5: a node is one integer. Rung 6 is the same with generation marks for `V`.
pub struct Packed<V> {
    nodes: [u32; MAX_CELLS],
    pub visited: V,
    last: usize,
}

impl<V: Default> Default for Packed<V> {
    fn default() -> Self {
        Self {
            nodes: [0; MAX_CELLS],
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
        self.nodes[0] = pack(start, 0, maze.tile(start), 0);
        let (mut head, mut tail, goal) = (0, 1, pack(goal, 0, 0, 0));
        while head < tail {
            let node = self.nodes[head];
            let (distance, tile) = (node >> 10 & 255, (node >> 18 & 15) as u8);
            if node & 1023 == goal {
                self.last = head;
                return Some(distance);
            }
            each_way(
                #[inline(always)]
                |dir| {
                    let step = maze.step(place(node), tile, dir, |pos| self.visited.has(pos));
                    if let Some((next, tile)) = step {
                        self.visited.add(next);
                        self.nodes[tail] = pack(next, distance + 1, tile, head);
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
            cells.push(place(self.nodes[index]));
            index = self.nodes[index] as usize >> 22;
        }
        cells.push(place(self.nodes[0]));
    }
}
